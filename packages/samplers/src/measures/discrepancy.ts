import { InputError } from '@fleetweave/core';
import { dimensionOf, type UnitPoints } from './unit-points.js';

/** Which boxes count. */
export interface DiscrepancyOptions {
  /** Counts only the boxes with a corner at the origin (the star discrepancy), which is far quicker. */
  readonly anchored?: boolean;
}

const MOST_WORK = 3e8;

/**
 * The most by which an axis-aligned box's share of the points differs from its share of the unit cube. It is
 * exact, which takes time exponential in the dimension, so a set that is too large is refused.
 */
export function discrepancy(points: UnitPoints, { anchored = false }: DiscrepancyOptions = {}): number {
  const last = dimensionOf(points) - 1;
  const total = points.length;
  if (total * (anchored ? total + 1 : (total + 2) ** 2 / 2) ** last > MOST_WORK) {
    const fix = anchored ? 'Measure fewer' : 'Measure fewer, or pass { anchored: true }';
    throw new InputError(
      `The discrepancy of ${total} points in ${last + 1} dimensions takes too long. ${fix}.`,
    );
  }

  // The worst box has a point or a face of the cube on every side. It is closed if too full, and open if too empty.
  const worstOf = (inside: UnitPoints, axis: number, area: number, isClosed: boolean): number => {
    if (axis === last) {
      const heights = inside.map((point) => point[last]);
      return (isClosed ? worstExcess : worstShortfall)(heights, area, 1 / total, anchored);
    }
    const edges = [...new Set([0, 1, ...inside.map((point) => point[axis])])];
    let worst = 0;
    for (const low of anchored ? [0] : edges) {
      for (const high of edges.filter((edge) => edge >= low)) {
        const slab = inside.filter(({ [axis]: value }) =>
          isClosed ? low <= value && value <= high : (anchored || low < value) && value < high,
        );
        worst = Math.max(worst, worstOf(slab, axis + 1, area * (high - low), isClosed));
      }
    }
    return worst;
  };
  const sorted = points.toSorted((a, b) => a[last] - b[last]);
  return Math.max(worstOf(sorted, 0, 1, true), worstOf(sorted, 0, 1, false));
}

/** Over the stretches of a column from one of its sorted heights to another, where each point is worth `share`. */
function worstExcess(heights: readonly number[], area: number, share: number, anchored: boolean): number {
  let leastBelow = 0;
  let worst = 0;
  heights.forEach((height, rank) => {
    const excessBelow = rank * share - area * height;
    if (!anchored) leastBelow = Math.min(leastBelow, excessBelow);
    worst = Math.max(worst, excessBelow + share - leastBelow);
  });
  return worst;
}

function worstShortfall(heights: readonly number[], area: number, share: number, anchored: boolean): number {
  let leastUpTo = 0;
  let worst = 0;
  [...heights, 1].forEach((height, rank) => {
    const shortfallBelow = area * height - rank * share;
    worst = Math.max(worst, shortfallBelow - leastUpTo);
    if (!anchored) leastUpTo = Math.min(leastUpTo, shortfallBelow - share);
  });
  return worst;
}
