import { InputError } from '@fleetweave/core';

/** Points of one dimension, with every coordinate from 0 to 1. */
export type UnitPoints = readonly ArrayLike<number>[];

/** Checks that the points lie in one unit cube, and returns its dimension. */
export function dimensionOf(points: UnitPoints): number {
  const dimension = points.at(0)?.length;
  if (!dimension) throw new InputError('There are no points to measure. Give at least one.');
  points.forEach((point, at) => {
    const values = Array.from(point);
    if (values.length === dimension && values.every((value) => value >= 0 && value <= 1)) return;
    throw new InputError(`Point ${at} is [${values.join(', ')}]. Give ${dimension} numbers from 0 to 1.`, [
      at,
    ]);
  });
  return dimension;
}
