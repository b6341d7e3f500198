export type Row = readonly [label: string, text: string];

/** "1 robot", "1,000 robots". */
export function counted(count: number, noun: string): string {
  return `${grouped(String(count))} ${noun}${count === 1 ? '' : 's'}`;
}

/** A time that robots take. */
export function seconds(time: number): string {
  return `${grouped(String(Number(time.toFixed(time < 1000 ? 2 : 0))))} s`;
}

/** A time that the computer took. */
export function elapsed(milliseconds: number): string {
  return milliseconds < 999.5 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function wholePercent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** Indented lines whose second parts stand under one another. */
export function aligned(rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`);
}

/** `toLocaleString` would first spend some 20 ms on loading locales. */
function grouped(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}
