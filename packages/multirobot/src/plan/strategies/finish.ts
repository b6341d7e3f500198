import { trajectoryCost } from '@fleetweave/core';
import { candidateOf } from '../../schedule/reservations/candidate.js';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { improve } from '../lns/improve.js';
import { polish } from '../lns/polish.js';
import type { Scheduler } from '../prioritized/scheduler.js';
import { returnTrespassers } from '../risk/return-trespassers.js';
import type { Yield, Anytime } from '../../model/strategy.js';
import type { JointPlan } from './plan-jointly.js';

const ROBOTS_BETWEEN_DRAFTS = 32;

/** Yields a joint plan, straightened and rounded, and then better ones. */
export async function* finishJointPlan(scheduler: Scheduler, plan: JointPlan): Anytime<undefined> {
  if (!('build' in plan)) {
    const rough = yield* returnTrespassers(scheduler, plan);
    if (scheduler.instance.effort !== 'first') yield candidateOf(rough, scheduler.solo.costs);
    return yield* improve(scheduler, yield* polishWithDrafts(scheduler, rough));
  }
  yield {
    sumOfCosts: plan.sumOfCosts,
    build: () =>
      plan.build().map((robot, at) => ({
        ...robot,
        soloCost: Math.min(scheduler.solo.costs[at], trajectoryCost(robot.trajectory)),
      })),
  };
  return undefined;
}

/** Polishing a large fleet takes seconds, in which time may run out. */
function* polishWithDrafts(
  scheduler: Scheduler,
  rough: readonly TimedRoute[],
): Generator<Yield, readonly TimedRoute[], void> {
  const polishing = polish(scheduler, rough);
  for (let step = polishing.next(); ; step = polishing.next()) {
    if (step.done) return step.value;
    const { routes, ...progress } = step.value;
    const isDue = routes && (progress.done ?? 0) % ROBOTS_BETWEEN_DRAFTS === 0;
    yield isDue ? { ...progress, draft: candidateOf(routes, scheduler.solo.costs) } : progress;
  }
}
