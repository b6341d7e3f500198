import type { Robot } from '@fleetweave/core';

const MOST_NAMED = 8;

/** `Robots "a", "b" and "c"`, for the start of a sentence. */
export function describeRobots(robots: readonly Robot[], chosen: Iterable<number>): string {
  const sorted = [...new Set(chosen)].sort((a, b) => a - b);
  const names = listed(sorted, MOST_NAMED, (robot) => `"${robots[robot].id}"`);
  return `${sorted.length === 1 ? 'Robot' : 'Robots'} ${names}`;
}

/** "a, b and c" or, past `most` of them, "a, b and 7 more". Searches ask often, so only those shown are named. */
export function listed<Item>(items: readonly Item[], most: number, nameOf: (item: Item) => string): string {
  const shown = items.slice(0, most).map(nameOf);
  if (items.length > most) shown.push(`${items.length - most} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}` : shown.join();
}
