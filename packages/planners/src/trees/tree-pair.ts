import type { State } from '@fleetweave/core';
import { isInGoal } from '../ends.js';
import type { Problem, Trace } from '../planner.js';
import { Tree } from './tree.js';

/** The smaller tree is the one that is hemmed in, so it gets most of the samples (Kuffner and LaValle, 2005). */
const SMALLER_TREE_SHARE = 0.8;

/** Which of two trees grows next, given their sizes and a random number. */
export function isFirstsTurn(first: number, second: number, draw: number): boolean {
  const isFirstSmaller = first <= second;
  return draw < SMALLER_TREE_SHARE ? isFirstSmaller : !isFirstSmaller;
}

/** A tree from the start, and one that leads to any of the goals. */
export class TreePair {
  readonly fromStart: Tree;
  readonly toGoal: Tree;

  constructor(
    private readonly problem: Problem,
    start: State,
    trace?: Trace,
  ) {
    this.fromStart = new Tree(problem, 'outward', trace);
    this.toGoal = new Tree(problem, 'inward', trace);
    this.fromStart.add(start);
  }

  get size(): number {
    return this.fromStart.states.length + this.toGoal.states.length;
  }

  nextToGrow(draw: number): Tree {
    const { fromStart, toGoal } = this;
    return isFirstsTurn(fromStart.states.length, toGoal.states.length, draw) ? fromStart : toGoal;
  }

  /**
   * The path through a new node, if it lies in the goal region or the other tree can `reach` it. That
   * returns the node at which the other tree got to, or towards, the state.
   */
  pathThrough(
    grown: Tree,
    node: number,
    reach: (tree: Tree, state: State) => number | undefined,
  ): State[] | undefined {
    const { fromStart, toGoal } = this;
    const state = grown.states[node];
    if (grown === fromStart && isInGoal(this.problem, state)) return fromStart.branch(node).reverse();
    const other = grown === fromStart ? toGoal : fromStart;
    const met = reach(other, state);
    if (met === undefined || other.states[met] !== state) return undefined;
    const [startSide, goalSide] = grown === fromStart ? [node, met] : [met, node];
    return [...fromStart.branch(startSide).reverse(), ...toGoal.branch(goalSide).slice(1)];
  }
}
