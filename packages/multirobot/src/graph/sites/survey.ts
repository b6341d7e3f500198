import type { Floor, Random } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { nearestWall, type WallPoint } from '../../model/walls.js';
import type { Spot } from './point-set.js';

const FREE_PROBES = 200;
const MOST_PROBES = 5000;

/** An estimate, from a few probes. */
export function freeAreaOf(floor: Floor, random: Random): number {
  const [minX, minY, maxX, maxY] = floor.bounds;
  let [probes, free] = [0, 0];
  for (; probes < MOST_PROBES && free < FREE_PROBES; probes++) {
    if (floor.clearance(minX + random() * (maxX - minX), minY + random() * (maxY - minY)) > 0) free++;
  }
  return ((maxX - minX) * (maxY - minY) * (free + 1)) / (probes + 1);
}

/** The nearest point of a wall to a free spot. Undefined midway between two walls. */
export function wallFoot(floor: Floor, { x, y }: Spot, clearance: number): WallPoint | undefined {
  const foot = nearestWall(floor, x, y, 1.001 * clearance);
  return foot && Math.abs(norm(foot.normalX, foot.normalY) - 1) < 0.01 ? foot : undefined;
}

export function awayFrom(foot: WallPoint, distance: number): Spot {
  return { x: foot.x + distance * foot.normalX, y: foot.y + distance * foot.normalY };
}
