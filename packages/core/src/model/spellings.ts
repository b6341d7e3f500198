/** A name as it is written, and as other systems write it: an accent is one character, or a letter and a mark. */
export function spellingsOf(name: string): string[] {
  return [name, name.normalize('NFC'), name.normalize('NFD')];
}

/** The name as `known` spells it, if it holds it at all. */
export function spellingIn(known: { has(name: string): boolean }, name: string): string {
  return known.has(name) ? name : (spellingsOf(name).find((spelling) => known.has(spelling)) ?? name);
}
