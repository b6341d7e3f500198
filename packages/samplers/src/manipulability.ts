import { InputError, type ArticulatedSpace, type Sampler, type Space } from '@fleetweave/core';
import { anywhereIn, randomIndex } from '@fleetweave/core/internal';

/** How many states estimate the distribution of manipulability. */
const SURVEY = 256;

/**
 * Samples an arm most where it is least dexterous, near its singularities. A state is rejected as often as
 * others have a lower manipulability (Leven and Hutchinson, 2003).
 */
export function manipulability(): Sampler {
  return (space, checker, random) => {
    if (!isArticulated(space)) {
      throw new InputError(
        'The manipulability sampler is for arms: it needs a Jacobian, and this robot has none. ' +
          'Choose another sampler.',
        ['sampler'],
      );
    }
    const drawAnywhere = anywhereIn(space, random);
    const scratch = new Float64Array(space.size);
    const survey = Float64Array.from({ length: SURVEY }, () =>
      volumeOf(space.jacobian(drawAnywhere(scratch))),
    );
    return (out) => {
      const dexterity = volumeOf(space.jacobian(drawAnywhere(out)));
      // Losing to a random rival has just the probability that the distribution function gives.
      return dexterity <= survey[randomIndex(random, SURVEY)] && checker.isFree(out);
    };
  };
}

function isArticulated(space: Space): space is ArticulatedSpace {
  return 'jacobian' in space;
}

/** Yoshikawa's sqrt(det(J J^T)): the volume that the rows span, by Gram and Schmidt. */
function volumeOf(rows: readonly (readonly number[])[]): number {
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, at) => sum + value * b[at], 0);
  const basis: (readonly number[])[] = [];
  let volume = 1;
  for (let row of rows) {
    for (const unit of basis) {
      const along = dot(row, unit);
      row = row.map((value, at) => value - along * unit[at]);
    }
    const height = Math.sqrt(dot(row, row));
    if (height === 0 || basis.length === row.length) return 0;
    basis.push(row.map((value) => value / height));
    volume *= height;
  }
  return volume;
}
