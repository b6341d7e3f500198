import type { Body, Search } from '@fleetweave/core';
import { lengthOf, type Route } from '../model/route.js';
import type { Instance } from '../model/strategy.js';
import { Track } from './track.js';

const CELLS_IN_A_FLEET = 3000;

/**
 * Finer cells let robots pass closer in time, and cost more to coordinate. A fleet shares a budget of
 * cells, within bounds set by each body's size. They are then cut `fineness` times finer, if those bounds allow.
 */
export function cellLengthsFor(bodies: readonly Body[], routes: readonly Route[], fineness = 1): number[] {
  const fleetLength = lengthOf(routes.flat());
  return bodies.map(({ innerRadius, outerRadius, isDisc }) => {
    const size = Math.max(innerRadius, outerRadius / 2);
    // Testing two cells of a polygon costs many times what it does for discs.
    const finest = size / (isDisc ? 12 : 4);
    return Math.max(finest, Math.min(0.7 * size, fleetLength / CELLS_IN_A_FLEET) / fineness);
  });
}

export function* cutTracks({ robots, bodies }: Instance, routes: readonly Route[]): Search<Track[]> {
  const cellLengths = cellLengthsFor(bodies, routes);
  const tracks: Track[] = [];
  for (const [at, robot] of robots.entries()) {
    tracks.push(new Track(robot, bodies[at], routes[at], cellLengths[at]));
    yield { stage: 'timing' };
  }
  return tracks;
}
