import { norm, pointSegmentDistanceSquared } from '@fleetweave/core/internal';
import type { Waypoint } from '../../model/route.js';

/** Whether the robot can go straight from one waypoint to a later one. */
export type ShortcutTest = (from: Waypoint, to: Waypoint) => boolean;

/**
 * Pulls a path taut, keeping only the waypoints at which it has to turn. It splits at the point farthest
 * from each blocked shortcut (as Douglas and Peucker, 1973, simplify lines), which finds the corners, and
 * then drops or slides each corner while that shortens the way.
 */
export function straighten(path: readonly Waypoint[], isClear: ShortcutTest): Waypoint[] {
  const corners = [0];
  const split = (from: number, to: number): void => {
    const farthest = farthestBetween(path, from, to);
    if (farthest === undefined || isClear(path[from], path[to])) {
      corners.push(to);
    } else {
      split(from, farthest);
      split(farthest, to);
    }
  };
  split(0, path.length - 1);

  for (let pass = 0; pass < 2; pass++) {
    for (let at = 1; at + 1 < corners.length; at++) {
      const [before, after] = [corners[at - 1], corners[at + 1]];
      if (isClear(path[before], path[after])) corners.splice(at--, 1);
      else if (pass === 0) corners[at] = slide(path, before, corners[at], after, isClear);
    }
  }
  return corners.map((corner) => path[corner]);
}

/** Undefined when the path between is the shortcut itself. */
function farthestBetween(path: readonly Waypoint[], from: number, to: number): number | undefined {
  const [a, b] = [path[from], path[to]];
  let farthest: number | undefined;
  let most = 1e-12;
  for (let at = from + 1; at < to; at++) {
    const distance = pointSegmentDistanceSquared(path[at].x, path[at].y, a.x, a.y, b.x, b.y);
    if (distance > most) [farthest, most] = [at, distance];
  }
  return farthest;
}

function slide(
  path: readonly Waypoint[],
  before: number,
  corner: number,
  after: number,
  isClear: ShortcutTest,
): number {
  const [a, b] = [path[before], path[after]];
  const lengthThrough = ({ x, y }: Waypoint): number => norm(x - a.x, y - a.y) + norm(x - b.x, y - b.y);
  let best = corner;
  for (let step = (after - before) >> 2 || 1; step > 0; step >>= 1) {
    for (const other of [best - step, best + step]) {
      if (other <= before || other >= after || lengthThrough(path[other]) > lengthThrough(path[best]) - 1e-6)
        continue;
      // The leg that grows is the one more likely to be blocked.
      const isFree =
        other > best
          ? isClear(a, path[other]) && isClear(path[other], b)
          : isClear(path[other], b) && isClear(a, path[other]);
      if (isFree) best = other;
    }
  }
  return best;
}
