/** The start and the goal of a query. */
import { InputError, type Space, type State } from '@fleetweave/core';
import type { NoPath, Problem } from './planner.js';

/** Whether the goal is a region that says it holds this state. */
export function isInGoal({ goal }: Pick<Problem, 'goal'>, state: State): boolean {
  return 'draw' in goal && goal.contains?.(state) === true;
}

export function checkedState(space: Space, values: ArrayLike<number>, field: string): State {
  const state = Float64Array.from(values);
  if (state.length === space.size && state.every(Number.isFinite)) return state;
  throw new InputError(
    `The ${field} is [${state.join(', ')}]. Give ${space.size} finite numbers, as a state of this space has.`,
    [field],
  );
}

export function blocked(end: string, state: State): NoPath {
  return { status: 'infeasible', reason: `The ${end} [${state.join(', ')}] is in collision.`, states: 0 };
}
