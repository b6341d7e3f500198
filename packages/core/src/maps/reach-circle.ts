import type { Body } from '../bodies/body.js';
import { convexGap, type Convex } from '../geometry/convex.js';
import { pointSegmentDistanceSquared } from '../geometry/segments.js';

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

type WallSegment = readonly [ax: number, ay: number, bx: number, by: number];

const DIRECTIONS = 16;

/**
 * A large circle that the body holds, in the body frame, by climbing from the middle of each part.
 * The radius is exact for the centre found, so a poor climb only makes a smaller circle.
 */
export function inscribedCircle(body: Body): Circle {
  const parts = body.parts.filter((part) => part.length >= 6);
  const outline = outlineOf(parts);
  const circleAt = (x: number, y: number): Circle => {
    if (!parts.some((part) => convexGap([x, y], part) < 1e-12)) return { x, y, radius: 0 };
    const nearest = Math.min(...outline.map((edge) => pointSegmentDistanceSquared(x, y, ...edge)));
    return { x, y, radius: Math.sqrt(nearest) + body.inflation };
  };

  let best: Circle = { x: 0, y: 0, radius: body.innerRadius };
  for (const edges of parts.map(edgesOf)) {
    const mean = (axis: number): number => edges.reduce((sum, edge) => sum + edge[axis], 0) / edges.length;
    const climbed = climb(circleAt(mean(0), mean(1)), body.outerRadius, circleAt);
    if (climbed.radius > best.radius * (1 + 1e-6)) best = climbed;
  }
  return best;
}

function climb(start: Circle, size: number, circleAt: (x: number, y: number) => Circle): Circle {
  let best = start;
  for (let step = size / 4; step > 1e-4 * size; step *= 0.8) {
    const { x, y } = best;
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const angle = (2 * Math.PI * direction) / DIRECTIONS;
      const tried = circleAt(x + step * Math.cos(angle), y + step * Math.sin(angle));
      if (tried.radius > best.radius * (1 + 1e-9)) best = tried;
    }
  }
  return best;
}

/** The edges that no two parts share. Neighbours run along a shared edge in opposite directions. */
function outlineOf(parts: readonly Convex[]): WallSegment[] {
  const edges = parts.flatMap(edgesOf);
  const present = new Set(edges.map((edge) => edge.join()));
  return edges.filter(([ax, ay, bx, by]) => !present.has([bx, by, ax, ay].join()));
}

function edgesOf(part: Convex): WallSegment[] {
  return Array.from({ length: part.length / 2 }, (_, corner) => {
    const next = (2 * corner + 2) % part.length;
    return [part[2 * corner], part[2 * corner + 1], part[next], part[next + 1]];
  });
}
