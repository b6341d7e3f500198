import type { Search } from '@fleetweave/core';
import { MOST_CELLS_TO_RETIME, retimeByClock } from '../../schedule/retime-by-clock.js';
import { sumOfCosts, type TimedRoute } from '../../schedule/timed-route.js';

/** Retimes the whole fleet in its present order of passage, so that nobody waits for a robot that has since gone early. */
export function* closeUp(routes: readonly TimedRoute[]): Search<readonly TimedRoute[]> {
  if (routes.reduce((sum, { track }) => sum + track.cellCount, 0) > MOST_CELLS_TO_RETIME) return routes;
  const retimed = yield* retimeByClock(routes);
  return retimed && sumOfCosts(retimed) < sumOfCosts(routes) - 1e-3 ? retimed : routes;
}
