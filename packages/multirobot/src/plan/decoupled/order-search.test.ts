import { runSearch, seededRandom, type Point } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { findCircularWait } from '../../schedule/deadlock.js';
import { timeByOrder } from '../../schedule/time-by-order.js';
import { trackThrough } from '../../testing/tracks.js';
import { CoordinationSpace } from './coordination-space.js';
import { orderByRank } from './order-by-rank.js';
import { untangle } from './order-search.js';

/** Four robots criss-crossing a small square, with starts and goals on each other's routes. */
function crowdedSpace(seed: number) {
  const random = seededRandom(seed);
  const point = (): Point => [6 * random(), 6 * random()];
  const routes = [0, 1, 2, 3].map(() => [point(), point(), point()]);
  const areClose = ([x, y]: Point, [u, v]: Point): boolean => norm(x - u, y - v) < 1;
  // Spares building the many spaces that overlapping starts or goals rule out.
  if (routes.some((a, at) => routes.slice(0, at).some((b) => areClose(a[0], b[0]) || areClose(a[2], b[2]))))
    return undefined;
  const tracks = routes.map((points) => trackThrough(points, { maxAccel: 1 }));
  const space = runSearch(CoordinationSpace.of(tracks, Infinity));
  return space?.meetings.every(({ canLead }) => canLead.some(Boolean)) ? space : undefined;
}

function scrambled(space: CoordinationSpace) {
  for (const meeting of space.meetings.keys()) if (space.isOpen(meeting)) space.choose(meeting, meeting % 2);
  return space;
}

function hasAnOrder(space: CoordinationSpace) {
  const open = [...space.meetings.keys()].filter((meeting) => space.isOpen(meeting));
  for (let sides = 0; sides < 2 ** open.length; sides++) {
    open.forEach((meeting, bit) => {
      space.choose(meeting, (sides >> bit) & 1);
    });
    if (!findCircularWait(space.order)) return true;
  }
  return false;
}

describe('the search over orders of passage', () => {
  it('finds an order exactly when trying every one does, that order can be timed, and ranking mostly finds one too', () => {
    const outcomes = { found: 0, none: 0, ranked: 0 };
    for (let seed = 0; seed < 1200; seed++) {
      const space = crowdedSpace(seed);
      if (!space) continue;
      const impasse = runSearch(untangle(space, Infinity));
      expect(runSearch(timeByOrder(space.tracks, space.order)) === undefined).toBe(impasse !== undefined);
      const circles = runSearch(orderByRank(scrambled(space)));
      expect(findCircularWait(space.order) === undefined).toBe(circles.length === 0);
      if (!impasse && circles.length === 0) outcomes.ranked++;
      expect(hasAnOrder(space)).toBe(impasse === undefined);
      outcomes[impasse ? 'none' : 'found']++;
    }
    expect(Math.min(outcomes.found, outcomes.none)).toBeGreaterThan(3);
    expect(outcomes.ranked).toBeGreaterThan(0.9 * outcomes.found);
  });
});
