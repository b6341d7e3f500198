import type { DrawState } from '@fleetweave/core';
import { mixture, uniform } from '@fleetweave/samplers';
import type { SearchOptions, World } from './planner.js';

const ATTEMPTS_PER_SAMPLE = 20;
const UNIFORM_SHARE = 0.25;

/**
 * Draws free states from the chosen sampler, mixed with uniform ones. A sampler that seldom succeeds keeps its
 * turn from one call to the next, or nearly all the samples would be uniform.
 */
export function sampleSource(
  { space, checker }: World,
  { random, sampler }: Pick<SearchOptions, 'random' | 'sampler'>,
): DrawState {
  const draw = mixture([
    [uniform(), UNIFORM_SHARE],
    [sampler ?? uniform(), 1 - UNIFORM_SHARE],
  ])(space, checker, random);
  return (out) => {
    for (let attempt = 0; attempt < ATTEMPTS_PER_SAMPLE; attempt++) if (draw(out)) return true;
    return false;
  };
}
