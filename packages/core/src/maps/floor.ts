import { boundsOf, convexGap, isConvexGapBelow, type Convex } from '../geometry/convex.js';
import { TOUCH, type Bounds } from '../geometry/plane.js';
import { pointSegmentDistanceSquared, segmentDistanceSquared } from '../geometry/segments.js';
import { Tiling, type TileContents } from '../geometry/tiling.js';
import { mapBounds, type FloorMap } from './floor-map.js';
import { solidTest, type SolidTest } from './solid.js';
import { WALL_STRIDE, wallsOf } from './walls.js';

/** Exact distances to whatever is solid. A `cap` is the most that the caller needs to know: less is faster. */
export interface Floor {
  readonly bounds: Bounds;
  /** The distance from a point to the nearest wall; negative inside an obstacle. */
  clearance(x: number, y: number, cap?: number): number;
  /** Whether a disc can slide from a to b. */
  isCapsuleFree(ax: number, ay: number, bx: number, by: number, radius: number): boolean;
  /** The distance from a convex shape to the nearest wall; negative when it overlaps an obstacle. */
  convexClearance(shape: Convex, cap: number): number;
}

/** For some of a floor's pads, by their numbers, a smaller radius. */
export type Thinning = ReadonlyMap<number, number>;

/** Files a map's walls for quick questions. Do it once, and share the floor: it takes time on a large map. */
export function indexFloor(map: FloorMap): Floor {
  return new TiledFloor(fileWalls(map, wallsOf(map)));
}

/**
 * Floors with further solid capsules on them, each given as ax, ay, bx, by and a radius. They share one
 * index, so that a fleet can afford a floor for each robot.
 */
export function indexPaddedFloors(map: FloorMap, pads: Float64Array): (thinning?: Thinning) => Floor {
  const own = wallsOf(map);
  const walls = new Float64Array(pads.length + own.length);
  walls.set(pads);
  walls.set(own, pads.length);
  let radii = 0;
  for (let at = 4; at < pads.length; at += WALL_STRIDE) radii += pads[at];
  // Tiles much smaller than the pads would each list the same ones.
  const filed = fileWalls(map, walls, (WALL_STRIDE * radii) / (pads.length || 1));
  return (thinning) => new TiledFloor(filed, thinning);
}

/** Every kind of map becomes its walls, filed under square tiles, and a test for the solid side. */
interface FiledWalls {
  readonly bounds: Bounds;
  readonly isSolid: SolidTest;
  readonly walls: Float64Array;
  readonly tiling: Tiling;
  readonly tiles: TileContents;
}

function fileWalls(map: FloorMap, walls: Float64Array, minSide = 0): FiledWalls {
  const wallCount = walls.length / WALL_STRIDE;
  const bounds = mapBounds(map);
  const tiling = Tiling.withAbout(bounds, 2 * wallCount, minSide);
  const halfDiagonal = 0.71 * tiling.side;
  const tiles = tiling.sort(
    wallCount,
    (wall) =>
      boundsOf(walls.subarray(wall * WALL_STRIDE, wall * WALL_STRIDE + 4), walls[wall * WALL_STRIDE + 4]),
    (wall, x, y) => distanceToAxis(walls, wall, x, y) - walls[wall * WALL_STRIDE + 4] <= halfDiagonal,
  );
  return { bounds, isSolid: solidTest(map), walls, tiling, tiles };
}

class TiledFloor implements Floor {
  readonly bounds: Bounds;
  private readonly isSolid: SolidTest;
  private readonly walls: Float64Array;
  private readonly tiling: Tiling;
  private readonly tiles: TileContents;
  private readonly wallEnds = new Float64Array(4);

  constructor(
    filed: FiledWalls,
    private readonly thinning?: Thinning,
  ) {
    this.bounds = filed.bounds;
    this.isSolid = filed.isSolid;
    this.walls = filed.walls;
    this.tiling = filed.tiling;
    this.tiles = filed.tiles;
  }

  clearance(x: number, y: number, cap = Infinity): number {
    let range = Math.min(cap, this.tiling.side);
    let nearest = this.nearestWall(x, y, range);
    while (nearest >= range && range < cap) {
      range = Math.min(cap, 2 * range);
      nearest = this.nearestWall(x, y, range);
    }
    return nearest > 0 && this.isSolid(x, y) ? -nearest : nearest;
  }

  isCapsuleFree(ax: number, ay: number, bx: number, by: number, radius: number): boolean {
    const { tiling, walls } = this;
    const { first, items } = this.tiles;
    const lowY = Math.min(ay, by) - radius;
    const highY = Math.max(ay, by) + radius;
    const lastRow = tiling.rowAt(highY);
    for (let row = tiling.rowAt(lowY); row <= lastRow; row++) {
      // Only the stretch of the segment that is within reach of this row.
      const bottom = tiling.minY + row * tiling.side - radius;
      const enters = ay === by ? 0 : clampToUnit((bottom - ay) / (by - ay));
      const leaves = ay === by ? 1 : clampToUnit((bottom + tiling.side + 2 * radius - ay) / (by - ay));
      const lowX = ax + Math.min(enters * (bx - ax), leaves * (bx - ax)) - radius;
      const highX = ax + Math.max(enters * (bx - ax), leaves * (bx - ax)) + radius;
      const end = first[row * tiling.columns + tiling.columnAt(highX) + 1];
      for (let at = first[row * tiling.columns + tiling.columnAt(lowX)]; at < end; at++) {
        const w = items[at] * WALL_STRIDE;
        const room = Math.max(TOUCH, radius + walls[w + 4] - TOUCH);
        const distance = segmentDistanceSquared(
          ax,
          ay,
          bx,
          by,
          walls[w],
          walls[w + 1],
          walls[w + 2],
          walls[w + 3],
        );
        if (distance >= room * room) continue;
        if (distance < Math.max(TOUCH, radius + this.radiusOf(items[at]) - TOUCH) ** 2) return false;
      }
    }
    return !this.isSolid(ax, ay);
  }

  convexClearance(shape: Convex, cap: number): number {
    const { tiling, walls, wallEnds } = this;
    const { first, items } = this.tiles;
    const [minX, minY, maxX, maxY] = boundsOf(shape, cap);
    let nearest = cap;
    for (let row = tiling.rowAt(minY); row <= tiling.rowAt(maxY); row++) {
      const end = first[row * tiling.columns + tiling.columnAt(maxX) + 1];
      for (let at = first[row * tiling.columns + tiling.columnAt(minX)]; at < end; at++) {
        const w = items[at] * WALL_STRIDE;
        const radius = walls[w + 4];
        for (let i = 0; i < 4; i++) wallEnds[i] = walls[w + i];
        const isFar =
          Math.min(wallEnds[0], wallEnds[2]) - radius > maxX ||
          Math.max(wallEnds[0], wallEnds[2]) + radius < minX ||
          Math.min(wallEnds[1], wallEnds[3]) - radius > maxY ||
          Math.max(wallEnds[1], wallEnds[3]) + radius < minY;
        if (isFar) continue;
        const ownRadius = this.radiusOf(items[at]);
        if (isConvexGapBelow(shape, wallEnds, nearest + ownRadius))
          nearest = Math.min(nearest, convexGap(shape, wallEnds) - ownRadius);
      }
    }
    if (nearest < -TOUCH) return nearest;

    // No wall cuts the shape, so it lies wholly on the side that its middle does.
    let sumX = 0;
    let sumY = 0;
    for (let at = 0; at < shape.length; at += 2) {
      sumX += shape[at];
      sumY += shape[at + 1];
    }
    return this.isSolid((2 * sumX) / shape.length, (2 * sumY) / shape.length) ? -Infinity : nearest;
  }

  private nearestWall(x: number, y: number, range: number): number {
    const { tiling, walls } = this;
    const { first, items } = this.tiles;
    const firstColumn = tiling.columnAt(x - range);
    const lastColumn = tiling.columnAt(x + range);
    const lastRow = tiling.rowAt(y + range);
    let nearest = range;
    for (let row = tiling.rowAt(y - range); row <= lastRow; row++) {
      const end = first[row * tiling.columns + lastColumn + 1];
      for (let at = first[row * tiling.columns + firstColumn]; at < end; at++) {
        const wall = items[at];
        const distance = distanceToAxis(walls, wall, x, y);
        if (distance - walls[wall * WALL_STRIDE + 4] >= nearest) continue;
        nearest = Math.min(nearest, distance - this.radiusOf(wall));
      }
    }
    return nearest;
  }

  /** The look-up is slow, so a wall is first tried at its full radius. */
  private radiusOf(wall: number): number {
    return this.thinning?.get(wall) ?? this.walls[wall * WALL_STRIDE + 4];
  }
}

function distanceToAxis(walls: Float64Array, wall: number, x: number, y: number): number {
  const w = wall * WALL_STRIDE;
  return Math.sqrt(pointSegmentDistanceSquared(x, y, walls[w], walls[w + 1], walls[w + 2], walls[w + 3]));
}

function clampToUnit(value: number): number {
  return value < 0 ? 0 : value > 1 ? 1 : value;
}
