import { seededRandom } from '@fleetweave/core';
import { improve } from '../improvement/improve.js';
import { LaneRouter } from '../lanes/lane-router.js';
import { Schedule } from '../prioritized/schedule.js';
import { TurnTaking } from '../prioritized/turn-taking.js';
import { LatticeRouter } from '../routes/lattice-router.js';
import type { Solo } from '../routes/solo-routes.js';
import type { Brief, Strategy, Work } from '../strategy.js';
import { builtIn } from './built-in.js';
import { coordinated, MOST_FOR_DECOUPLED } from './decoupled.js';
import { finishJointPlan } from './finish.js';
import { planInProductSpace, planOnRoadmaps, type JointPlan } from './plan-jointly.js';
import { planTanglesJointly } from './plan-tangles-jointly.js';
import { planInTurn } from './prioritized.js';
import { race, unlessFailed, type Runner } from './race.js';
import { anyhowOnLanes } from './plan-on-lanes.js';
import { routeAlone } from './route-alone.js';

/** The fleet size up to which this search has a chance that the others do not. */
const MOST_FOR_PRODUCT_SPACE = 8;

/**
 * The cheapest method that works, and then improvement. It plans robots in turn, and jointly only those
 * that need it. If that stalls the other strategies join in, each doing just what it would do alone, and
 * the first plan wins.
 */
export function auto(): Strategy {
  return builtIn('auto', async function* (brief) {
    const alone = yield* routeAlone(brief);
    if ('status' in alone) return alone;
    const { router, solo } = alone;
    if (router instanceof LaneRouter) return yield* anyhowOnLanes(router, solo);

    const schedule = new Schedule(brief, router, solo);
    const turns = new TurnTaking(schedule, seededRandom(brief.seed, 'auto'));
    const favourite = planTanglesJointly(turns);
    const routes = yield* untilStalled(favourite, turns);
    if (routes) return yield* improve(schedule, routes);

    const plan = yield* race([{ work: favourite, stride: 6 }, ...reinforcements(brief, solo)]);
    return plan && (yield* finishJointPlan(new Schedule(brief, new LatticeRouter(brief), solo), plan));
  });
}

/** Leaves `work` where it is, to be resumed, if it stops gaining robots. */
function* untilStalled<Result>(work: Work<Result>, turns: TurnTaking): Work<Result | undefined> {
  const patience = 100 + 2 * turns.schedule.brief.robots.length;
  for (let idleSteps = 0, mostPlanned = 0; idleSteps < patience && !turns.isStruggling; idleSteps++) {
    const step = work.next();
    if (step.done) return step.value;
    yield step.value;
    if (turns.headway > mostPlanned) [mostPlanned, idleSteps] = [turns.headway, 0];
  }
  return undefined;
}

function reinforcements(brief: Brief, solo: Solo): Runner<JointPlan>[] {
  const size = brief.robots.length;
  const inTurn = planInTurn(new Schedule(brief, new LatticeRouter(brief), solo));
  return [
    { work: planOnRoadmaps(brief), stride: 24 },
    { work: unlessFailed(inTurn), stride: 2 },
    ...(size <= MOST_FOR_DECOUPLED
      ? [{ work: unlessFailed(coordinated(brief, new LatticeRouter(brief), solo)), stride: 1 }]
      : []),
    ...(size <= MOST_FOR_PRODUCT_SPACE ? [{ work: planInProductSpace(brief, {}), stride: 1 }] : []),
  ];
}
