import type { Checker } from '@fleetweave/core';
import type { SlidingChecker } from '@fleetweave/core/internal';
import type { Planner } from './planner.js';
import { slidingTrees } from './sliding/sliding-trees.js';
import { probingTrees } from './trees/probing-trees.js';

const NAME = 'default';

/**
 * The planner to use when nothing speaks for another: two trees that slide along obstacles where the
 * checker knows its contacts, as that of `rigidQuery` does, and that probe for passages elsewhere.
 */
export function defaultPlanner(): Planner {
  return {
    name: NAME,
    search(problem, options) {
      const { checker } = problem;
      const planner = canSlide(checker) ? slidingTrees(NAME, checker.slider()) : probingTrees(NAME);
      return planner.search(problem, options);
    },
  };
}

function canSlide(checker: Checker): checker is SlidingChecker {
  return 'slider' in checker;
}
