/**
 * Samplers for uncertain maps, which keep a state only as often as it is free in the true world. They are the
 * plain ones where the checker knows no risk. Missiuro and Roy, "Adapting probabilistic roadmaps to handle
 * uncertain maps", 2006, section IV.
 */
import type { Sampler } from '@fleetweave/core';
import { anywhereIn, checkPositive, nearbyIn } from '@fleetweave/core/internal';
import { bridge } from '../bridge.js';
import { gaussian } from '../gaussian.js';
import { spreadIn, type SpreadOptions } from '../spread.js';
import { uniform } from '../uniform.js';

/** Everywhere alike, but thinning out towards uncertain obstacles. */
export function adaptedUniform(): Sampler {
  return rejectingRisk(uniform());
}

/**
 * Near obstacles, and nearer to certain ones. The first of each pair is an anchor inside an obstacle as
 * drawn: one that merely might be inside could leave its partner far from any. Keep the `spread` above the
 * map's standard deviations, or most partners are rejected.
 */
export function adaptedGaussian(options: SpreadOptions = {}): Sampler {
  checkPositive('spread', options.spread);
  const anchored: Sampler = (space, checker, random) => {
    const drawAnywhere = anywhereIn(space, random);
    const drawNearby = nearbyIn(space, random, spreadIn(space, options));
    const anchor = new Float64Array(space.size);
    return (out) => !checker.isFree(drawAnywhere(anchor)) && checker.isFree(drawNearby(anchor, out));
  };
  return (space, checker, random) =>
    (checker.risk ? rejectingRisk(anchored) : gaussian(options))(space, checker, random);
}

/** In narrow passages, and most in the certain ones. Both piers are anchors, inside obstacles as drawn. */
export function adaptedBridge(options: SpreadOptions = {}): Sampler {
  return rejectingRisk(bridge(options));
}

/**
 * The paper's Algorithm 1: a state is rejected with its collision probability, by the nearest-point method.
 * One that the map as drawn blocks is always rejected, by the sampler beneath.
 */
function rejectingRisk(sampler: Sampler): Sampler {
  return (space, checker, random) => {
    const draw = sampler(space, checker, random);
    const { risk } = checker;
    if (!risk) return draw;
    return (out) => {
      if (!draw(out)) return false;
      const probability = risk.estimateAt(out);
      return probability === 0 || random() >= probability;
    };
  };
}
