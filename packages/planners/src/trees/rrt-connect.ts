import type { State } from '@fleetweave/core';
import { checkChoice, checkPositive } from '@fleetweave/core/internal';
import type { Planner } from '../planner.js';
import { samplingPlanner } from '../sampling-planner.js';
import { connect, defaultRange, explore, extend } from './moves.js';
import { TreePair } from './tree-pair.js';
import type { Tree } from './tree.js';

const PAIRINGS = {
  'extend-connect': [extend, connect],
  'extend-extend': [extend, extend],
  'connect-extend': [explore, extend],
  'connect-connect': [explore, connect],
} as const;

/** How far, and how persistently, each tree steps. */
export interface RrtConnectOptions {
  /** The longest step, in the space's distance. By default, a fifth of the way across the space. */
  readonly range?: number;
  /**
   * How one tree goes towards a sample, and then the other towards the new state: `extend` takes one step,
   * and `connect` keeps stepping. `extend-connect` by default.
   */
  readonly pairing?: 'extend-connect' | 'extend-extend' | 'connect-extend' | 'connect-connect';
}

/**
 * Grows one tree from the start and one from the goal. One steps towards each sample, and the other then
 * runs at the new state until it arrives or is blocked (Kuffner and LaValle, 2000).
 */
export function rrtConnect(options: RrtConnectOptions = {}): Planner {
  checkPositive('range', options.range);
  checkChoice('pairing', options.pairing, Object.keys(PAIRINGS));
  const [lead, follow] = PAIRINGS[options.pairing ?? 'extend-connect'];
  return samplingPlanner('rrt-connect', (problem, start, random, { trace }) => {
    const range = options.range ?? defaultRange(problem.space);
    const trees = new TreePair(problem, start, trace);
    const join = (grown: Tree, node: number): State[] | undefined =>
      trees.pathThrough(grown, node, (other, state) => follow(other, state, range));
    return {
      get size() {
        return trees.size;
      },
      addGoal: (goal) => join(trees.toGoal, trees.toGoal.add(goal)),
      addSample(sample) {
        const tree = trees.nextToGrow(random());
        const node = lead(tree, sample, range);
        return node === undefined ? undefined : join(tree, node);
      },
    };
  });
}
