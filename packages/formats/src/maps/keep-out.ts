import { gridToWorld, worldToGrid, type FloorMap, type GridMap, type Obstacle } from '@fleetweave/core';
import { boundsOf, checkLimit, convexGap, rectangle } from '@fleetweave/core/internal';

/** In cells. An area that only touches a cell, give or take rounding, leaves it free. */
const GRAZE = 1e-3;

/** A map with what a mask forbids added to its obstacles. The two need not share a frame or a resolution. */
export function masked(map: FloorMap, mask: GridMap): FloorMap {
  if (map.kind === 'grid') return maskedGrid(map, mask);
  return { ...map, obstacles: [...map.obstacles, ...keepOutAreas(mask)] };
}

/** The forbidden pixels as rectangles: runs along a row, joined with equal runs in the rows above. */
function keepOutAreas(mask: GridMap): Extract<Obstacle, { polygon: unknown }>[] {
  const { width, height, blocked } = mask;
  const boxes: { left: number; right: number; bottom: number; top: number }[] = [];
  const lastAt = new Map<number, (typeof boxes)[number]>();
  for (let row = 0; row < height; row++) {
    const cells = blocked.subarray(row * width, (row + 1) * width);
    for (let left = cells.indexOf(1), right; left >= 0; left = cells.indexOf(1, right)) {
      right = cells.indexOf(0, left);
      if (right < 0) right = width;
      checkLimit('vertices', 4 * boxes.length, 'Clean the speckles off the keep-out mask.');
      const below = lastAt.get(left);
      if (below?.top === row && below.right === right) below.top++;
      else lastAt.set(left, boxes[boxes.push({ left, right, bottom: row, top: row + 1 }) - 1]);
    }
  }
  return boxes.map(({ left, right, bottom, top }) => ({
    polygon: rectangle(left, bottom, right, top).map((corner) => gridToWorld(mask, ...corner)),
  }));
}

/** Every cell that the mask reaches into is blocked. */
function maskedGrid(map: GridMap, mask: GridMap): GridMap {
  const blocked = map.blocked.slice();
  const isAligned = map.origin.theta === mask.origin.theta;
  for (const { polygon } of keepOutAreas(mask)) {
    const area = polygon.flatMap((corner) => worldToGrid(map, ...corner));
    const [minX, minY, maxX, maxY] = boundsOf(area, -GRAZE);
    for (let row = Math.max(0, Math.floor(minY)); row < Math.min(map.height, maxY); row++) {
      for (let column = Math.max(0, Math.floor(minX)); column < Math.min(map.width, maxX); column++) {
        if (isAligned || reachesInto(area, column, row)) blocked[row * map.width + column] = 1;
      }
    }
  }
  return { ...map, blocked };
}

function reachesInto(area: readonly number[], column: number, row: number): boolean {
  const cell = rectangle(column + GRAZE, row + GRAZE, column + 1 - GRAZE, row + 1 - GRAZE);
  return convexGap(area, cell.flat()) <= 0;
}
