import type { Region } from '../bodies/body.js';
import type { Convex } from '../geometry/convex.js';
import type { Point } from '../geometry/plane.js';
import { convexParts, rectangle } from '../geometry/polygon.js';
import { gridToWorld, type FloorMap } from '../maps/floor-map.js';

/** Everything solid on a map, with a thick frame for the outside. */
export function solidsOf(map: FloorMap): Region[] {
  const solid = (polygon: readonly Point[]): Region => ({ parts: convexParts(polygon), inflation: 0 });
  const [minX, minY, maxX, maxY] = map.kind === 'grid' ? [0, 0, map.width, map.height] : map.bounds;
  const frame = [
    rectangle(-99, -99, minX, 99),
    rectangle(maxX, -99, 99, 99),
    rectangle(-99, -99, 99, minY),
    rectangle(-99, maxY, 99, 99),
  ];
  if (map.kind === 'shapes') {
    const obstacles = map.obstacles.map((obstacle) =>
      'polygon' in obstacle
        ? solid(obstacle.polygon)
        : { parts: [obstacle.circle.center], inflation: obstacle.circle.radius },
    );
    return [...frame.map(solid), ...obstacles];
  }
  const cells = [...map.blocked].flatMap((isBlocked, cell) => {
    const [column, row] = [cell % map.width, Math.floor(cell / map.width)];
    return isBlocked ? [rectangle(column, row, column + 1, row + 1)] : [];
  });
  return [...frame, ...cells].map((box) => solid(box.map(([column, row]) => gridToWorld(map, column, row))));
}

/** The gap to the nearest solid, by looking at every one. */
export function bruteGap({ parts, inflation }: Region, solids: readonly Region[]): number {
  const gaps = solids.flatMap((solid) =>
    solid.parts.flatMap((piece) => parts.map((part) => bruteConvexGap(part, piece) - solid.inflation)),
  );
  return Math.min(...gaps) - inflation;
}

/**
 * The signed distance as the widest separation along any axis that could matter: across an edge of either
 * shape, or through a corner of each.
 */
export function bruteConvexGap(a: Convex, b: Convex): number {
  const [cornersOfA, cornersOfB] = [cornersOf(a), cornersOf(b)];
  const normals = [cornersOfA, cornersOfB].flatMap((corners) =>
    corners.map(([x, y], at) => {
      const [nextX, nextY] = corners[(at + 1) % corners.length];
      return Math.atan2(x - nextX, nextY - y);
    }),
  );
  const links = cornersOfA.flatMap(([ax, ay]) => cornersOfB.map(([bx, by]) => Math.atan2(by - ay, bx - ax)));
  const separations = [...normals, ...links].map((angle) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [ofA, ofB] = [cornersOfA, cornersOfB].map((corners) => corners.map(([x, y]) => x * cos + y * sin));
    return Math.max(Math.min(...ofB) - Math.max(...ofA), Math.min(...ofA) - Math.max(...ofB));
  });
  return Math.max(...separations);
}

export function cornersOf(shape: Convex): Point[] {
  return Array.from({ length: shape.length / 2 }, (_, at) => [shape[2 * at], shape[2 * at + 1]]);
}

/** 0, 1 and evenly spaced fractions between. */
export function fractions(steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => step / steps);
}
