import { stepBudget, type Checker, type Search } from '@fleetweave/core';
import type { PathResult, Planner, Problem, SearchOptions } from '../planner.js';

/** Pads can make a passage too narrow to sample. After this many samples the search does without them. */
const PATIENCE = 20_000;

/** Keeps a planner that knows nothing of risk clear of obstacles. `padded` checks the same body among padded ones. */
export function* paddedSearch(
  problem: Problem,
  padded: Checker,
  planner: Planner,
  options: SearchOptions,
): Search<PathResult> {
  const { checker } = problem;
  const careful: Problem = {
    ...problem,
    checker: {
      ...checker,
      ...padded,
      // The problem's own checker is asked first, since it may count the checks.
      isFree: (state) => checker.isFree(state) && padded.isFree(state),
      isMotionFree: (from, to) => checker.isMotionFree(from, to) && padded.isMotionFree(from, to),
    },
  };
  const budget = stepBudget(PATIENCE, options.budget);
  const found = yield* planner.search(careful, { ...options, budget });
  return found.status === 'solved' || options.budget.expired()
    ? found
    : yield* planner.search(problem, options);
}
