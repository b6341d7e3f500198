import { InputError } from '@fleetweave/core';
import { dimensionOf, type UnitPoints } from './unit-points.js';

/** How distance is measured. */
export interface DispersionOptions {
  /** `max`, the default, measures by the largest difference on any axis, as Sukharev's bound does. */
  readonly norm?: 'max' | 'euclidean';
}

const TOLERANCE = 1e-3;
const MOST_CELLS = 1e6;

interface Cell {
  readonly centre: readonly number[];
  readonly halfSides: readonly number[];
  /** The points that may be nearest to some place in the cell. */
  readonly rivals: UnitPoints;
}

/**
 * The farthest that any place in the unit cube is from the points, to within a thousandth of itself. Cells are
 * halved until each is shown to hold no place farther than the best known.
 */
export function dispersion(points: UnitPoints, { norm = 'max' }: DispersionOptions = {}): number {
  const halves = Array.from({ length: dimensionOf(points) }, () => 0.5);
  const add = norm === 'max' ? Math.max : Math.hypot;
  let farthest = 0;
  let cells: Cell[] = [{ centre: halves, halfSides: halves, rivals: points }];
  for (let seen = 0; cells.length > 0; seen += cells.length) {
    if (seen > MOST_CELLS) {
      throw new InputError(
        `The dispersion of ${points.length} points in ${halves.length} dimensions takes too long. Measure fewer.`,
      );
    }
    cells = cells.flatMap(({ centre, halfSides, rivals }) => {
      /** To the cell's nearest place at -1, its centre at 0, and its farthest corner at 1. */
      const distanceFrom = (point: ArrayLike<number>, side: number): number =>
        centre.reduce(
          (sum, at, axis) => add(sum, Math.max(0, Math.abs(point[axis] - at) + side * halfSides[axis])),
          0,
        );
      const nearest = rivals.reduce((best, point) =>
        distanceFrom(point, 0) < distanceFrom(best, 0) ? point : best,
      );
      farthest = Math.max(farthest, distanceFrom(nearest, 0));
      const ceiling = distanceFrom(nearest, 1);
      if (ceiling <= farthest * (1 + TOLERANCE)) return [];

      // In the max norm whole faces tie, and only a cut across the axis that sets the ceiling lowers it.
      const urges = halfSides.map(
        (half, axis) => half + (norm === 'max' ? Math.abs(nearest[axis] - centre[axis]) : 0),
      );
      const axis = urges.indexOf(Math.max(...urges));
      const quarter = halfSides[axis] / 2;
      const kept = rivals.filter((point) => distanceFrom(point, -1) <= ceiling);
      return [-quarter, quarter].map((shift) => ({
        centre: centre.with(axis, centre[axis] + shift),
        halfSides: halfSides.with(axis, quarter),
        rivals: kept,
      }));
    });
  }
  return farthest;
}
