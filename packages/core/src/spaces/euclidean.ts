import { InputError } from '../input-error.js';
import type { Space } from './space.js';

/** A box in R^n, given by its lowest and highest corners. Motions are straight lines. */
export function euclideanSpace(low: readonly number[], high: readonly number[]): Space {
  const size = low.length;
  if (!isBox(low, high)) {
    throw new InputError(
      `[${low.join(', ')}] and [${high.join(', ')}] are not the corners of a box. ` +
        'Give two equally long lists of finite numbers, the lower corner first.',
    );
  }
  return {
    size,
    dimension: size,
    axes: low.map(() => ({ weight: 1 })),
    isReversible: true,
    distance(from, to) {
      let sum = 0;
      for (let at = 0; at < size; at++) sum += (to[at] - from[at]) ** 2;
      return Math.sqrt(sum);
    },
    interpolate(from, to, fraction, out) {
      for (let at = 0; at < size; at++) out[at] = from[at] + fraction * (to[at] - from[at]);
    },
    fromUnitCube(unit, out) {
      for (let at = 0; at < size; at++) out[at] = low[at] + unit[at] * (high[at] - low[at]);
    },
  };
}

/** Whether two lists are the lowest and the highest corner of a finite box. */
export function isBox(low: readonly number[], high: readonly number[]): boolean {
  const isSide = (end: number, axis: number): boolean => isFinite(high[axis] - end) && end <= high[axis];
  return low.length > 0 && high.length === low.length && low.every(isSide);
}
