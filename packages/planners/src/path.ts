import type { Space, State } from '@fleetweave/core';

/** The sum of the space's distances from each state to the next. */
export function pathLength(space: Space, path: readonly State[]): number {
  let length = 0;
  for (let at = 1; at < path.length; at++) length += space.distance(path[at - 1], path[at]);
  return length;
}

export function stateBetween(space: Space, from: State, to: State, fraction: number): State {
  const state = new Float64Array(space.size);
  space.interpolate(from, to, fraction, state);
  return state;
}
