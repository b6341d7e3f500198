import type { State } from '@fleetweave/core';
import { anywhereIn, randomIndex, type Slider } from '@fleetweave/core/internal';
import { isInGoal } from '../ends.js';
import type { Planner } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { samplingPlanner } from '../sampling-planner.js';
import { isFirstsTurn } from '../trees/tree-pair.js';
import { SlideTree } from './slide-tree.js';

/** This share of the targets lies near a node, which keeps a hemmed-in tree feeling its way along the walls. */
const NEARBY_SHARE = 0.5;
/** How near, in radii of the body. */
const NEARBY = 4;
/** This share of the steps starts inside a tight place instead, and works outwards. */
const SQUEEZE_SHARE = 0.05;

/**
 * RRT-Connect whose every move slides along what it meets (after the retraction-based RRT of Zhang and
 * Manocha, 2008). Walls then funnel the trees into a narrow passage that few samples would hit. One
 * that is too tight to funnel them is threaded from within.
 */
export function slidingTrees(name: string, slider: Slider): Planner {
  return samplingPlanner(name, (problem, start, random, options) => {
    const { space, radius } = slider;
    const fromStart = new SlideTree(slider, 'outward', random, options.trace);
    const toGoal = new SlideTree(slider, 'inward', random, options.trace);
    fromStart.addRoot(start);

    const drawChosen = options.sampler && sampleSource(problem, options);
    const drawAnywhere = anywhereIn(space, random);
    const drawTarget = (tree: SlideTree, out: State): boolean => {
      if (drawChosen) return drawChosen(out);
      // A target in collision is as good as any to slide towards.
      drawAnywhere(out);
      if (random() < NEARBY_SHARE) {
        const near = tree.states[randomIndex(random, tree.states.length)];
        space.interpolate(near, out, Math.min(1, (NEARBY * radius) / space.distance(near, out)), out);
      }
      return true;
    };

    const pathBetween = (startSide: number, goalSide: number): State[] => [
      ...fromStart.branch(startSide).reverse(),
      ...toGoal.branch(goalSide).slice(1),
    ];
    const join = (grown: SlideTree, node: number): State[] | undefined => {
      const state = grown.states[node];
      if (grown === fromStart && isInGoal(problem, state)) return fromStart.branch(node).reverse();
      const other = grown === fromStart ? toGoal : fromStart;
      const met = other.grow(state, 'needed');
      if (met === undefined || other.states[met] !== state) return undefined;
      return grown === fromStart ? pathBetween(node, met) : pathBetween(met, node);
    };
    const thread = (): State[] | undefined => {
      const state = slider.squeeze(random);
      const [startSide, goalSide] = [fromStart, toGoal].map((tree) => state && tree.fetch(state));
      return startSide === undefined || goalSide === undefined ? undefined : pathBetween(startSide, goalSide);
    };
    return {
      get size() {
        return fromStart.size + toGoal.size;
      },
      addGoal: (goal) => join(toGoal, toGoal.addRoot(goal)),
      step() {
        if (random() < SQUEEZE_SHARE) return thread();
        const tree = isFirstsTurn(fromStart.states.length, toGoal.states.length, random())
          ? fromStart
          : toGoal;
        const target = new Float64Array(space.size);
        const node = drawTarget(tree, target) ? tree.grow(target, 'optional') : undefined;
        return node === undefined ? undefined : join(tree, node);
      },
    };
  });
}
