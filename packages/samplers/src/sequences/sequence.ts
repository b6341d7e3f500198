import type { Sampler } from '@fleetweave/core';

/** For the sequences that come in whole sets, each finer than the last. */
export interface PointSetOptions {
  /** How many points the first set holds; 1024 by default. */
  readonly size?: number;
}

/** Endless points of the unit cube. */
export type Sequence = Generator<readonly number[], never>;

/** Each attempt tests the next point of a sequence, and takes nothing from the random stream. */
export function sequenceSampler(sequenceIn: (dimension: number) => Sequence): Sampler {
  return (space, checker) => {
    const sequence = sequenceIn(space.dimension);
    return (out) => {
      space.fromUnitCube(sequence.next().value, out);
      return checker.isFree(out);
    };
  };
}
