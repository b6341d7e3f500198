import type { Search } from '@fleetweave/core';
import { orderByClock } from './order-by-clock.js';
import { timeByOrder } from './time-by-order.js';
import type { TimedRoute } from './timed-route.js';
import type { Track } from './track.js';

/** Retiming a fleet of more cells than this gains less than replanning does in the same time. */
export const MOST_CELLS_TO_RETIME = 200_000;

/**
 * The quickest profiles that keep the present order of passage, or undefined if robots wait in a circle.
 * `tracks` may cut the same routes into other cells.
 */
export function* retimeByClock(
  routes: readonly TimedRoute[],
  tracks: readonly Track[] = routes.map((route) => route.track),
): Search<TimedRoute[] | undefined> {
  const clocks = routes.map((route, robot) => clockOf(route, tracks[robot]));
  return yield* timeByOrder(tracks, yield* orderByClock(tracks, clocks));
}

/** About when a timed route is in the middle of each cell of a track along it. */
function clockOf({ track: timed, time }: TimedRoute, track: Track): Float64Array {
  const clock = new Float64Array(track.cellCount).fill(-Infinity);
  for (let cell = 1, at = 0; cell < track.cellCount; cell++) {
    while (timed.motionOf[at] !== track.motionOf[cell]) at++;
    let share = 0.5;
    if (!track.isJoint(cell)) {
      const middle = (track.fraction[cell] + track.endFraction(cell)) / 2;
      while (timed.endFraction(at) < middle) at++;
      share = (middle - timed.fraction[at]) / (timed.endFraction(at) - timed.fraction[at]);
    }
    clock[cell] = (1 - share) * time[at] + share * time[at + 1];
  }
  return clock;
}
