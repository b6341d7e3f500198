import { KdTree, type Random, type State } from '@fleetweave/core';
import { randomIndex, type Slider } from '@fleetweave/core/internal';
import type { Trace } from '../planner.js';
import { NO_PARENT, traceBranch, type Driven } from '../trees/tree.js';

/** A neighbour may be this much farther than the nearest, which is much quicker to find and as useful. */
const TOLERANCE = 0.5;
/** On average, a new node must be this many of the body's radii from all the others. */
const SPACING = 1;
/** Slides that a state gets to leave a tight place. */
const ESCAPES = 4;

interface Node {
  readonly parent: number;
  /** The slide from the parent. Its last state is the node's own. */
  readonly way: readonly State[];
  /** How many slides from here have led nowhere new. */
  failures: number;
}

/** A sparse tree whose branches are slides. */
export class SlideTree {
  /** How many states it holds, those along its slides included. */
  size = 0;
  private readonly tips: KdTree;
  private readonly nodes: Node[] = [];

  constructor(
    private readonly slider: Slider,
    private readonly driven: Driven,
    private readonly random: Random,
    private readonly trace?: Trace,
  ) {
    this.tips = new KdTree(slider.space);
  }

  get states(): readonly State[] {
    return this.tips.states;
  }

  addRoot(state: State): number {
    return this.add(NO_PARENT, [state]);
  }

  /**
   * Slides from the nearest node towards a target, and returns the new node, if there is one. Arrival
   * always makes one when it is `needed`.
   */
  grow(target: State, arrival: 'needed' | 'optional'): number | undefined {
    if (this.nodes.length === 0) return undefined;
    const from = this.nearest(target);
    // A node against a wall is nearest to all that lies behind it, so it is passed over more as it fails
    // (after the dynamic domains of Yershova et al., 2005).
    if (this.random() * (1 + this.nodes[from].failures) > 1) return undefined;
    const way = this.slider.slide(this.states[from], target);
    const tip = way.at(-1);
    if (tip && ((tip === target && arrival === 'needed') || this.isNew(tip))) return this.add(from, way);
    this.nodes[from].failures++;
    return undefined;
  }

  /** Takes in a state that is easier to leave than to reach: it slides out, and the tree goes to meet it. */
  fetch(state: State): number | undefined {
    const { slider, states, random } = this;
    const wayOut = [state];
    for (let escape = 0; escape < ESCAPES && states.length > 0; escape++) {
      wayOut.push(...slider.slide(wayOut[wayOut.length - 1], states[randomIndex(random, states.length)]));
      const exit = wayOut[wayOut.length - 1];
      const from = this.nearest(exit);
      const approach = slider.slide(states[from], exit);
      if (approach.at(-1) === exit) return this.add(from, [...approach, ...wayOut.reverse().slice(1)]);
    }
    return undefined;
  }

  /** The states from a node back to its root. */
  branch(node: number): State[] {
    const states: State[] = [];
    for (let at = node; at !== NO_PARENT; at = this.nodes[at].parent) {
      states.push(...this.nodes[at].way.toReversed());
    }
    return states;
  }

  private nearest(target: State): number {
    return this.tips.nearest(target, 1, 'to-query', TOLERANCE)[0];
  }

  /** The spacing asked for is random, so that no passage is too fine ever to be entered. */
  private isNew(state: State): boolean {
    const { space, radius } = this.slider;
    return space.distance(state, this.states[this.nearest(state)]) > 2 * this.random() * SPACING * radius;
  }

  private add(parent: number, way: readonly State[]): number {
    this.nodes.push({ parent, way, failures: 0 });
    this.size += way.length;
    if (this.trace) this.report(this.trace, parent, way);
    return this.tips.add(way[way.length - 1]);
  }

  private report(trace: Trace, parent: number, way: readonly State[]): void {
    way.forEach((state, at) => {
      trace.state(state);
      if (parent === NO_PARENT) return;
      const before = at === 0 ? this.states[parent] : way[at - 1];
      traceBranch(trace, this.driven, before, state);
    });
  }
}
