import type { Sampler } from '@fleetweave/core';
import { anywhereIn, checkPositive, nearbyIn } from '@fleetweave/core/internal';
import { spreadIn, type SpreadOptions } from './spread.js';

/** Samples inside narrow passages: a free state halfway between two nearby blocked ones (Hsu et al., 2003). */
export function bridge(options: SpreadOptions = {}): Sampler {
  checkPositive('spread', options.spread);
  return (space, checker, random) => {
    const drawAnywhere = anywhereIn(space, random);
    const drawNearby = nearbyIn(space, random, spreadIn(space, options));
    const pier = new Float64Array(space.size);
    const otherPier = new Float64Array(space.size);
    return (out) => {
      if (checker.isFree(drawAnywhere(pier)) || checker.isFree(drawNearby(pier, otherPier))) return false;
      space.interpolate(pier, otherPier, 0.5, out);
      return checker.isFree(out);
    };
  };
}
