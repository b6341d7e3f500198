import type { Search } from '@fleetweave/core';
import type { Itinerary } from '../model/route.js';

/** Drives a search that never gives up, until it has a plan or has met so many setbacks. */
export function searchRounds(
  search: Search<Itinerary[]>,
  rounds: number,
): { itineraries?: Itinerary[]; reasons: string[] } {
  const reasons: string[] = [];
  while (reasons.length < rounds) {
    const step = search.next();
    if (step.done) return { itineraries: step.value, reasons };
    if ('reason' in step.value) reasons.push(String(step.value.reason));
  }
  return { reasons };
}
