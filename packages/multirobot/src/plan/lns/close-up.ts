import type { Search } from '@fleetweave/core';
import { orderByClock } from '../../schedule/order-by-clock.js';
import { timeByOrder } from '../../schedule/time-by-order.js';
import { sumOfCosts, type TimedRoute } from '../../schedule/timed-route.js';

/** Retiming a fleet of more cells than this gains less than replanning does in the same time. */
const MOST_CELLS = 200_000;

/** Retimes the whole fleet in its present order of passage, so that nobody waits for a robot that has since gone early. */
export function* closeUp(routes: readonly TimedRoute[]): Search<readonly TimedRoute[]> {
  const tracks = routes.map((route) => route.track);
  if (tracks.reduce((sum, track) => sum + track.cellCount, 0) > MOST_CELLS) return routes;
  const clocks = routes.map(({ time }) =>
    time.map((enters, cell) => (cell === 0 ? -Infinity : (enters + time[cell + 1]) / 2)),
  );
  const retimed = yield* timeByOrder(tracks, yield* orderByClock(tracks, clocks));
  return retimed && sumOfCosts(retimed) < sumOfCosts(routes) - 1e-3 ? retimed : routes;
}
