import type { Random, Search } from '@fleetweave/core';
import { searchJointly } from '../joint/lacam.js';
import { Pibt } from '../joint/pibt.js';
import type { Stepper, Traveller } from '../joint/stepper.js';
import { guideByTraffic } from './guide-by-traffic.js';
import { planInTurn } from './in-turn.js';
import { pathsThrough, type MeasuredPuzzle, type Path } from './puzzle.js';
import type { Slopes } from './slopes.js';

/** A puzzle, with what has been learned about it and the ways in which it may be solved. */
export interface Campaign {
  readonly puzzle: MeasuredPuzzle;
  readonly travellers: readonly Traveller[];
  readonly slopes: Slopes;
  readonly mayPlanJointly: boolean;
  readonly mayPlanInTurn: boolean;
}

/** One bounded try at a whole plan, in a way that the campaign may rule out. */
export type Venture = (campaign: Campaign, random: Random) => Search<readonly Path[] | undefined>;

/** Guided distances take four bytes for each robot and cell. */
const MOST_GUIDED_CELLS = 60e6;
/** As a share of the fleet. */
const THIN_CROWD = 0.05;

/** Comes close to the optimum where robots seldom meet, and fails in a crowd. */
export const ventureInTurn: Venture = function* ({ puzzle, slopes, mayPlanInTurn }, random) {
  if (!mayPlanInTurn) return undefined;
  const outcome = yield* planInTurn(puzzle, slopes, { random, orders: 1 });
  return 'paths' in outcome ? outcome.paths : undefined;
};

export const ventureJointly: Venture = function* (campaign, random) {
  if (!campaign.mayPlanJointly) return undefined;
  return yield* searchWith(campaign, new Pibt(campaign.travellers, random), random);
};

/** Clears the jams that form where streams of robots meet head on. */
export const ventureWithTraffic: Venture = function* (campaign, random) {
  const { puzzle, travellers, mayPlanJointly } = campaign;
  if (!mayPlanJointly || puzzle.board.size * travellers.length > MOST_GUIDED_CELLS) return undefined;
  const guided = new Pibt(yield* guideByTraffic(puzzle, travellers, random), random);
  const direct = new Pibt(travellers, random);

  // One-way lanes can keep the last few robots circling for ever, so they are lifted once the crowd has thinned.
  const few = Math.floor(THIN_CROWD * travellers.length);
  let stepper = guided;
  const step: Stepper['step'] = (present, order, forced, next) => {
    // Robots at their goals come last in the order.
    if (present[order[few]] === puzzle.goals[order[few]]) stepper = direct;
    return stepper.step(present, order, forced, next);
  };
  return yield* searchWith(campaign, { step }, random);
};

function* searchWith(
  { puzzle, travellers }: Campaign,
  stepper: Stepper,
  random: Random,
): ReturnType<Venture> {
  const limits = { maxSteps: 5 * stepsToCross(puzzle), maxBytes: 200e6 };
  const outcome = yield* searchJointly(travellers, stepper, { random, ...limits });
  return outcome.status === 'solved' ? pathsThrough(outcome.configurations) : undefined;
}

/** Ample steps for any one robot to get home, if it is not jammed. */
export function stepsToCross({ shortest }: MeasuredPuzzle): number {
  return 200 + 2 * shortest.reduce((longest, cost) => Math.max(longest, cost), 0);
}
