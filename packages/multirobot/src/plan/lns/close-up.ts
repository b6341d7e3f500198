import type { Search } from '@fleetweave/core';
import { MOST_CELLS_TO_RETIME, retimeByClock } from '../../schedule/retime-by-clock.js';
import { sumOfCosts, type TimedRoute } from '../../schedule/timed-route.js';
import type { Track } from '../../schedule/track.js';

/**
 * Retimes the whole fleet in its present order of passage, so that nobody waits for a robot that has since gone
 * early. `tracks` may cut the routes finer.
 */
export function* closeUp(
  routes: readonly TimedRoute[],
  tracks: readonly Track[] = routes.map((route) => route.track),
): Search<readonly TimedRoute[]> {
  if (tracks.reduce((sum, track) => sum + track.cellCount, 0) > MOST_CELLS_TO_RETIME) return routes;
  const retimed = yield* retimeByClock(routes, tracks);
  return retimed && sumOfCosts(retimed) < sumOfCosts(routes) - 1e-3 ? retimed : routes;
}
