import { boundsOf } from '../geometry/convex.js';
import type { Bounds, Point, Pose } from '../geometry/plane.js';

/** How a position is spread, in square metres. */
export type Covariance = readonly [xx: number, xy: number, yy: number];

/** `covariances`, one for each corner, and `sigma` are there only if the obstacle's place is uncertain. */
export type Obstacle =
  | { readonly polygon: readonly Point[]; readonly covariances?: readonly Covariance[] }
  | { readonly circle: { readonly center: Point; readonly radius: number }; readonly sigma?: number };

/** Obstacles inside a rectangle whose edge is a wall. */
export interface ShapeMap {
  readonly kind: 'shapes';
  readonly bounds: Bounds;
  readonly obstacles: readonly Obstacle[];
}

/** An occupancy grid. A blocked cell is a full square, and so is everything outside the grid. */
export interface GridMap {
  readonly kind: 'grid';
  readonly width: number;
  readonly height: number;
  /** The side of a cell, in metres. */
  readonly resolution: number;
  /** The outer corner of cell (0, 0), and the direction of the rows. */
  readonly origin: Pose;
  /** 1 where blocked, at `row * width + column`. Row 0 is the bottom one. */
  readonly blocked: Uint8Array;
  /** The standard deviation, in metres, by which each connected obstacle may be shifted as a whole. */
  readonly sigma?: number;
}

/** A map as plain data, which can be cloned and sent to a thread. `indexFloor` makes it answer questions. */
export type FloorMap = ShapeMap | GridMap;

/** Whether any obstacle may be elsewhere than it is drawn. */
export function isUncertain(map: FloorMap): boolean {
  if (map.kind === 'grid') return Boolean(map.sigma);
  return map.obstacles.some((obstacle) => ('polygon' in obstacle ? obstacle.covariances : obstacle.sigma));
}

/** The world position of a point given in cells: a cell's centre is at (column + 0.5, row + 0.5). */
export function gridToWorld({ origin, resolution }: GridMap, column: number, row: number): Point {
  const cos = Math.cos(origin.theta) * resolution;
  const sin = Math.sin(origin.theta) * resolution;
  return [origin.x + cos * column - sin * row, origin.y + sin * column + cos * row];
}

/** A world position in cells, as `[column, row]`. Round both down for the cell that holds it. */
export function worldToGrid({ origin, resolution }: GridMap, x: number, y: number): Point {
  const cos = Math.cos(origin.theta) / resolution;
  const sin = Math.sin(origin.theta) / resolution;
  return [cos * (x - origin.x) + sin * (y - origin.y), cos * (y - origin.y) - sin * (x - origin.x)];
}

/** The least box that holds a map. That of a turned grid also holds floor that is off the grid. */
export function mapBounds(map: FloorMap): Bounds {
  if (map.kind === 'shapes') return map.bounds;
  const { width, height } = map;
  return boundsOf(
    [0, width].flatMap((column) => [0, height].flatMap((row) => gridToWorld(map, column, row))),
  );
}
