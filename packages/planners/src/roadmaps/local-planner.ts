import { runSearch, stepBudget, type Random, type State } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import type { Planner, World } from '../planner.js';

/** Finds the states between two others, with a free motion from each to the next. It may give up. */
export type LocalPlanner = (world: World, from: State, to: State, random: Random) => State[] | undefined;

/** The space's own motion: a straight line, or a car's shortest curve. It leaves nothing to store. */
export const directMotion: LocalPlanner = ({ checker }, from, to) =>
  checker.isMotionFree(from, to) ? [] : undefined;

/** A short run of any planner. Its paths are random, so the roadmap stores them with their edges. */
export function localSearch(planner: Planner, { samples = 10 }: { samples?: number } = {}): LocalPlanner {
  checkCount('samples', samples);
  return ({ space, checker }, start, goal, random) => {
    const options = { random, budget: stepBudget(samples) };
    const result = runSearch(planner.search({ space, checker, start, goal }, options));
    return result.status === 'solved' ? result.path.slice(1, -1) : undefined;
  };
}
