import { InputError, runSearch, seededRandom, timeBudget, type Sampler } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { defaultPlanner } from './default-planner.js';
import { pathLength } from './path.js';
import type { PathResult, Planner, Problem } from './planner.js';
import { noRiskierThan } from './risk/expected-cost.js';
import { lowerExpectedCost } from './risk/lower-expected-cost.js';
import { smoothSpline } from './smoothing/spline.js';

/** How `planPath` searches, and what it does to the path afterwards. */
export interface PathOptions {
  /** `defaultPlanner()` by default. */
  readonly planner?: Planner;
  readonly sampler?: Sampler;
  /** 1 by default. */
  readonly seed?: number;
  /** Seconds to search for; 10 by default. */
  readonly timeLimit?: number;
  /** How many shortcuts to try on the path found; 200 by default, or 400 where there is risk to weigh. */
  readonly shortcuts?: number;
  /** Whether to round the corners with a spline afterwards; false by default. */
  readonly smooth?: boolean;
}

/** Finds a path and shortens it, without pausing. To watch or cancel a search, drive `planner.search` instead. */
export function planPath(problem: Problem, options: PathOptions = {}): PathResult {
  const { planner = defaultPlanner(), sampler, seed = 1, timeLimit = 10, shortcuts } = options;
  if (!(timeLimit > 0)) {
    throw new InputError(`The time limit is ${timeLimit}. Give a positive number of seconds.`, ['timeLimit']);
  }
  checkCount('shortcuts', shortcuts, 0);
  const random = seededRandom(seed);
  const result = runSearch(planner.search(problem, { random, sampler, budget: timeBudget(timeLimit) }));
  // A shortcut would leave the controls behind.
  if (result.status !== 'solved' || result.controls) return result;
  const short = runSearch(lowerExpectedCost(problem, result.path, { random, tries: shortcuts }));
  const path = options.smooth ? runSearch(smoothSpline(noRiskierThan(short, problem), short)) : short;
  return { ...result, path, length: pathLength(problem.space, path) };
}
