import type { Search } from '@fleetweave/core';
import { orderByClock } from './order-by-clock.js';
import { timeByOrder } from './time-by-order.js';
import type { TimedRoute } from './timed-route.js';

/** Retiming a fleet of more cells than this gains less than replanning does in the same time. */
export const MOST_CELLS_TO_RETIME = 200_000;

/** The quickest profiles that keep the present order of passage, or undefined if robots wait in a circle. */
export function* retimeByClock(routes: readonly TimedRoute[]): Search<TimedRoute[] | undefined> {
  const tracks = routes.map((route) => route.track);
  const clocks = routes.map(({ time }) =>
    time.map((enters, cell) => (cell === 0 ? -Infinity : (enters + time[cell + 1]) / 2)),
  );
  return yield* timeByOrder(tracks, yield* orderByClock(tracks, clocks));
}
