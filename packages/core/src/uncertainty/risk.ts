import type { Arm } from '../arms/arm.js';
import { bodyOf, placeBody, type Region } from '../bodies/body.js';
import { InputError } from '../input-error.js';
import type { FloorMap } from '../maps/floor-map.js';
import type { Shape } from '../model/robot.js';
import { poseOfState } from '../spaces/se2.js';
import type { State } from '../spaces/space.js';
import { steer, type Steering } from '../steering/steer.js';
import { checkWorlds, crashRate, freshWorlds, USUAL_WORLDS, type CrashRate } from './crash-rate.js';
import { hazardsOf } from './hazards.js';
import { chanceOfAny, threatsTo } from './nearest-point.js';
import { placeLinks, sweepLinks, sweepPieces } from './sweeps.js';
import { Worlds, type Crashes } from './worlds.js';

/** In metres of detour: one is worth driving to avoid one crash in a hundred. */
export const USUAL_COLLISION_COST = 100;
const PLANNING_WORLDS = 1000;
/** In radians. A planner sweeps thousands of motions, and does it more coarsely than the last assessment. */
const PLANNING_TURN = 0.1;

/** What a collision costs, and how finely its chance is estimated. */
export interface RiskOptions {
  /** What a collision costs in metres of detour, 100 by default; or that, given the length of what is driven. */
  readonly collisionCost?: number | ((length: number) => number);
  /** How many worlds a planner's estimates are made in; 1000 by default. */
  readonly worlds?: number;
  /** Of those worlds; 1 by default. */
  readonly seed?: number;
}

/** One body's chances on an uncertain map. States and motions must be free on the map as drawn. */
export interface Risk {
  /** How many worlds the Monte Carlo estimates are made in. */
  readonly worlds: number;
  /** A state's collision probability by the nearest-point method, which is quick. */
  estimateAt(state: State): number;
  /** The same by Monte Carlo. */
  simulateAt(state: State): number;
  /** A motion's collision probability, by Monte Carlo. */
  simulateAlong(from: State, to: State): number;
  /** The worlds in which a motion collides. Those of a path are the union of its motions'. */
  crashesAlong(from: State, to: State): Crashes;
  /** In metres: the length, plus the probability times what a collision costs. */
  expectedCost(length: number, probability: number): number;
  /** A whole path's crash rate, in other worlds than those above, which a planner has learnt to dodge. */
  assess(path: readonly State[], worlds?: number): CrashRate;
}

/** The floor that a robot covers, as regions that the nearest-point method takes to be independent. */
interface Figure {
  place(state: State): Region[];
  sweep(from: State, to: State, turnStep?: number): Region[];
}

/**
 * For a body that slides or, given `steering`, moves as in `driveSpace`. A margin is no part of what collides.
 *
 * @example
 * const checker = { ...bodyChecker(floor, body), risk: bodyRisk(map, robot, { collisionCost: 200 }) };
 */
export function bodyRisk(
  map: FloorMap,
  { shape, steering }: { readonly shape: Shape; readonly steering?: Steering },
  options: RiskOptions = {},
): Risk {
  const body = bodyOf({ shape, margin: 0 });
  return figureRisk(map, options, {
    place: (state) => [placeBody(body, poseOfState(state))],
    sweep(first, second, turnStep) {
      const [from, to] = [poseOfState(first), poseOfState(second)];
      const steered = steering ? steer(steering, from, to) : [];
      const motions = steered.length > 0 ? steered : [{ from, to, curvature: 0 }];
      return motions.flatMap((motion) => sweepPieces(body, motion, turnStep));
    },
  });
}

/** For an arm in `armSpace`, link by link. */
export function armRisk(map: FloorMap, arm: Arm, options: RiskOptions = {}): Risk {
  return figureRisk(map, options, {
    place: (angles) => placeLinks(arm, angles),
    sweep: (from, to, turnStep) => sweepLinks(arm, from, to, turnStep),
  });
}

export function checkCollisionCost(cost: number): number {
  if (cost >= 0 && isFinite(cost)) return cost;
  throw new InputError(`The collision cost is ${cost}. Give metres of detour, 0 or more.`, ['collisionCost']);
}

function figureRisk(map: FloorMap, options: RiskOptions, figure: Figure): Risk {
  const { collisionCost = USUAL_COLLISION_COST, worlds: count = PLANNING_WORLDS, seed = 1 } = options;
  checkWorlds(count);
  const costOf = (length: number): number =>
    checkCollisionCost(typeof collisionCost === 'number' ? collisionCost : collisionCost(length));
  // A bad cost is refused now, not in the middle of a search.
  costOf(1);
  const hazards = hazardsOf(map);
  const worlds = new Worlds(hazards, count, `${seed}/planning`);
  return {
    worlds: count,
    estimateAt(state) {
      let survival = 1;
      for (const region of figure.place(state)) survival *= 1 - chanceOfAny(threatsTo(hazards, region));
      return 1 - survival;
    },
    simulateAt: (state) => worlds.probabilityOf(figure.place(state)),
    simulateAlong: (from, to) => worlds.probabilityOf(figure.sweep(from, to, PLANNING_TURN)),
    crashesAlong: (from, to) => worlds.crashesOf(figure.sweep(from, to, PLANNING_TURN)),
    // The paper's p * C + (1 - p) * length, with C = length + cost. A fixed C would reward risk on long edges.
    expectedCost: (length, probability) => length + probability * costOf(length),
    assess(path, total = USUAL_WORLDS) {
      const regions = path.flatMap((state, at) => figure.sweep(path[Math.max(0, at - 1)], state));
      let crashes = 0;
      for (const batch of freshWorlds(hazards, total, seed)) crashes += batch.crashesOf(regions).size;
      return crashRate(crashes, total);
    },
  };
}
