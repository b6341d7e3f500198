import { bodyClearance, isMotionFree, isPoseFree, poseAlong, type Floor, type Pose } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import type { CarPaths, Frame } from './car-paths.js';

/** Gives a pose near the first at which the body overlaps something on a path, or nothing if the path is free. */
export type PathTest = (floor: Floor, paths: CarPaths, frame: Frame, path: number) => Pose | undefined;

/** How far round the body to look, in pieces of a path. Further takes fewer looks, but dearer ones. */
const SIGHT = 2;

/** Proves a path free. Room round the body clears the way before and behind it, and what is left is swept. */
export function provingTest(): PathTest {
  return (floor, paths, frame, path) => {
    const { body, pieces } = paths;
    // The most that any point of the body moves in one piece.
    const stride = (paths.length / pieces) * (1 + (body.outerRadius - body.inflation) / paths.turnRadius);
    for (let proved = 0; proved < pieces;) {
      const piece = Math.floor(proved);
      const to = paths.poseAt(frame, path, piece + 1);
      const room = bodyClearance(floor, body, to, SIGHT * stride) / stride;
      if (room < 0) return to;
      if (room < piece + 1 - proved) {
        const motion = {
          from: paths.poseAt(frame, path, piece),
          to,
          curvature: paths.curvatureAt(path, piece),
        };
        if (!isMotionFree(floor, body, motion)) return poseAlong(motion, 0.5);
      }
      proved = piece + 1 + room;
    }
    return undefined;
  };
}

/** The paper's test: it tries evenly spaced poses from the start on, 600 by default, and sees nothing between them. */
export function steppingTest({ poses = 600 }: { readonly poses?: number } = {}): PathTest {
  checkCount('poses', poses);
  return (floor, { set, body }, frame, path) => {
    const arcs = set.actions[path];
    const steps = Math.ceil(poses / arcs.length);
    const pose = { x: frame.x, y: frame.y, theta: frame.theta };
    for (const { length, curvature } of arcs) {
      const turn = (length * curvature) / steps;
      const chord = turn === 0 ? length / steps : (2 * Math.sin(turn / 2)) / curvature;
      const cos = Math.cos(turn);
      const sin = Math.sin(turn);
      let stepX = chord * Math.cos(pose.theta + turn / 2);
      let stepY = chord * Math.sin(pose.theta + turn / 2);
      for (let step = 0; step < steps; step++) {
        pose.x += stepX;
        pose.y += stepY;
        pose.theta += turn;
        if (!isPoseFree(floor, body, pose)) return pose;
        const turnedX = cos * stepX - sin * stepY;
        stepY = sin * stepX + cos * stepY;
        stepX = turnedX;
      }
    }
    return undefined;
  };
}
