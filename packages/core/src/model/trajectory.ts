import { motionLength, motionTurn, poseAlong, type Motion } from '../bodies/motion.js';
import type { Pose } from '../geometry/plane.js';

/** A pose at `t` seconds, and how the robot goes on from it to the next. */
export interface Knot extends Pose {
  readonly t: number;
  /** The speed on leaving, which then changes steadily to reach the next knot on time. Without it, speed is constant. */
  readonly v?: number;
  /** Of the arc to the next knot; without it, the way is straight. */
  readonly curvature?: number;
}

/** Knots from `t: 0`, in rising time. After the last, the robot stays there for good. */
export type Trajectory = readonly Knot[];

/** A pose with a speed along the way, which is never negative. */
export interface MovingPose extends Pose {
  readonly speed: number;
}

/** Where a robot is, and how fast it goes, at any time. */
export function stateAt(trajectory: Trajectory, time: number): MovingPose {
  let before = 0;
  for (let after = trajectory.length; after - before > 1;) {
    const middle = (before + after) >> 1;
    if (trajectory[middle].t <= time) before = middle;
    else after = middle;
  }
  const knot = trajectory[before];
  const next = trajectory.at(before + 1);
  if (!next || time < knot.t) return { x: knot.x, y: knot.y, theta: knot.theta, speed: 0 };

  const motion = legBetween(knot, next);
  const length = motionLength(motion);
  const duration = next.t - knot.t;
  const elapsed = time - knot.t;
  const isOnTheSpot = length < 1e-9;
  const leaving = isOnTheSpot ? 0 : (knot.v ?? length / duration);
  const speed = leaving + (2 * (length / duration - leaving) * elapsed) / duration;
  const { x, y, theta } = poseAlong(
    motion,
    isOnTheSpot ? elapsed / duration : ((leaving + speed) * elapsed) / 2 / length,
  );
  return { x, y, theta, speed };
}

/** The time of a robot's last motion. */
export function trajectoryCost(trajectory: Trajectory): number {
  for (let end = trajectory.length - 1; end > 0; end--) {
    const motion = legBetween(trajectory[end - 1], trajectory[end]);
    if (motionLength(motion) > 1e-9 || Math.abs(motionTurn(motion)) > 1e-9) return trajectory[end].t;
  }
  return 0;
}

function legBetween(from: Knot, to: Knot): Motion {
  return { from, to, curvature: from.curvature ?? 0 };
}
