import { stepBudget, type Body, type Random, type Sampler, type Search, type State } from '@fleetweave/core';
import { rrtConnect, shortcut, type Planner } from '@fleetweave/planners';
import type { Itinerary } from '../../model/route.js';
import type { Instance } from '../../model/strategy.js';
import { drawFleetGoal, fleetGoal, fleetSampler } from './fleet-sampling.js';
import { Fleet } from './fleet.js';
import { gapBetween } from './stay-apart.js';
import { straightenRobots } from './straighten-robots.js';
import type { Stride } from './stride.js';

export interface ProductSearchOptions {
  readonly planner?: Planner;
  /** It draws each robot's part of a sample, in that robot's own space. */
  readonly sampler?: Sampler;
  readonly random: Random;
}

/** The distance that two robots keep if they can, as a share of the smaller one's radius. */
const SPARE = 1 / 3;
/** Spare distance lets a plan be retimed, but may close the only way. So each round also tries without. */
const SPARE_SHARES = [1, 0];
const FIRST_ROUND_SAMPLES = 4000;
const GOAL_ATTEMPTS = 50;
const SETTING_UP = { stage: 'product space' };

/**
 * Plans the fleet as one body in the product of the robots' spaces, and shortens the result. It searches
 * until it is closed, and returns undefined only if the start or the goal is itself blocked.
 */
export function* searchProductSpace(
  instance: Instance,
  { planner = rrtConnect(), sampler, random }: ProductSearchOptions,
): Search<Itinerary[] | undefined> {
  const spareBetween = yield* affordableSpare(new Fleet(instance), random);
  for (let samples = FIRST_ROUND_SAMPLES; ; samples *= 3) {
    for (const share of SPARE_SHARES) {
      const fleet = new Fleet(instance, (a, b) => share * spareBetween(a, b));
      const { space, start, controlPoints } = fleet;
      const problem = { space, checker: fleet, start, goal: fleetGoal(fleet), controlPoints };
      const options = { random, budget: stepBudget(samples), sampler: fleetSampler(fleet, sampler) };
      const result = yield* planner.search(problem, options);
      if (result.status === 'infeasible' && share === 0) return undefined;
      if (result.status !== 'solved') continue;
      const path = yield* shortcut(problem, result.path, { random, tries: 50 });
      return (yield* straightenRobots(fleet, path, random)).map(itineraryOf);
    }
  }
}

/** Robots that start or end close together cannot be asked to keep more distance than they have there. */
function* affordableSpare(fleet: Fleet, random: Random): Search<(a: number, b: number) => number> {
  const { bodies } = fleet.instance;
  const goal = new Float64Array(fleet.space.size);
  for (let attempt = 0; attempt < GOAL_ATTEMPTS && !drawFleetGoal(fleet, random, goal); attempt++)
    yield SETTING_UP;

  const spares: Float64Array[] = [];
  for (const [a, body] of bodies.entries()) {
    const spareFrom = (other: Body, b: number): number => {
      const gapIn = (state: State): number =>
        gapBetween(body, fleet.poseIn(state, a), other, fleet.poseIn(state, b));
      const wanted = SPARE * Math.min(body.outerRadius, other.outerRadius);
      return Math.max(0, Math.min(wanted, 0.9 * gapIn(fleet.start), 0.9 * gapIn(goal)));
    };
    spares.push(Float64Array.from(bodies.slice(0, a), spareFrom));
    yield SETTING_UP;
  }
  return (a, b) => spares[Math.max(a, b)][Math.min(a, b)];
}

function itineraryOf(strides: readonly Stride[]): Itinerary {
  return strides.flatMap(({ legs }, step) =>
    legs.map(({ motion, from, until }) => ({ motion, from: step + from, until: step + until })),
  );
}
