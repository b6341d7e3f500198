import { KdTree, spaceExtent, type Sampler, type State } from '@fleetweave/core';
import { anywhereIn, aroundIn, checkPositive } from '@fleetweave/core/internal';

/** By how much the free space is grown. */
export interface DilatedOptions {
  /** How far into an obstacle a sample may lie. By default, a twentieth of the way across the space. */
  readonly depth?: number;
}

/** A motion that may lie in the grown space only, and how often it may still be halved. */
type Link = readonly [from: State, to: State, halvings: number];

const RESAMPLES = 24;
const HALVINGS = 3;

/**
 * Samples a free space that is grown by `depth`, which widens a narrow passage many times over, and pushes
 * the blocked samples back out by resampling around them (Hsu et al., 1998). A sample with no free state
 * within `depth` lay outside the grown space, so the checker need not measure penetration.
 *
 * Edges are pushed back too. Where the motion between two neighbours that were pushed out is blocked, its
 * middle is the next sample, and so on for both halves. That strings samples along a crooked passage.
 */
export function dilated(options: DilatedOptions = {}): Sampler {
  checkPositive('depth', options.depth);
  return (space, checker, random) => {
    const { depth = spaceExtent(space) / 20 } = options;
    const drawAnywhere = anywhereIn(space, random);
    let push = 0;
    const drawPushed = aroundIn(space, random, () => push);
    const sunk = new Float64Array(space.size);
    const pushedOut = new KdTree(space);
    const links: Link[] = [];

    const pushOut = (state: State): boolean => {
      sunk.set(state);
      for (let resample = 1; resample <= RESAMPLES; resample++) {
        push = (depth * resample) / RESAMPLES;
        if (checker.isFree(drawPushed(sunk, state))) return true;
      }
      return false;
    };
    const fix = ([from, to, halvings]: Link, out: State): boolean => {
      space.interpolate(from, to, 0.5, out);
      if (!checker.isFree(out) && !pushOut(out)) return false;
      const middle = out.slice();
      if (halvings > 1) links.push([from, middle, halvings - 1], [middle, to, halvings - 1]);
      return true;
    };
    return (out) => {
      for (let link = links.pop(); link; link = links.pop()) {
        if (!checker.isMotionFree(link[0], link[1])) return fix(link, out);
      }
      if (checker.isFree(drawAnywhere(out))) return true;
      if (!pushOut(out)) return false;
      const state = out.slice();
      for (const near of pushedOut.nearest(state, 1)) links.push([pushedOut.states[near], state, HALVINGS]);
      pushedOut.add(state);
      return true;
    };
  };
}
