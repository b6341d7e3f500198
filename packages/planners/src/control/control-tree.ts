import { KdTree, type Search, type Space, type State } from '@fleetweave/core';
import { NO_PARENT } from '../trees/tree.js';
import type { Command } from './dynamics.js';
import type { Propagator, ControlStep } from './propagator.js';

/** States that controls reach from a root. It keeps only the commands, since their steps can be played again. */
export class ControlTree {
  readonly states: State[];
  readonly parents = [NO_PARENT];
  private readonly commands: (readonly Command[])[] = [[]];
  private readonly proved = new Set([0]);
  /** Filled only when asked, because an expansive tree never asks. */
  private readonly index: KdTree;

  constructor(
    private readonly space: Space,
    private readonly propagator: Propagator,
    root: State,
  ) {
    this.states = [root];
    this.index = new KdTree(space);
  }

  add(parent: number, commands: readonly Command[], end: State): number {
    this.parents.push(parent);
    this.commands.push(commands);
    return this.states.push(end) - 1;
  }

  nearest(target: State): number {
    const { index, states } = this;
    while (index.states.length < states.length) index.add(states[index.states.length]);
    return index.nearest(target)[0];
  }

  /** The steps from the root to a node if all their curves are free, or else the node to which the blocked one leads. */
  *prove(last: number): Search<ControlStep[] | number> {
    const line: number[] = [];
    for (let node = last; node !== 0; node = this.parents[node]) line.push(node);
    const way: ControlStep[] = [];
    for (const node of line.reverse()) {
      const steps = this.propagator.unroll(this.states[this.parents[node]], this.commands[node]);
      steps[steps.length - 1] = { ...steps[steps.length - 1], to: this.states[node] };
      for (const step of this.proved.has(node) ? [] : steps) {
        if (!this.propagator.isCurveFree(step)) return node;
        yield { stage: 'checking curves' };
      }
      this.proved.add(node);
      way.push(...steps);
    }
    return way;
  }

  /** A copy that lacks a node and all that grew from it. */
  without(cut: number): ControlTree {
    const rest = new ControlTree(this.space, this.propagator, this.states[0]);
    const renumbered = new Map([[0, 0]]);
    this.states.forEach((state, node) => {
      const parent = renumbered.get(this.parents[node]);
      if (node === cut || parent === undefined) return;
      const copy = rest.add(parent, this.commands[node], state);
      renumbered.set(node, copy);
      if (this.proved.has(node)) rest.proved.add(copy);
    });
    return rest;
  }
}
