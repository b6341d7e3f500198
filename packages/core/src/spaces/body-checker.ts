import type { Body } from '../bodies/body.js';
import { bodyClearance, isMotionFree, isPoseFree } from '../bodies/collision.js';
import { motionTurn } from '../bodies/motion.js';
import { HALF_TURN } from '../geometry/plane.js';
import type { Floor } from '../maps/floor.js';
import { bodyWorkspace } from './floor-workspace.js';
import { poseOfState } from './se2.js';
import type { MeasuringChecker } from './space.js';

/** Checks a body that slides freely over a floor, in `se2Space` or, without turning, in the plane. */
export function bodyChecker(floor: Floor, body: Body): MeasuringChecker {
  return {
    isFree: (state) => isPoseFree(floor, body, poseOfState(state)),
    isMotionFree(from, to) {
      const motion = { from: poseOfState(from), to: poseOfState(to), curvature: 0 };
      if (!body.isDisc && Math.abs(motionTurn(motion)) > HALF_TURN) return false;
      return isMotionFree(floor, body, motion);
    },
    clearance(state) {
      const pose = poseOfState(state);
      if (body.isDisc) return bodyClearance(floor, body, pose);
      // Without this cap, the polygon would be measured against every wall of the map.
      const cap = Math.max(0, floor.clearance(pose.x, pose.y)) + body.outerRadius;
      // A polygon that slides and turns at once closes a gap up to sqrt(2) times faster than the distance
      // grows, given a turn weight of at least its outer radius.
      return bodyClearance(floor, body, pose, cap) / Math.SQRT2;
    },
    workspace: bodyWorkspace(floor, body),
  };
}
