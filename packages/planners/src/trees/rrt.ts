import type { State } from '@fleetweave/core';
import { checkChoice, checkPositive, checkShare, randomIndex } from '@fleetweave/core/internal';
import { isInGoal } from '../ends.js';
import type { Planner } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { samplingPlanner } from '../sampling-planner.js';
import { defaultRange } from './moves.js';
import { Tree } from './tree.js';
import { vicinity } from './vicinity.js';

/** What draws the tree, and how far it steps. */
export interface RrtOptions {
  /** The longest step, in the space's distance. By default, a fifth of the way across the space. */
  readonly range?: number;
  /** The share of steps that head for the goal itself; 0.05 by default. */
  readonly goalBias?: number;
  /** The share of the others that head for somewhere around the goal; 0.1 by default. */
  readonly regionBias?: number;
  /** `adaptive`, the default, takes long steps in the open and short ones near obstacles. `fixed` always tries `range`. */
  readonly step?: 'adaptive' | 'fixed';
  /** One step towards each target (`extend`, the default), or as many as are free (`connect`). */
  readonly move?: 'extend' | 'connect';
}

const SHORTEST_STEP_SHARE = 1 / 32;
/** Ends a run even in a space where a step brings the target no nearer. */
const LONGEST_RUN = 64;

/**
 * The rapidly-exploring random tree (LaValle, 1998): one tree from the start, whose nearest node steps
 * towards each target. The region around the goal reaches as far as the tree still is from it, so it
 * closes in as the tree does (LaValle and Kuffner, 2001).
 */
export function rrt(options: RrtOptions = {}): Planner {
  const { goalBias = 0.05, regionBias = 0.1, step = 'adaptive', move = 'extend' } = options;
  checkPositive('range', options.range);
  checkShare('goalBias', goalBias);
  checkShare('regionBias', regionBias);
  checkChoice('step', step, ['adaptive', 'fixed']);
  checkChoice('move', move, ['extend', 'connect']);

  return samplingPlanner('rrt', (problem, start, random, search) => {
    const { space } = problem;
    const range = options.range ?? defaultRange(space);
    const shortest = step === 'fixed' ? range : SHORTEST_STEP_SHARE * range;
    const drawSample = sampleSource(problem, search);
    const around = vicinity(problem, { random });
    const tree = new Tree(problem, 'outward', search.trace);
    const goals: State[] = [];
    /** For each node. It halves when a step is blocked, and a child begins with twice its parent's. */
    const strides = [range];
    tree.add(start);

    const drawTarget = (goal: State): State | undefined => {
      if (random() < goalBias) return goal;
      if (random() < regionBias) return around(goal, tree.distance(tree.nearest(goal), goal), 'inward');
      const sample = new Float64Array(space.size);
      return drawSample(sample) ? sample : undefined;
    };
    const advance = (from: number, target: State): number | undefined => {
      const node = tree.grow(from, target, Math.min(1, strides[from] / tree.distance(from, target)));
      if (node === undefined) strides[from] = Math.max(shortest, strides[from] / 2);
      else strides[node] = Math.min(range, 2 * strides[from]);
      return node;
    };
    const finish = (node: number, goal: State): State[] | undefined => {
      const state = tree.states[node];
      if (state === goal || isInGoal(problem, state)) return tree.branch(node).reverse();
      const last = tree.distance(node, goal) <= range ? tree.grow(node, goal, 1) : undefined;
      return last === undefined ? undefined : tree.branch(last).reverse();
    };

    return {
      get size() {
        return tree.states.length;
      },
      addGoal(goal) {
        goals.push(goal);
        return finish(tree.nearest(goal), goal);
      },
      step() {
        const goal = goals[randomIndex(random, goals.length)];
        const target = drawTarget(goal);
        if (!target) return undefined;
        let node: number | undefined = tree.nearest(target);
        for (let left = move === 'extend' ? 1 : LONGEST_RUN; left > 0; left--) {
          node = advance(node, target);
          if (node === undefined) break;
          const path = finish(node, goal);
          if (path || tree.states[node] === target) return path;
        }
        return undefined;
      },
    };
  });
}
