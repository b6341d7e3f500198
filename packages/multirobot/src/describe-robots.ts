import type { Robot } from '@fleetweave/core';

const MOST_NAMED = 8;

/** `Robots "a", "b" and "c"`, for the start of a sentence. */
export function describeRobots(robots: readonly Robot[], chosen: Iterable<number>): string {
  const ids = [...new Set(chosen)].sort((a, b) => a - b).map((robot) => `"${robots[robot].id}"`);
  return `${ids.length === 1 ? 'Robot' : 'Robots'} ${listed(ids, MOST_NAMED)}`;
}

/** "a, b and c" or, past `most` of them, "a, b and 7 more". */
export function listed(items: readonly string[], most: number): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}` : shown.join();
}
