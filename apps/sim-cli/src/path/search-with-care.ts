import { stepBudget, type Search } from '@fleetweave/core';
import { cautiousFloor } from '@fleetweave/multirobot';
import type { PathResult, Planner, Problem, SearchOptions } from '@fleetweave/planners';
import { pose } from './problems/body-problem.js';
import type { FloorProblem } from './problems/floor-problem.js';

/** Pads can make a passage too narrow to sample. After this many samples the search does without them. */
const PATIENCE = 20_000;

/** Has a planner that knows nothing of risk search among padded obstacles, as a fleet's robots do. */
export function* searchWithCare(
  trip: FloorProblem,
  problem: Problem,
  planner: Planner,
  options: SearchOptions & { readonly collisionCost: number; readonly seed: number },
): Search<PathResult> {
  const paddedFloor = yield* cautiousFloor(trip.map, trip.robot, options);
  const padded = pose(trip, planner.name, paddedFloor).problem.checker;
  const { checker } = problem;
  const careful: Problem = {
    ...problem,
    checker: {
      ...checker,
      ...padded,
      // The problem's own checker counts the questions.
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
