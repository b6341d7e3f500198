import { InputError } from '@fleetweave/core';
import { checkCollisionCost, USUAL_COLLISION_COST } from '@fleetweave/core/internal';
import type { Effort, Strategy } from '../model/strategy.js';
import type { Threads } from '../model/threads.js';

/** How to plan a fleet, and for how long. A bad value throws `InputError`. */
export interface PlanOptions {
  /** Such as `auto()`. There is no default, so that a bundle holds only the strategies that it names. */
  readonly strategy: Strategy;
  /** Default 1. A run that the clock does not cut short gives the same trajectories for the same seed. */
  readonly seed?: number;
  /** In seconds. Default 10. */
  readonly timeLimit?: number;
  /** Default `balanced`. */
  readonly effort?: Effort;
  /**
   * On an uncertain map, what a collision costs in metres of detour. Default 100, and 0 ignores risk, as
   * grid moves always do.
   */
  readonly collisionCost?: number;
  /** Without them, all work is done on the calling thread. */
  readonly threads?: Threads;
  /** Aborting ends the run early, with the best plan so far. */
  readonly signal?: AbortSignal;
}

export type SettledOptions = PlanOptions &
  Required<Pick<PlanOptions, 'seed' | 'timeLimit' | 'effort' | 'collisionCost'>>;

const EFFORTS: readonly Effort[] = ['first', 'balanced', 'full'];

export function settleOptions(options: PlanOptions): SettledOptions {
  const { seed = 1, timeLimit = 10, effort = 'balanced', collisionCost = USUAL_COLLISION_COST } = options;
  if (typeof (options.strategy as Partial<Strategy> | undefined)?.solve !== 'function') {
    throw new InputError('strategy is not a strategy. Pass one such as auto() or decoupled().', ['strategy']);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`seed is ${seed}. Give a whole number.`, ['seed']);
  if (!(timeLimit > 0))
    throw new InputError(`timeLimit is ${timeLimit}. Give seconds, above 0.`, ['timeLimit']);
  if (!EFFORTS.includes(effort)) {
    throw new InputError(`effort is "${effort}". Give one of: ${EFFORTS.join(', ')}.`, ['effort']);
  }
  checkCollisionCost(collisionCost);
  return { ...options, seed, timeLimit, effort, collisionCost };
}
