import { boundsOf, convexParts } from '@fleetweave/core/internal';
import type { Bounds, Convex, FloorMap, GridMap, Obstacle, ShapeMap } from '@fleetweave/core';
import Flatbush from 'flatbush';
import type { Outline } from './outline.js';

/** A map as solid convex pieces in the world frame. The planners' index of walls is not trusted here. */
export interface Obstacles {
  /** The longest stretch, in metres, that is worth asking about at once. */
  readonly stride: number;
  /** At least the pieces within `padding` of the segment from a to b, the outside of the map among them. */
  near(ax: number, ay: number, bx: number, by: number, padding: number): readonly Outline[];
}

const NONE: readonly Outline[] = [];

/** `border` is how thick a wall stands for the outside of the map. */
export function obstaclesOf(map: FloorMap, border: number): Obstacles {
  return map.kind === 'grid' ? new CellObstacles(map) : shapeObstacles(map, border);
}

export function piecesOf(obstacle: Obstacle): Outline[] {
  return 'polygon' in obstacle
    ? convexParts(obstacle.polygon).map((part) => solid(part))
    : [solid(obstacle.circle.center, obstacle.circle.radius)];
}

function shapeObstacles({ bounds, obstacles }: ShapeMap, border: number): Obstacles {
  const [minX, minY, maxX, maxY] = bounds;
  const outside: Bounds[] = [
    [minX - border, minY - border, minX, maxY + border],
    [maxX, minY - border, maxX + border, maxY + border],
    [minX - border, minY - border, maxX + border, minY],
    [minX - border, maxY, maxX + border, maxY + border],
  ];
  const pieces = [...outside.map((box) => solid(cornersOf(box))), ...obstacles.flatMap(piecesOf)];
  const boxes = new Flatbush(pieces.length);
  for (const { parts, inflation } of pieces) boxes.add(...boundsOf(parts[0], inflation));
  boxes.finish();
  return {
    stride: Math.sqrt(((maxX - minX) * (maxY - minY)) / pieces.length),
    near: (ax, ay, bx, by, padding) =>
      boxes.search(...boundsOf([ax, ay, bx, by], padding)).map((piece) => pieces[piece]),
  };
}

/** A grid is its own index: the blocked cells of a window are read as they are needed, and joined. */
class CellObstacles implements Obstacles {
  readonly stride: number;
  private readonly cos: number;
  private readonly sin: number;

  constructor(private readonly map: GridMap) {
    this.stride = 4 * map.resolution;
    this.cos = Math.cos(map.origin.theta) / map.resolution;
    this.sin = Math.sin(map.origin.theta) / map.resolution;
  }

  near(ax: number, ay: number, bx: number, by: number, padding: number): readonly Outline[] {
    const { cos, sin } = this;
    const { origin, resolution } = this.map;
    const columnA = cos * (ax - origin.x) + sin * (ay - origin.y);
    const columnB = cos * (bx - origin.x) + sin * (by - origin.y);
    const rowA = cos * (ay - origin.y) - sin * (ax - origin.x);
    const rowB = cos * (by - origin.y) - sin * (bx - origin.x);
    const cells = padding / resolution;
    const left = Math.floor(Math.min(columnA, columnB) - cells);
    const right = Math.floor(Math.max(columnA, columnB) + cells) + 1;
    const bottom = Math.floor(Math.min(rowA, rowB) - cells);
    const top = Math.floor(Math.max(rowA, rowB) + cells) + 1;
    let found: Bounds[] | undefined;
    for (let row = bottom; row < top; row++) {
      if (!this.isClear(row, left, right)) this.addRuns(row, [left, bottom, right, top], (found ??= []));
    }
    return found ? found.map((box) => this.solidOf(box)) : NONE;
  }

  private isClear(row: number, left: number, right: number): boolean {
    const { width, height, blocked } = this.map;
    if (left < 0 || row < 0 || right > width || row >= height) return false;
    for (let cell = row * width + left, end = row * width + right; cell < end; cell++) {
      if (blocked[cell] > 0) return false;
    }
    return true;
  }

  /** Each run of blocked cells, grown up and down, so that no seam in a flat wall hides an overlap's depth. */
  private addRuns(row: number, window: Bounds, found: Bounds[]): void {
    for (let start = window[0], end; start < window[2]; start = end + 1) {
      end = this.endOfRun(row, start, window[2]);
      if (end === start || isListed(found, row, start, end)) continue;
      let low = row;
      let high = row + 1;
      while (low > window[1] && this.endOfRun(low - 1, start, end) === end) low--;
      while (high < window[3] && this.endOfRun(high, start, end) === end) high++;
      found.push([start, low, end, high]);
    }
  }

  private solidOf(cells: Bounds): Outline {
    const { origin, resolution } = this.map;
    const cos = this.cos * resolution ** 2;
    const sin = this.sin * resolution ** 2;
    const corners = cornersOf(cells);
    for (let at = 0; at < corners.length; at += 2) {
      const column = corners[at];
      const row = corners[at + 1];
      corners[at] = origin.x + cos * column - sin * row;
      corners[at + 1] = origin.y + sin * column + cos * row;
    }
    return solid(corners);
  }

  /** The first free column from `start` on, or `limit`. Everything off the grid is blocked. */
  private endOfRun(row: number, start: number, limit: number): number {
    const { width, height, blocked } = this.map;
    if (row < 0 || row >= height) return limit;
    let column = start;
    while (column < limit && (column < 0 || column >= width || blocked[row * width + column] > 0)) column++;
    return column;
  }
}

function isListed(found: readonly Bounds[], row: number, start: number, end: number): boolean {
  return found.some((box) => box[0] === start && box[2] === end && box[3] > row);
}

function cornersOf([minX, minY, maxX, maxY]: Bounds): number[] {
  return [minX, minY, maxX, minY, maxX, maxY, minX, maxY];
}

function solid(corners: Convex, inflation = 0): Outline {
  return { parts: [corners], inflation, arm: 0 };
}
