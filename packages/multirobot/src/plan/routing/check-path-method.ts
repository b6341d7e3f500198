import { runSearch, seededRandom, stepBudget } from '@fleetweave/core';
import { rrtConnect } from '@fleetweave/planners';
import type { Instance } from '../../model/strategy.js';
import { robotProblem } from '../../search/routes/robot-problem.js';
import type { PathMethod } from './solo-routes.js';

/**
 * Lets a planner or a sampler refuse the fleet at once, by a search that is given no samples. Otherwise it
 * would do so only when some robot first needs a detour, or never.
 */
export function checkPathMethod({ floor, robots, bodies }: Instance, { planner, sampler }: PathMethod): void {
  if (!(planner ?? sampler) || robots.length === 0) return;
  const problem = robotProblem(floor, robots[0], bodies[0]);
  const options = { random: seededRandom(0), budget: stepBudget(0), sampler };
  runSearch((planner ?? rrtConnect()).search(problem, options));
}
