import { InputError, type Sampler } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { firstPrimes, radicalInverse } from './numbers.js';
import { sequenceSampler, type Sequence } from './sequence.js';

/** 1/2, 1/4, 3/4, 1/8, ... along a line: each point falls in a widest gap (van der Corput, 1935). */
export function vanDerCorput({ base = 2 }: { readonly base?: number } = {}): Sampler {
  checkCount('base', base, 2);
  return sequenceSampler((dimension) => {
    if (dimension === 1) return radicalInverses([base]);
    throw new InputError(
      `Van der Corput's sequence fills a line, and this space has ${dimension} dimensions. Use halton.`,
      ['sampler'],
    );
  });
}

/** Van der Corput's sequence on each axis, in the bases 2, 3, 5, ... (Halton, 1960). */
export function halton(): Sampler {
  return sequenceSampler((dimension) => radicalInverses(firstPrimes(dimension)));
}

function* radicalInverses(bases: readonly number[]): Sequence {
  for (let index = 1; ; index++) yield bases.map((base) => radicalInverse(index, base));
}
