import { motionLength, type Motion, type Pose, type Robot } from '@fleetweave/core';
import { sliceMotion, wrapAngle } from '@fleetweave/core/internal';
import { flowsInto } from './free-flow.js';
import { lengthOf, type Route } from './route.js';

/** Robots see best ahead, so they back up only where that saves at least this share of the driving time. */
export const RELUCTANCE_TO_REVERSE = 0.05;
/** A motion must turn by less than pi, with room for rounding. */
const WIDEST_TURN = 3;

/**
 * Makes a route of a path whose `theta` is the direction of travel, for a holonomic or differential robot
 * that has room to turn anywhere along it.
 */
export function withHeadings(path: readonly Motion[], robot: Robot): Route {
  const goalHeading = robot.goal?.theta;
  if (path.length === 0) return spin(robot.start, goalHeading);
  return robot.drive === 'holonomic'
    ? turnEvenly(path, robot.start.theta, goalHeading)
    : faceTheWay(path, robot, goalHeading);
}

function turnEvenly(path: readonly Motion[], startHeading: number, goalHeading = startHeading): Route {
  const turn = wrapAngle(goalHeading - startHeading);
  const motions =
    Math.abs(turn) > WIDEST_TURN
      ? path.flatMap((motion) => [sliceMotion(motion, 0, 0.5), sliceMotion(motion, 0.5, 1)])
      : path;
  const turnPerMetre = turn / lengthOf(path);
  let theta = startHeading;
  return motions.map((motion) => {
    const from = facing(motion.from, theta);
    theta += turnPerMetre * motionLength(motion);
    return { ...motion, from, to: facing(motion.to, theta) };
  });
}

function faceTheWay(path: readonly Motion[], robot: Robot, goalHeading: number | undefined): Route {
  const route: Motion[] = [];
  let pose = robot.start;
  const stretches = smoothStretches(path);
  for (const stretch of stretches) {
    const endHeading = stretch === stretches.at(-1) ? goalHeading : undefined;
    const spinTime = (offset: number): number => {
      const before = wrapAngle(stretch[0].from.theta + offset - pose.theta);
      const after =
        endHeading === undefined ? 0 : wrapAngle(endHeading - stretch[stretch.length - 1].to.theta - offset);
      return (Math.abs(before) + Math.abs(after)) / robot.maxTurnRate;
    };
    const reluctance = (RELUCTANCE_TO_REVERSE * lengthOf(stretch)) / robot.maxSpeed;
    const offset = robot.reverse && spinTime(Math.PI) + reluctance < spinTime(0) ? Math.PI : 0;
    route.push(...spin(pose, stretch[0].from.theta + offset));
    for (const motion of stretch) {
      const { from, to } = motion;
      pose = facing(to, to.theta + offset);
      route.push({ ...motion, from: facing(from, from.theta + offset), to: pose });
    }
  }
  return [...route, ...spin(pose, goalHeading)];
}

function smoothStretches(path: readonly Motion[]): Motion[][] {
  const stretches: Motion[][] = [];
  path.forEach((motion, at) => {
    if (at > 0 && flowsInto(path[at - 1], motion)) stretches[stretches.length - 1].push(motion);
    else stretches.push([motion]);
  });
  return stretches;
}

function spin(from: Pose, heading = from.theta): Motion[] {
  const turn = wrapAngle(heading - from.theta);
  if (Math.abs(turn) < 1e-7) return [];
  const whole = { from, to: facing(from, from.theta + turn), curvature: 0 };
  if (Math.abs(turn) <= WIDEST_TURN) return [whole];
  const halfway = facing(from, from.theta + turn / 2);
  return [
    { ...whole, to: halfway },
    { ...whole, from: halfway },
  ];
}

function facing({ x, y }: Pose, theta: number): Pose {
  return { x, y, theta };
}
