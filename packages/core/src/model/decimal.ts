const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The finite number that a word spells in decimals, if it does. `Number` alone takes '' and '0x10' too. */
export function decimalOf(word: string): number | undefined {
  const value = Number(word);
  return Number.isFinite(value) && DECIMAL.test(word.trim()) ? value : undefined;
}
