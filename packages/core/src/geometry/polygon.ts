import earcut from 'earcut';
import { convexHull, type Convex } from './convex.js';
import type { Bounds, Point } from './plane.js';

/** The corners of a box, counter-clockwise from the lowest. */
export function rectangle(...[minX, minY, maxX, maxY]: Bounds): Point[] {
  return [
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
  ];
}

/** Positive when the corners run counter-clockwise. */
export function signedArea(polygon: readonly Point[]): number {
  let twice = 0;
  for (let to = 0, from = polygon.length - 1; to < polygon.length; from = to++) {
    twice += (polygon[from][0] - polygon[to][0]) * (polygon[from][1] + polygon[to][1]);
  }
  return twice / 2;
}

export function polygonContains(polygon: readonly Point[], x: number, y: number): boolean {
  let inside = false;
  for (let to = 0, from = polygon.length - 1; to < polygon.length; from = to++) {
    const a = polygon[from];
    const b = polygon[to];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** Convex pieces that together cover a simple polygon exactly. */
export function convexParts(polygon: readonly Point[]): Convex[] {
  const hull = convexHull(polygon.flat());
  const hullCorners = Array.from({ length: hull.length / 2 }, (_, i): Point => [
    hull[2 * i],
    hull[2 * i + 1],
  ]);
  if (signedArea(hullCorners) <= Math.abs(signedArea(polygon)) * (1 + 1e-12)) return [hull];

  const corners = earcut(polygon.flat());
  return Array.from({ length: corners.length / 3 }, (_, triangle) =>
    convexHull(corners.slice(3 * triangle, 3 * triangle + 3).flatMap((corner) => polygon[corner])),
  );
}
