import type { Sampler } from '@fleetweave/core';
import { anywhereIn, checkPositive, nearbyIn } from '@fleetweave/core/internal';
import { spreadIn, type SpreadOptions } from './spread.js';

/**
 * Samples close to obstacles: of two nearby states, it keeps the free one if the other is blocked
 * (Boor, Overmars and van der Stappen, 1999).
 */
export function gaussian(options: SpreadOptions = {}): Sampler {
  checkPositive('spread', options.spread);
  return (space, checker, random) => {
    const drawAnywhere = anywhereIn(space, random);
    const drawNearby = nearbyIn(space, random, spreadIn(space, options));
    const partner = new Float64Array(space.size);
    return (out) => {
      const isFirstFree = checker.isFree(drawAnywhere(out));
      if (checker.isFree(drawNearby(out, partner)) === isFirstFree) return false;
      if (!isFirstFree) out.set(partner);
      return true;
    };
  };
}
