import {
  isPoseFree,
  motionLength,
  placeBody,
  poseAlong,
  regionGap,
  type Goal,
  type Motion,
  type Pose,
  type Robot,
} from '@fleetweave/core';
import { courseAlong, destinationOf, norm, wrapAngle } from '@fleetweave/core/internal';
import type { Itinerary } from '../model/route.js';
import type { Instance } from '../model/strategy.js';

const SAMPLES = 12;
const ROUNDING = 1e-6;

/** Replays itineraries that move one robot at a time, and lists what is wrong with them. */
export function itineraryFaults(
  { floor, robots, bodies }: Instance,
  itineraries: readonly Itinerary[],
  spare = 0,
): string[] {
  const faults = new Set<string>();
  const poses = robots.map(({ start }) => start);
  const legs = itineraries.flatMap((own, robot) => own.map((leg) => ({ ...leg, robot })));
  let clock = -Infinity;
  for (const { robot, motion, from, until } of legs.sort((a, b) => a.from - b.from)) {
    const { id } = robots[robot];
    if (from < clock) faults.add(`${id} moves while another does`);
    if (!isNear(poses[robot], motion.from)) faults.add(`${id} jumps`);
    if (!suitsDrive(robots[robot], motion)) faults.add(`${id} moves as its drive cannot`);
    for (let sample = 0; sample <= SAMPLES; sample++) {
      const pose = poseAlong(motion, sample / SAMPLES);
      const region = placeBody(bodies[robot], pose);
      if (!isPoseFree(floor, bodies[robot], pose)) faults.add(`${id} hits a wall`);
      poses.forEach((standing, other) => {
        const reach = bodies[robot].outerRadius + bodies[other].outerRadius + spare;
        if (other === robot || norm(standing.x - pose.x, standing.y - pose.y) > reach) return;
        const gap = regionGap(region, placeBody(bodies[other], standing));
        if (gap < spare - ROUNDING) faults.add(`${id} comes too near ${robots[other].id}`);
      });
    }
    poses[robot] = motion.to;
    clock = until;
  }
  robots.forEach((robot, at) => {
    if (!isNear(poses[at], destinationOf(robot))) faults.add(`${robot.id} does not arrive`);
  });
  return [...faults];
}

function isNear(pose: Pose, { x, y, theta = pose.theta }: Goal): boolean {
  return norm(x - pose.x, y - pose.y) < ROUNDING && Math.abs(wrapAngle(theta - pose.theta)) < ROUNDING;
}

function suitsDrive({ drive, reverse, minTurnRadius }: Robot, motion: Motion): boolean {
  if (drive === 'holonomic') return true;
  if (motionLength(motion) < ROUNDING) return drive !== 'car' || isNear(motion.from, motion.to);
  const facesCourse = [0, 1].every((fraction) => {
    const slip = courseAlong(motion, fraction) - poseAlong(motion, fraction).theta;
    return Math.abs(Math.sin(slip)) < 1e-3 && (reverse || Math.cos(slip) > 0);
  });
  return facesCourse && Math.abs(motion.curvature) * minTurnRadius < 1 + ROUNDING;
}
