import { seededRandom } from '@fleetweave/core';
import { improve } from '../lns/improve.js';
import { LaneRouter } from '../routing/lane-router.js';
import { Scheduler } from '../prioritized/scheduler.js';
import { PrioritizedPlanner } from '../prioritized/prioritized-planner.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import type { Solo } from '../routing/solo-routes.js';
import type { Instance, Strategy, Work } from '../../model/strategy.js';
import { builtIn } from './built-in.js';
import { coordinated, MOST_FOR_DECOUPLED } from './decoupled.js';
import { finishJointPlan } from './finish.js';
import { planInProductSpace, planOnRoadmaps, type JointPlan } from './plan-jointly.js';
import { planCoupledGroups } from './independence-detection.js';
import { planInTurn } from './prioritized.js';
import { race, unlessFailed, type Contender } from './race.js';
import { anyhowOnLanes } from './plan-on-lanes.js';
import { routeAlone } from './route-alone.js';

/** The fleet size up to which the product-space search has a chance that the other strategies do not. */
const MOST_FOR_PRODUCT_SPACE = 8;

/**
 * The cheapest method that works, and then improvement. It plans robots in turn, and jointly only those
 * that need it. If that stalls the other strategies join in, each doing just what it would do alone, and
 * the first plan wins.
 */
export function auto(): Strategy {
  return builtIn('auto', async function* (instance) {
    const alone = yield* routeAlone(instance);
    if ('status' in alone) return alone;
    const { router, solo } = alone;
    if (router instanceof LaneRouter) return yield* anyhowOnLanes(router, solo);

    const scheduler = new Scheduler(instance, router, solo);
    const turns = new PrioritizedPlanner(scheduler, seededRandom(instance.seed, 'auto'));
    const favourite = planCoupledGroups(turns);
    const routes = yield* untilStalled(favourite, turns);
    if (routes) return yield* improve(scheduler, routes);

    const plan = yield* race([{ work: favourite, stride: 6 }, ...reinforcements(instance, solo)]);
    return plan && (yield* finishJointPlan(new Scheduler(instance, new LatticeRouter(instance), solo), plan));
  });
}

/** Leaves `work` where it is, to be resumed, if it stops gaining robots. */
function* untilStalled<Result>(work: Work<Result>, turns: PrioritizedPlanner): Work<Result | undefined> {
  const patience = 100 + 2 * turns.scheduler.instance.robots.length;
  for (let idleSteps = 0, mostPlanned = 0; idleSteps < patience && !turns.isStruggling; idleSteps++) {
    const step = work.next();
    if (step.done) return step.value;
    yield step.value;
    if (turns.headway > mostPlanned) [mostPlanned, idleSteps] = [turns.headway, 0];
  }
  return undefined;
}

function reinforcements(instance: Instance, solo: Solo): Contender<JointPlan>[] {
  const size = instance.robots.length;
  const inTurn = planInTurn(new Scheduler(instance, new LatticeRouter(instance), solo));
  return [
    { work: planOnRoadmaps(instance), stride: 24 },
    { work: unlessFailed(inTurn), stride: 2 },
    ...(size <= MOST_FOR_DECOUPLED
      ? [{ work: unlessFailed(coordinated(instance, new LatticeRouter(instance), solo)), stride: 1 }]
      : []),
    ...(size <= MOST_FOR_PRODUCT_SPACE ? [{ work: planInProductSpace(instance, {}), stride: 1 }] : []),
  ];
}
