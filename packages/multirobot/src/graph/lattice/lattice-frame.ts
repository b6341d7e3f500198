import type { FloorMap, Point } from '@fleetweave/core';
import { boundsOf } from '@fleetweave/core/internal';
import { wallDirection } from '../../model/walls.js';

const USUAL_NODES = 4000;
const MOST_NODES = 250_000;

export interface Frame {
  /** The position of node (0, 0). */
  readonly origin: Point;
  readonly angle: number;
  readonly spacing: number;
  readonly columns: number;
  readonly rows: number;
}

/** Where to lay a lattice for a disc: along the walls, and coarser on a larger map. */
export function frameFor(map: FloorMap, radius: number): Frame {
  const angle = wallDirection(map);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turnBack = (x: number, y: number): Point => [cos * x + sin * y, cos * y - sin * x];
  let minX, minY, maxX, maxY;
  if (map.kind === 'grid') {
    [minX, minY] = turnBack(map.origin.x, map.origin.y);
    [maxX, maxY] = [minX + map.width * map.resolution, minY + map.height * map.resolution];
  } else {
    const [left, bottom, right, top] = map.bounds;
    [minX, minY, maxX, maxY] = boundsOf(
      [left, right].flatMap((x) => [bottom, top].flatMap((y) => turnBack(x, y))),
    );
  }

  const area = (maxX - minX) * (maxY - minY);
  let spacing = Math.min(1.5 * radius, Math.max(0.7 * radius, Math.sqrt(area / USUAL_NODES)));
  // Where the disc fits in a cell, cell centres are the lanes that the map was drawn for.
  if (map.kind === 'grid' && map.resolution >= 2 * radius)
    spacing = map.resolution / Math.ceil(map.resolution / (4 * radius));
  spacing *= Math.max(1, Math.sqrt(area / MOST_NODES) / spacing);
  const [firstX, firstY] = [minX - spacing / 2, minY - spacing / 2];
  return {
    origin: [cos * firstX - sin * firstY, sin * firstX + cos * firstY],
    angle,
    spacing,
    columns: Math.ceil((maxX - minX) / spacing) + 2,
    rows: Math.ceil((maxY - minY) / spacing) + 2,
  };
}
