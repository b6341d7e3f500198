import { norm, wrapAngle, type Pose } from '../geometry/plane.js';

/**
 * One leg of a route: a straight line, or the shorter arc of `curvature` (left of the direction of
 * travel is positive). The heading turns the shorter way, in step with distance. With no length it is a spin.
 */
export interface Motion {
  readonly from: Pose;
  readonly to: Pose;
  readonly curvature: number;
  /** A limit of the place, such as a lane's. The robot's own holds as well. */
  readonly maxSpeed?: number;
}

/** The angle through which the direction of travel turns. */
export function motionBend({ from, to, curvature }: Motion): number {
  if (curvature === 0) return 0;
  const sine = (curvature * norm(to.x - from.x, to.y - from.y)) / 2;
  return 2 * Math.asin(Math.max(-1, Math.min(1, sine)));
}

/** The angle through which the heading turns. */
export function motionTurn({ from, to }: Motion): number {
  return wrapAngle(to.theta - from.theta);
}

/** The way that the reference point travels, in metres; 0 for a spin. */
export function motionLength(motion: Motion): number {
  const { from, to, curvature } = motion;
  return curvature === 0 ? norm(to.x - from.x, to.y - from.y) : motionBend(motion) / curvature;
}

/** The direction of travel, at a fraction of the way. */
export function courseAlong(motion: Motion, fraction: number): number {
  const { from, to } = motion;
  return Math.atan2(to.y - from.y, to.x - from.x) + (fraction - 0.5) * motionBend(motion);
}

/** Where a motion has got to after a share of it, from 0 to 1. */
export function poseAlong(motion: Motion, fraction: number): Pose {
  const { from, to } = motion;
  if (fraction <= 0) return from;
  if (fraction >= 1) return to;
  const theta = from.theta + fraction * motionTurn(motion);
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const halfBend = motionBend(motion) / 2;
  if (halfBend === 0) return { x: from.x + fraction * dx, y: from.y + fraction * dy, theta };

  // The chord of a part of an arc is the whole chord, scaled and turned.
  const scale = Math.sin(fraction * halfBend) / Math.sin(halfBend);
  const cos = scale * Math.cos((fraction - 1) * halfBend);
  const sin = scale * Math.sin((fraction - 1) * halfBend);
  return { x: from.x + cos * dx - sin * dy, y: from.y + sin * dx + cos * dy, theta };
}

/** The part of a motion between two fractions of the way. */
export function sliceMotion(motion: Motion, start: number, end: number): Motion {
  const { curvature, maxSpeed } = motion;
  const slice = { from: poseAlong(motion, start), to: poseAlong(motion, end), curvature };
  return maxSpeed === undefined ? slice : { ...slice, maxSpeed };
}

/** The pose after driving along an arc that turns the heading by an angle. A negative `way` is driven backwards. */
export function poseAfter({ x, y, theta }: Pose, way: number, turn: number): Pose {
  const chord = turn === 0 ? way : (way * Math.sin(turn / 2)) / (turn / 2);
  const course = theta + turn / 2;
  return { x: x + chord * Math.cos(course), y: y + chord * Math.sin(course), theta: wrapAngle(theta + turn) };
}
