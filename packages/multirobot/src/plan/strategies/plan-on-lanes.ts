import type { TimedRoute } from '../../schedule/timed-route.js';
import { improve } from '../lns/improve.js';
import type { LaneRouter } from '../routing/lane-router.js';
import { planLanesJointly } from '../centralized/plan-lanes-jointly.js';
import { Scheduler } from '../prioritized/scheduler.js';
import type { Solo } from '../routing/solo-routes.js';
import type { Failure, Anytime, Work } from '../../model/strategy.js';
import { coordinated, MOST_FOR_DECOUPLED } from './decoupled.js';
import { finishJointPlan } from './finish.js';
import { planInTurn } from './prioritized.js';
import { race } from './race.js';

/**
 * The steps for which prioritized planning runs alone before the others join in. A large fleet's first plan
 * comes sooner jointly.
 */
const HEAD_START = { perRobot: 12, most: 1000 };

type Routes = readonly TimedRoute[];

/** The centralized strategy on lanes. */
export async function* jointlyOnLanes(router: LaneRouter, solo: Solo): Anytime {
  return yield* finish(router, solo, yield* planLanesJointly(router.site, router.agents));
}

/** The auto strategy on lanes: the other three race, and prioritized planning has a head start. */
export async function* anyhowOnLanes(router: LaneRouter, solo: Solo): Anytime {
  const { site } = router;
  let failure: Failure = { status: 'failed', reason: 'No way along the lanes was found.' };
  // A proof that there is no plan wins the race too.
  function* unlessUndecided(work: Work<Routes | Failure>): Work<Routes | Failure | undefined> {
    const result = yield* work;
    if (!('status' in result) || result.status === 'infeasible') return result;
    failure = result;
    return undefined;
  }
  const scheduler = new Scheduler(site, router, solo);
  const inTurn = unlessUndecided(planInTurn(scheduler));
  for (let steps = Math.min(HEAD_START.most, HEAD_START.perRobot * site.robots.length); steps >= 0; steps--) {
    const step = inTurn.next();
    if (!step.done) yield step.value;
    else if (step.value && !('status' in step.value)) return yield* improve(scheduler, step.value);
  }
  const result = yield* race([
    { work: unlessUndecided(planLanesJointly(site, router.agents)), stride: 12 },
    { work: inTurn, stride: 2 },
    ...(site.robots.length <= MOST_FOR_DECOUPLED
      ? [{ work: unlessUndecided(coordinated(site, router, solo)), stride: 1 }]
      : []),
  ]);
  return yield* finish(router, solo, result ?? failure);
}

async function* finish(router: LaneRouter, solo: Solo, result: Routes | Failure): Anytime {
  return 'status' in result
    ? result
    : yield* finishJointPlan(new Scheduler(router.site, router, solo), result);
}
