import type { Sampler } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { firstPrimes, radicalInverse, scatteringStride } from './numbers.js';
import { sequenceSampler, type PointSetOptions, type Sequence } from './sequence.js';

/**
 * The points `(n / size, Halton's n-th point)`, which are more even than Halton's own (Hammersley, 1960). When
 * they run out, a set twice the size follows.
 */
export function hammersley({ size = 1024 }: PointSetOptions = {}): Sampler {
  checkCount('size', size);
  return sequenceSampler((dimension) => hammersleySets(dimension, size));
}

function* hammersleySets(dimension: number, firstSize: number): Sequence {
  const bases = firstPrimes(dimension - 1);
  for (let size = firstSize; ; size *= 2) {
    // In their own order the points sweep from one side, and a planner that stops early would see only that.
    const stride = scatteringStride(size);
    for (let count = 0, index = 0; count < size; count++, index = (index + stride) % size) {
      const isRepeat = size > firstSize && (dimension === 1 ? index % 2 === 0 : index === 0);
      if (!isRepeat) yield [index / size, ...bases.map((base) => radicalInverse(index, base))];
    }
  }
}
