import { KdTree, type State } from '@fleetweave/core';
import { isInGoal } from '../ends.js';
import type { Problem } from '../planner.js';

/** The goal states known so far. */
export class Goals extends KdTree {
  constructor(private readonly problem: Problem) {
    super(problem.space);
  }

  /** No path from the state to one of them is shorter. */
  costToGo(state: State): number {
    const { states, problem } = this;
    if (isInGoal(problem, state)) return 0;
    const nearest = states.length === 1 ? 0 : this.nearest(state, 1, 'from-query')[0];
    return problem.space.distance(state, states[nearest]);
  }
}
