import { gridToWorld, type GridMap, type Knot } from '@fleetweave/core';
import type { Board } from './board.js';
import type { Path } from './instance.js';

/** A path as knots, in which a straight run or a wait of any length is one leg. */
export function trajectoryAlong(map: GridMap, { column, row }: Board, path: Path, theta: number): Knot[] {
  const knots: Knot[] = [];
  for (let t = 0; t < path.length; t++) {
    const cell = path[t];
    const isMidLeg =
      t > 0 &&
      t < path.length - 1 &&
      column[path[t - 1]] + column[path[t + 1]] === 2 * column[cell] &&
      row[path[t - 1]] + row[path[t + 1]] === 2 * row[cell];
    if (isMidLeg) continue;
    const place = gridToWorld(map, column[cell] + 0.5, row[cell] + 0.5);
    knots.push({ t, x: place[0], y: place[1], theta });
  }
  return knots;
}
