import { isUncertain } from '@fleetweave/core/internal';
import { briefFor } from '../planning/brief.js';
import { solveWithCare } from '../risk/solve-with-care.js';
import type { Brief, Solving, Strategy } from '../strategy.js';

/** Makes a strategy of a search that knows nothing of risk. */
export function builtIn(name: string, solve: (brief: Brief) => Solving): Strategy {
  return {
    name,
    solve(problem) {
      const { map, lanes, collisionCost = 0 } = problem;
      const brief = briefFor(problem);
      // Lanes leave a robot no say in how far it keeps from an obstacle.
      const weighsRisk = collisionCost > 0 && !lanes && isUncertain(map);
      return weighsRisk ? solveWithCare(solve, brief, collisionCost) : solve(brief);
    },
  };
}
