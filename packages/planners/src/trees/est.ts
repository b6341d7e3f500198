import type { State } from '@fleetweave/core';
import { checkChoice, checkCount, checkPositive } from '@fleetweave/core/internal';
import type { Planner } from '../planner.js';
import { samplingPlanner } from '../sampling-planner.js';
import { WEIGHTINGS, type EstWeights } from './est-weights.js';
import { defaultRange } from './moves.js';
import { TreePair } from './tree-pair.js';
import type { Tree } from './tree.js';
import { vicinity } from './vicinity.js';

/** Where the two trees grow, and how they try to meet. */
export interface EstOptions {
  /** How far from a node its children may lie. By default, a fifth of the way across the space. */
  readonly range?: number;
  /** `grid` by default. */
  readonly weights?: EstWeights;
  /** How many of the other tree's nodes each new one tries to join; 1 by default. */
  readonly neighbours?: number;
}

/** A blocked expansion is tried again at these shares of the range. */
const RANGE_SHARES = [1, 1 / 3, 1 / 9];

/**
 * Expansive-space trees (Hsu, Latombe and Motwani, 1997), one from each end. A node is picked where its
 * tree is sparse, and gets a child nearby, which then tries to join the other tree.
 */
export function est(options: EstOptions = {}): Planner {
  const { weights = 'grid', neighbours = 1 } = options;
  checkPositive('range', options.range);
  checkChoice('weights', weights, Object.keys(WEIGHTINGS));
  checkCount('neighbours', neighbours);

  return samplingPlanner('est', (problem, start, random, search) => {
    const { space, checker } = problem;
    const range = options.range ?? defaultRange(space);
    const drawNear = vicinity(problem, search);
    const trees = new TreePair(problem, start, search.trace);
    const { fromStart, toGoal } = trees;
    const pickerFor = (tree: Tree, costToGo: (state: State) => number): (() => number) =>
      WEIGHTINGS[weights]({ space, random, tree, range, costToGo });
    const pickFromStart = pickerFor(fromStart, (state) => space.distance(state, toGoal.states[0]));
    const pickToGoal = pickerFor(toGoal, (state) => space.distance(start, state));

    const reach = (tree: Tree, state: State): number | undefined => {
      for (const near of tree.neighbours(state, neighbours)) {
        const met = tree.grow(near, state, 1);
        if (met !== undefined) return met;
      }
      return undefined;
    };
    return {
      get size() {
        return trees.size;
      },
      addGoal: (goal) => trees.pathThrough(toGoal, toGoal.add(goal), reach),
      step() {
        const tree = trees.nextToGrow(random());
        const parent = tree === fromStart ? pickFromStart() : pickToGoal();
        for (const share of RANGE_SHARES) {
          const state = drawNear(tree.states[parent], share * range, tree.driven);
          const node = checker.isFree(state) ? tree.grow(parent, state, 1) : undefined;
          if (node !== undefined) return trees.pathThrough(tree, node, reach);
        }
        return undefined;
      },
    };
  });
}
