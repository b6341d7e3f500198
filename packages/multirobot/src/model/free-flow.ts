import { motionLength, type Motion, type Robot } from '@fleetweave/core';
import { courseAlong, motionTurn, wrapAngle } from '@fleetweave/core/internal';
import type { Route } from './route.js';

/** A motion shorter than this, in metres, is a spin. */
export const NO_LENGTH = 1e-9;
/** Knots need distinct times, so even a robot that turns at any rate takes this long over a spin. */
const SHORTEST_SPIN = 1e-3;
/** A change of course below this, in radians, is rounding and no corner. */
export const NO_CORNER = 1e-5;

/** The quickest way through one motion with nobody about: speed up, cruise, brake. */
export interface Trapezoid {
  readonly length: number;
  readonly speedLimit: number;
  /** The most that the robot may enter with, given the corner before it. */
  readonly entryLimit: number;
  readonly speedUpLength: number;
  readonly brakeLength: number;
  readonly duration: number;
}

export function freeFlow(route: Route, robot: Robot): Trapezoid[] {
  const { maxAccel } = robot;
  const lengths = route.map((motion) => (motionLength(motion) < NO_LENGTH ? 0 : motionLength(motion)));
  const limits = route.map((motion, at) => speedLimit(motion, lengths[at], robot));
  const entryLimits = route.map((motion, at) =>
    at > 0 && flowsInto(route[at - 1], motion) ? Math.min(limits[at - 1], limits[at]) : 0,
  );
  const speeds = [...entryLimits, 0];
  const speedAfter = (speed: number, length: number): number =>
    length === 0 ? speed : Math.sqrt(speed ** 2 + 2 * maxAccel * length);
  for (let at = 0; at < route.length; at++) {
    speeds[at + 1] = Math.min(speeds[at + 1], speedAfter(speeds[at], lengths[at]));
  }
  for (let at = route.length - 1; at >= 0; at--) {
    speeds[at] = Math.min(speeds[at], speedAfter(speeds[at + 1], lengths[at]));
  }

  return route.map((motion, at) => {
    const [length, entry, exit] = [lengths[at], speeds[at], speeds[at + 1]];
    const peak = Math.min(limits[at], speedAfter(Math.sqrt((entry ** 2 + exit ** 2) / 2), length / 2));
    const speedUpLength = (peak ** 2 - entry ** 2) / (2 * maxAccel);
    const brakeLength = (peak ** 2 - exit ** 2) / (2 * maxAccel);
    const duration =
      length === 0
        ? Math.max(SHORTEST_SPIN, Math.abs(motionTurn(motion)) / robot.maxTurnRate)
        : (2 * peak - entry - exit) / maxAccel + (length - speedUpLength - brakeLength) / peak;
    return {
      length,
      speedLimit: limits[at],
      entryLimit: entryLimits[at],
      speedUpLength,
      brakeLength,
      duration,
    };
  });
}

/** What a route costs a robot that has the floor to itself. */
export function freeFlowTime(route: Route, robot: Robot): number {
  return freeFlow(route, robot).reduce((sum, run) => sum + run.duration, 0);
}

/** Whether a robot can pass from one motion to the next without a jump in its direction of travel. */
export function flowsInto(before: Motion, after: Motion): boolean {
  return (
    motionLength(before) >= NO_LENGTH &&
    motionLength(after) >= NO_LENGTH &&
    Math.abs(wrapAngle(courseAlong(after, 0) - courseAlong(before, 1))) < NO_CORNER
  );
}

function speedLimit(motion: Motion, length: number, robot: Robot): number {
  if (length === 0) return 0;
  const inArc = Math.sqrt(robot.maxAccel / Math.abs(motion.curvature));
  const whileTurning = (robot.maxTurnRate * length) / Math.abs(motionTurn(motion));
  return Math.min(robot.maxSpeed, motion.maxSpeed ?? Infinity, inArc, whileTurning);
}
