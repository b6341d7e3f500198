import { KdTree, type State } from '@fleetweave/core';
import { stateBetween } from '../path.js';
import type { Trace, World } from '../planner.js';

export const NO_PARENT = -1;

export type Driven = 'outward' | 'inward';

/** Shows a trace a new branch, in the direction that it is driven. */
export function traceBranch(trace: Trace | undefined, driven: Driven, parent: State, child: State): void {
  if (driven === 'outward') trace?.edge(parent, child);
  else trace?.edge(child, parent);
}

/** States joined by free motions, which are driven away from the roots (`outward`) or towards them. */
export class Tree {
  private readonly nodes: KdTree;
  readonly parents: number[] = [];

  constructor(
    private readonly problem: World,
    readonly driven: Driven,
    private readonly trace?: Trace,
  ) {
    this.nodes = new KdTree(problem.space);
  }

  get states(): readonly State[] {
    return this.nodes.states;
  }

  add(state: State, parent = NO_PARENT): number {
    this.parents.push(parent);
    this.trace?.state(state);
    if (parent !== NO_PARENT) traceBranch(this.trace, this.driven, this.states[parent], state);
    return this.nodes.add(state);
  }

  nearest(target: State): number {
    return this.neighbours(target, 1)[0];
  }

  /** Up to `count` nodes, nearest first. */
  neighbours(target: State, count: number): number[] {
    return this.nodes.nearest(target, count, this.driven === 'outward' ? 'to-query' : 'from-query');
  }

  distance(node: number, target: State): number {
    const { space } = this.problem;
    const state = this.states[node];
    return this.driven === 'outward' ? space.distance(state, target) : space.distance(target, state);
  }

  /** Grows a branch a fraction of the way to a target, if that is free. At 1, the new node holds the target itself. */
  grow(node: number, target: State, fraction: number): number | undefined {
    const { space, checker } = this.problem;
    const state = this.states[node];
    const isOutward = this.driven === 'outward';
    let tip = target;
    if (fraction < 1) {
      tip = isOutward
        ? stateBetween(space, state, target, fraction)
        : stateBetween(space, target, state, 1 - fraction);
      if (!checker.isFree(tip)) return undefined;
    }
    const isFree = isOutward ? checker.isMotionFree(state, tip) : checker.isMotionFree(tip, state);
    return isFree ? this.add(tip, node) : undefined;
  }

  /** The states from a node back to its root. */
  branch(node: number): State[] {
    const states: State[] = [];
    for (let at = node; at !== NO_PARENT; at = this.parents[at]) states.push(this.states[at]);
    return states;
  }
}
