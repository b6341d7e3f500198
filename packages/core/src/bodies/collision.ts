import { TOUCH, type Pose } from '../geometry/plane.js';
import type { Floor } from '../maps/floor.js';
import { bulge, placeBody, sweepBody, type Body, type Region } from './body.js';
import { motionLength, motionTurn, poseAlong, type Motion } from './motion.js';

/** A motion that cannot be proved free in pieces this short, in metres, counts as a collision. */
export const FINEST_PIECE = 1e-4;

/** The distance from a body to the nearest wall, up to `cap`; negative when it overlaps one. */
export function bodyClearance(floor: Floor, body: Body, pose: Pose, cap = Infinity): number {
  if (body.isDisc) return floor.clearance(pose.x, pose.y, cap + body.inflation) - body.inflation;
  return regionClearance(floor, placeBody(body, pose), cap);
}

/** Whether a body overlaps nothing solid. It may touch. */
export function isPoseFree(floor: Floor, body: Body, pose: Pose): boolean {
  return bodyClearance(floor, body, pose, 0) >= -TOUCH;
}

/** Proves a motion free by halving it until a region that holds each piece is clear. It takes no fixed step. */
export function isMotionFree(floor: Floor, body: Body, motion: Motion): boolean {
  const { from, to, curvature } = motion;
  const slack = bulge(body, motion);
  const isClear = body.isDisc
    ? floor.isCapsuleFree(from.x, from.y, to.x, to.y, body.inflation + slack)
    : regionClearance(floor, sweepBody(body, motion), 0) >= -TOUCH;
  if (isClear || slack === 0) return isClear;
  if (motionLength(motion) + body.outerRadius * Math.abs(motionTurn(motion)) < FINEST_PIECE) return false;

  const middle = poseAlong(motion, 0.5);
  return (
    isPoseFree(floor, body, middle) &&
    isMotionFree(floor, body, { from, to: middle, curvature }) &&
    isMotionFree(floor, body, { from: middle, to, curvature })
  );
}

function regionClearance(floor: Floor, { parts, inflation }: Region, cap: number): number {
  let nearest = cap + inflation;
  for (const part of parts) {
    nearest = floor.convexClearance(part, Math.max(0, nearest));
    if (nearest < inflation - TOUCH) break;
  }
  return nearest - inflation;
}
