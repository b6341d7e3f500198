import type { Field } from './field.js';

/** Refuses the `id` of the first entry that repeats an earlier one's. */
export function checkUniqueIds(entries: readonly Field[], read: readonly { readonly id: string }[]): void {
  const seen = new Set<string>();
  for (const [at, { id }] of read.entries()) {
    if (seen.has(id)) entries[at].get('id').refuse(`repeats "${id}". Give each its own id.`);
    seen.add(id);
  }
}
