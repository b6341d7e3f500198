import { checkCount, checkShare } from '@fleetweave/core/internal';
import type { Planner } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { controlPlanner, type ControlOptions } from './control-planner.js';

/** How greedily the tree of controls grows. */
export interface ControlRrtOptions extends ControlOptions {
  /** The share of samples that are the goal itself; 0.05 by default. */
  readonly goalBias?: number;
  /** How many random controls compete to get nearest to each sample; 8 by default. */
  readonly controls?: number;
}

/**
 * The kinodynamic RRT (LaValle and Kuffner, 2001). The node nearest to each sample tries a few controls,
 * and applies the one that ends nearest to it.
 */
export function controlRrt(options: ControlRrtOptions = {}): Planner {
  const { goalBias = 0.05, controls = 8 } = options;
  checkShare('goalBias', goalBias);
  checkCount('controls', controls);
  return controlPlanner('control-rrt', options, ({ problem, search, tree, propagator, drawCommand }) => {
    const { space } = problem;
    const drawSample = sampleSource(problem, search);
    const target = new Float64Array(space.size);
    return (goal) => {
      if (search.random() < goalBias) target.set(goal);
      else if (!drawSample(target)) return undefined;
      const node = tree.nearest(target);
      const commands = Array.from({ length: controls }, drawCommand);
      const gaps = commands.map(({ control, duration }) =>
        space.distance(propagator.stateAfter(tree.states[node], control, duration), target),
      );
      const best = gaps.reduce((least, gap, at) => (gap < gaps[least] ? at : least), 0);
      return { node, command: commands[best] };
    };
  });
}
