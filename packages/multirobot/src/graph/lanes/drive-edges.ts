import { motionLength, steer, type Motion, type Robot } from '@fleetweave/core';
import type { BodyRoadmap } from '../body-roadmap.js';
import { withHeadings } from '../../model/headings.js';

/**
 * The motions by which a robot follows edges of a lane roadmap from its start: a list for each edge, and
 * one more for the turn to its goal's heading. A disc spins, and backs up, where that suits it.
 */
export function driveEdges(robot: Robot, roadmap: BodyRoadmap, edges: readonly number[]): Motion[][] {
  const paths = edges.map((edge) => roadmap.pathOf(edge) ?? []);
  const isRound = Number.isNaN(roadmap.theta[0]);
  let pose = robot.start;
  const driven = (isRound ? faced(robot, paths) : paths).map((path) =>
    path.map((motion) => {
      // Headings that are one node differ by rounding.
      const joined = { ...motion, from: pose };
      pose = motion.to;
      return joined;
    }),
  );
  return [...driven, isRound ? steer(robot, pose, { x: pose.x, y: pose.y, theta: robot.goal?.theta }) : []];
}

function faced(robot: Robot, paths: readonly (readonly Motion[])[]): Motion[][] {
  const ways = paths.map((path) => path.filter((motion) => motionLength(motion) > 0));
  // A holonomic disc keeps its heading on the way, so that each motion stays whole.
  const route = withHeadings(
    ways.flat(),
    robot.drive === 'holonomic' ? { ...robot, goal: undefined } : robot,
  );
  let next = 0;
  return ways.map((way) => {
    const first = next;
    for (let left = way.length; left > 0; next++) if (motionLength(route[next]) > 0) left--;
    return route.slice(first, next);
  });
}
