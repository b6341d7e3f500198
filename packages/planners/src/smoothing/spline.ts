import type { Search, Space, State } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { pathLength, stateBetween } from '../path.js';
import type { World } from '../planner.js';

/** How finely the curves are drawn. */
export interface SplineOptions {
  /** How many motions stand for the curve at each corner; 8 by default. */
  readonly pieces?: number;
}

/** How much of its two motions a corner's curve replaces. A curve that collides is drawn tighter. */
const SHARES = [1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64];

/**
 * Rounds a free path into the quadratic B-spline that has its states as control points. Every motion of the
 * result is checked. A corner stays as it is if no curve is free, or if a curve is longer, as it is for a car.
 */
export function* smoothSpline(
  { space, checker }: World,
  path: readonly State[],
  { pieces = 8 }: SplineOptions = {},
): Search<State[]> {
  checkCount('pieces', pieces, 2);
  const smooth = path.slice(0, 1);
  /** Whether the last curve ended halfway along the next motion, where the widest curve begins. */
  let isHalfway = false;
  for (let at = 1; at < path.length - 1; at++) {
    const [last, corner, next] = [smooth[smooth.length - 1], path[at], path[at + 1]];
    const longest = (1 + 1e-9) * pathLength(space, [last, corner, next]);
    let rounded = [corner];
    let taken = 0;
    for (const share of SHARES) {
      const entry = stateBetween(space, path[at - 1], corner, 1 - share);
      const exit = stateBetween(space, corner, next, share);
      const curve = bezier(space, entry, corner, exit, pieces).slice(isHalfway && share === 1 / 2 ? 1 : 0);
      const way = [last, ...curve, next];
      const isBetter =
        pathLength(space, way) <= longest &&
        way.slice(1).every((to, from) => checker.isMotionFree(way[from], to));
      yield { stage: 'spline', done: at, total: path.length };
      if (!isBetter) continue;
      [rounded, taken] = [curve, share];
      break;
    }
    smooth.push(...rounded);
    isHalfway = taken === 1 / 2;
  }
  return path.length > 1 ? [...smooth, path[path.length - 1]] : smooth;
}

/** De Casteljau's construction needs only interpolation, so it serves angles and rotations too. */
function bezier(space: Space, entry: State, corner: State, exit: State, pieces: number): State[] {
  return Array.from({ length: pieces + 1 }, (_, piece) => {
    const t = piece / pieces;
    return stateBetween(
      space,
      stateBetween(space, entry, corner, t),
      stateBetween(space, corner, exit, t),
      t,
    );
  });
}
