/** Comparing two names takes the product of their lengths. */
const LONGEST_NAME = 100;

/** The name that a slip of the hand most likely meant, if any is close. Case, `_` and `-` do not count. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  if (typed.length > LONGEST_NAME) return undefined;
  const word = simplify(typed);
  let nearest: string | undefined;
  let fewest = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const name of names) {
    const other = simplify(name);
    const isPart = Math.min(word.length, other.length) >= 4 && (word.includes(other) || other.includes(word));
    const mayBeNearer = Math.abs(word.length - other.length) < fewest;
    const edits = Math.min(mayBeNearer ? editDistance(word, other) : Infinity, isPart ? 1.5 : Infinity);
    if (edits < fewest) [nearest, fewest] = [name, edits];
  }
  return nearest;
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment). */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}
