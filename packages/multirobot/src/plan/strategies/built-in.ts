import { isUncertain } from '@fleetweave/core/internal';
import { instanceFor } from '../../model/instance.js';
import { solveWithCare } from '../risk/solve-with-care.js';
import type { Instance, Solving, Strategy } from '../../model/strategy.js';

/** Makes a strategy of a search that knows nothing of risk. */
export function builtIn(name: string, solve: (instance: Instance) => Solving): Strategy {
  return {
    name,
    solve(problem) {
      const { map, lanes, collisionCost = 0 } = problem;
      const instance = instanceFor(problem);
      // Lanes leave a robot no say in how far it keeps from an obstacle.
      const weighsRisk = collisionCost > 0 && !lanes && isUncertain(map);
      return weighsRisk ? solveWithCare(solve, instance, collisionCost) : solve(instance);
    },
  };
}
