import { seededRandom } from '@fleetweave/core';
import { retime } from '../../schedule/time-itineraries.js';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { searchProductSpace } from '../product-space/search-product-space.js';
import { timeInLockstep } from '../product-space/time-in-lockstep.js';
import { searchRoadmaps } from '../centralized/search-roadmaps.js';
import type { PathMethod } from '../routing/solo-routes.js';
import type { Instance, Candidate, Work } from '../../model/strategy.js';

/** Routes in an order of passage, which can be improved; or a plan that holds only on its shared clock. */
export type JointPlan = readonly TimedRoute[] | Candidate;

/** Searches the product of the robots' roadmaps until it has a plan. */
export function* planOnRoadmaps(instance: Instance): Work<readonly TimedRoute[]> {
  const random = seededRandom(instance.seed, 'roadmaps');
  while (true) {
    const timed = yield* retime(instance, yield* searchRoadmaps(instance, random));
    if (timed) return timed;
  }
}

/** Searches the product of the robots' spaces with a single-body planner. Undefined if it cannot begin. */
export function* planInProductSpace(instance: Instance, method: PathMethod): Work<JointPlan | undefined> {
  const itineraries = yield* searchProductSpace(instance, {
    ...method,
    random: seededRandom(instance.seed, 'product space'),
  });
  return itineraries && ((yield* retime(instance, itineraries)) ?? timeInLockstep(instance, itineraries));
}
