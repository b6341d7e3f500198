import type { Random, Search } from '@fleetweave/core';
import { lacam } from '../search/lacam.js';
import { Pibt } from '../search/pibt.js';
import type { Stepper } from '../search/stepper.js';
import { guideByTraffic } from './guide-by-traffic.js';
import { planInTurn } from './prioritized.js';
import { pathsThrough, type MeasuredInstance, type Path } from './instance.js';
import type { Slopes } from './slopes.js';
import type { GraphAgent } from '../graph/distances.js';

/** An instance, with its distance tables and the solvers that may be used on it. */
export interface Portfolio {
  readonly instance: MeasuredInstance;
  readonly agents: readonly GraphAgent[];
  readonly slopes: Slopes;
  readonly mayPlanJointly: boolean;
  readonly mayPlanInTurn: boolean;
}

/** One bounded try at a whole plan, by one solver. It gives nothing if it fails or the portfolio rules that solver out. */
export type Restart = (portfolio: Portfolio, random: Random) => Search<readonly Path[] | undefined>;

/** Guided distances take four bytes for each robot and cell. */
const MOST_GUIDED_CELLS = 60e6;
/** The crowd has thinned once only this share of the fleet is still under way. */
const THIN_CROWD = 0.05;

/** Prioritized planning. It comes close to the optimum where robots seldom meet, and fails in a crowd. */
export const restartInTurn: Restart = function* ({ instance, slopes, mayPlanInTurn }, random) {
  if (!mayPlanInTurn) return undefined;
  const outcome = yield* planInTurn(instance, slopes, { random, orders: 1 });
  return 'paths' in outcome ? outcome.paths : undefined;
};

export const restartJointly: Restart = function* (portfolio, random) {
  if (!portfolio.mayPlanJointly) return undefined;
  return yield* searchWith(portfolio, new Pibt(portfolio.agents, random), random);
};

/** LaCAM with traffic guidance. It clears the jams that form where streams of robots meet head on. */
export const restartWithTraffic: Restart = function* (portfolio, random) {
  const { instance, agents, mayPlanJointly } = portfolio;
  if (!mayPlanJointly || instance.board.size * agents.length > MOST_GUIDED_CELLS) return undefined;
  const guided = new Pibt(yield* guideByTraffic(instance, agents, random), random);
  const direct = new Pibt(agents, random);

  // One-way lanes can keep the last few robots circling for ever, so they are lifted once the crowd has thinned.
  const few = Math.floor(THIN_CROWD * agents.length);
  let stepper = guided;
  const step: Stepper['step'] = (present, order, forced, next) => {
    // Robots at their goals come last in the order.
    if (present[order[few]] === instance.goals[order[few]]) stepper = direct;
    return stepper.step(present, order, forced, next);
  };
  return yield* searchWith(portfolio, { step }, random);
};

function* searchWith({ instance, agents }: Portfolio, stepper: Stepper, random: Random): ReturnType<Restart> {
  const limits = { maxSteps: 5 * stepsToCross(instance), maxBytes: 200e6 };
  const outcome = yield* lacam(agents, stepper, { random, ...limits });
  return outcome.status === 'solved' ? pathsThrough(outcome.configurations) : undefined;
}

/** Ample steps for any one robot to reach its goal, if it is not jammed. */
export function stepsToCross({ shortest }: MeasuredInstance): number {
  return 200 + 2 * shortest.reduce((longest, cost) => Math.max(longest, cost), 0);
}
