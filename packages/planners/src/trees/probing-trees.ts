import type { State } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { workspaceGvd } from '@fleetweave/samplers';
import type { Planner } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { samplingPlanner } from '../sampling-planner.js';
import { connect, defaultRange, extend } from './moves.js';
import { TreePair } from './tree-pair.js';
import type { Tree } from './tree.js';
import { vicinity } from './vicinity.js';

/** This share of the targets lies near a node, so that a trap is not lost in a large map. */
const NEARBY_SHARE = 0.4;

/**
 * RRT-Connect that looks for the way out. Its targets lie around its own nodes and, where the checker
 * describes the room, along the middle of doors and corridors.
 */
export function probingTrees(name: string): Planner {
  return samplingPlanner(name, (problem, start, random, options) => {
    const { space, checker } = problem;
    const { sampler = checker.workspace && workspaceGvd(), trace } = options;
    const drawSample = sampleSource(problem, { random, sampler });
    const drawNear = vicinity(problem, { random });
    const range = defaultRange(space);
    const trees = new TreePair(problem, start, trace);
    const reach = (tree: Tree, state: State): number | undefined => connect(tree, state, range);

    const drawTarget = ({ states, driven }: Tree): State | undefined => {
      if (random() < NEARBY_SHARE) {
        const [centre, other] = [0, 1].map(() => states[randomIndex(random, states.length)]);
        // The way to another node tells how large the place is that the tree has found so far.
        return drawNear(centre, Math.min(range, space.distance(centre, other) / 2 || range), driven);
      }
      const sample = new Float64Array(space.size);
      return drawSample(sample) ? sample : undefined;
    };
    return {
      get size() {
        return trees.size;
      },
      addGoal: (goal) => trees.pathThrough(trees.toGoal, trees.toGoal.add(goal), reach),
      step() {
        const tree = trees.nextToGrow(random());
        const target = drawTarget(tree);
        const node = target && extend(tree, target, range);
        return node === undefined ? undefined : trees.pathThrough(tree, node, reach);
      },
    };
  });
}
