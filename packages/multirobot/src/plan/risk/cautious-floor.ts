import type { Floor, FloorMap, Robot, Search } from '@fleetweave/core';
import { instanceOf } from '../../model/instance.js';
import { floorsOf } from '../../model/caution.js';
import { surveyRisk } from './survey-risk.js';

/**
 * The floor that a fleet of this one robot would plan on, with the uncertain obstacles padded except along its
 * route of least expected cost. On it, a planner that knows nothing of risk still weighs it.
 */
export function* cautiousFloor(
  map: FloorMap,
  robot: Robot,
  { collisionCost, seed }: { readonly collisionCost: number; readonly seed: number },
): Search<Floor> {
  const bare = instanceOf({ map, robots: [robot] }, { seed, effort: 'first' });
  const survey = yield* surveyRisk(bare, collisionCost);
  return typeof survey === 'function' ? floorsOf(map, survey(1)).of(robot) : bare.floor;
}
