import type { Sampler } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { firstPrimes, scatteringStride } from './numbers.js';
import { sequenceSampler, type PointSetOptions, type Sequence } from './sequence.js';

/**
 * The centres of the finest even grid with at most `size` cells, which no set of that size beats for
 * dispersion (Sukharev, 1971). When they run out, a grid twice as fine follows.
 */
export function grid({ size = 1024 }: PointSetOptions = {}): Sampler {
  checkCount('size', size);
  return sequenceSampler((dimension) => {
    // A cube root of 1000 comes out just under 10.
    const nearest = Math.round(size ** (1 / dimension));
    return sukharevGrids(dimension, nearest ** dimension > size ? nearest - 1 : nearest);
  });
}

/**
 * Row by row, a planner that stops early would see only one side. So a cell is read as a number with a digit
 * for each axis, and advances by a stride whose lowest digit shares no factor with the base: that visits them all.
 */
function* sukharevGrids(dimension: number, firstSide: number): Sequence {
  const irrationals = firstPrimes(dimension).map((prime) => Math.sqrt(prime) % 1);
  for (let side = firstSide; ; side *= 2) {
    const stride = irrationals.map((share, axis) =>
      axis === 0 ? scatteringStride(side) : Math.floor(share * side),
    );
    const cell = stride.map(() => 0);
    for (let count = 0; count < side ** dimension; count++) {
      yield cell.map((digit) => (digit + 0.5) / side);
      for (let axis = 0, carry = 0; axis < dimension; axis++) {
        const sum = cell[axis] + stride[axis] + carry;
        cell[axis] = sum % side;
        carry = Math.floor(sum / side);
      }
    }
  }
}
