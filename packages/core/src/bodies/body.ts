import { boundsOf, convexGap, convexHull, isConvexGapBelow, type Convex } from '../geometry/convex.js';
import { norm, TOUCH, type Bounds, type Pose } from '../geometry/plane.js';
import { convexParts, polygonContains } from '../geometry/polygon.js';
import { pointSegmentDistanceSquared } from '../geometry/segments.js';
import { InputError } from '../input-error.js';
import type { Obstacle } from '../maps/floor-map.js';
import type { Robot } from '../model/robot.js';
import { motionLength, motionTurn, type Motion } from './motion.js';

/** A patch of floor: every point within `inflation` of one of the convex parts. */
export interface Region {
  readonly parts: readonly Convex[];
  readonly inflation: number;
}

/** What a robot takes up in its own frame, margin included. A disc is one inflated point. */
export interface Body extends Region {
  readonly isDisc: boolean;
  /** The smallest circle about the reference point that holds the body. */
  readonly outerRadius: number;
  /** The largest circle about the reference point that the body holds; 0 if that point is outside it. */
  readonly innerRadius: number;
}

/** A program that has only discs leaves the splitting of polygons out of its bundle by using this. */
export function discBody(radius: number): Body {
  if (!(radius >= 0 && isFinite(radius))) {
    throw new InputError(`The radius is ${radius}. Give a number of metres, 0 or more.`, ['radius']);
  }
  return { parts: [[0, 0]], inflation: radius, isDisc: true, outerRadius: radius, innerRadius: radius };
}

/** A robot's shape grown by its margin, with a concave footprint split into convex parts. */
export function bodyOf({ shape, margin }: Pick<Robot, 'shape' | 'margin'>): Body {
  if (shape.kind === 'disc') return discBody(shape.radius + margin);
  const { points } = shape;
  const edgeDistances = points.map((corner, at) =>
    Math.sqrt(pointSegmentDistanceSquared(0, 0, ...corner, ...points[(at + 1) % points.length])),
  );
  return {
    parts: convexParts(points),
    inflation: margin,
    isDisc: false,
    outerRadius: Math.max(...points.map(([x, y]) => norm(x, y))) + margin,
    innerRadius: Math.max(0, (polygonContains(points, 0, 0) ? 1 : -1) * Math.min(...edgeDistances) + margin),
  };
}

/** The floor that an obstacle covers, as it is drawn. */
export function regionOf(obstacle: Obstacle): Region {
  if ('polygon' in obstacle) return { parts: convexParts(obstacle.polygon), inflation: 0 };
  return { parts: [obstacle.circle.center], inflation: obstacle.circle.radius };
}

/** The floor that a body covers when it stands at a pose. */
export function placeBody(body: Body, pose: Pose): Region {
  return { parts: body.parts.map((part) => placePart(part, pose)), inflation: body.inflation };
}

/** A region that holds the body all through a motion. It is exact when nothing turns, and tight when short. */
export function sweepBody(body: Body, motion: Motion): Region {
  const { from, to } = motion;
  if (body.isDisc)
    return { parts: [[from.x, from.y, to.x, to.y]], inflation: body.inflation + bulge(body, motion) };
  return {
    parts: body.parts.map((part) => convexHull(placePart(part, from).concat(placePart(part, to)))),
    inflation: body.inflation + bulge(body, motion),
  };
}

/** The most that any point of the body strays from its chord: an eighth of its second derivative. */
export function bulge(body: Body, motion: Motion): number {
  const fromArc = motion.curvature === 0 ? 0 : Math.abs(motion.curvature) * motionLength(motion) ** 2;
  return (fromArc + (body.outerRadius - body.inflation) * motionTurn(motion) ** 2) / 8;
}

/** The distance between two regions; negative when they overlap. */
export function regionGap(a: Region, b: Region): number {
  let nearest = Infinity;
  for (const partOfA of a.parts) {
    for (const partOfB of b.parts) nearest = Math.min(nearest, convexGap(partOfA, partOfB));
  }
  return nearest - a.inflation - b.inflation;
}

/** Whether two regions do more than touch. Quicker than `regionGap`. */
export function regionsOverlap(a: Region, b: Region): boolean {
  const reach = a.inflation + b.inflation - TOUCH;
  return a.parts.some((partOfA) => b.parts.some((partOfB) => isConvexGapBelow(partOfA, partOfB, reach)));
}

export function regionBounds({ parts, inflation }: Region): Bounds {
  return boundsOf(parts.length === 1 ? parts[0] : parts.flatMap((part) => Array.from(part)), inflation);
}

function placePart(part: Convex, { x, y, theta }: Pose): number[] {
  const cos = Math.cos(theta);
  const sin = Math.sin(theta);
  const placed: number[] = [];
  for (let at = 0; at < part.length; at += 2) {
    placed.push(x + cos * part[at] - sin * part[at + 1], y + sin * part[at] + cos * part[at + 1]);
  }
  return placed;
}
