import { trajectoryCost } from '@fleetweave/core';
import { candidateOf } from '../coordination/candidate.js';
import type { TimedRoute } from '../coordination/timed-route.js';
import { improve } from '../improvement/improve.js';
import { polish } from '../improvement/polish.js';
import type { Schedule } from '../prioritized/schedule.js';
import { returnTrespassers } from '../risk/return-trespassers.js';
import type { Step, Steps } from '../strategy.js';
import type { JointPlan } from './plan-jointly.js';

const ROBOTS_BETWEEN_DRAFTS = 32;

/** Yields a joint plan, straightened and rounded, and then better ones. */
export async function* finishJointPlan(schedule: Schedule, plan: JointPlan): Steps<undefined> {
  if (!('build' in plan)) {
    const rough = yield* returnTrespassers(schedule, plan);
    if (schedule.brief.effort !== 'first') yield candidateOf(rough, schedule.solo.costs);
    return yield* improve(schedule, yield* polishWithDrafts(schedule, rough));
  }
  yield {
    sumOfCosts: plan.sumOfCosts,
    build: () =>
      plan.build().map((robot, at) => ({
        ...robot,
        soloCost: Math.min(schedule.solo.costs[at], trajectoryCost(robot.trajectory)),
      })),
  };
  return undefined;
}

/** Polishing a large fleet takes seconds, in which time may run out. */
function* polishWithDrafts(
  schedule: Schedule,
  rough: readonly TimedRoute[],
): Generator<Step, readonly TimedRoute[], void> {
  const polishing = polish(schedule, rough);
  for (let step = polishing.next(); ; step = polishing.next()) {
    if (step.done) return step.value;
    const { routes, ...progress } = step.value;
    const isDue = routes && (progress.done ?? 0) % ROBOTS_BETWEEN_DRAFTS === 0;
    yield isDue ? { ...progress, draft: candidateOf(routes, schedule.solo.costs) } : progress;
  }
}
