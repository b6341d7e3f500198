import type { Sampler } from '@fleetweave/core';
import type { Planner } from '@fleetweave/planners';
import { LaneRouter } from '../routing/lane-router.js';
import { Scheduler } from '../prioritized/scheduler.js';
import { checkPathMethod } from '../routing/check-path-method.js';
import type { Strategy } from '../../model/strategy.js';
import { builtIn } from './built-in.js';
import { finishJointPlan } from './finish.js';
import { planInProductSpace, planOnRoadmaps } from './plan-jointly.js';
import { jointlyOnLanes } from './plan-on-lanes.js';
import { routeAlone } from './route-alone.js';

/** Either of these makes `centralized` the textbook method. */
export interface CentralizedOptions {
  /** Searches the space of the whole fleet. Default `rrtConnect()`, if there is a sampler. */
  readonly planner?: Planner;
  /** Draws each robot's part of a sample, in that robot's own space. */
  readonly sampler?: Sampler;
}

/**
 * One search for the whole fleet, which finds a plan in the end if there is one. By default it searches
 * the product of the robots' roadmaps lazily, which scales to a thousand robots. Given a planner or a
 * sampler it is the textbook method, for about a dozen: the fleet as one body in the product of their spaces.
 */
export function centralized(method: CentralizedOptions = {}): Strategy {
  return builtIn('centralized', async function* (instance) {
    checkPathMethod(instance, method);
    const alone = yield* routeAlone(instance, instance.lanes && method);
    if ('status' in alone) return alone;
    const { router, solo } = alone;
    if (router instanceof LaneRouter) return yield* jointlyOnLanes(router, solo);
    const plan = yield* method.planner || method.sampler
      ? planInProductSpace(instance, method)
      : planOnRoadmaps(instance);
    if (!plan)
      return { status: 'failed', reason: 'The robots do not all fit at their starts, or at their goals.' };
    return yield* finishJointPlan(new Scheduler(instance, router, solo), plan);
  });
}
