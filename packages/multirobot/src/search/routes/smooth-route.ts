import {
  isMotionFree,
  motionLength,
  poseAlong,
  discBody,
  type Body,
  type Floor,
  type Motion,
  type Robot,
} from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { withHeadings } from '../../model/headings.js';
import { roundCorners } from './round-corners.js';
import type { Route, Waypoint } from '../../model/route.js';
import { steerAlong } from './steer-along.js';
import { straighten } from './straighten.js';
import type { Capsule } from '../../model/footprint.js';

/** Shortcuts keep this share of the radius in hand, which leaves room for the arcs at their ends. */
const SPARE_ROOM = 0.08;

/** Whether something that is not on the map is in a capsule between two times. */
export type TrafficTest = (capsule: Capsule, from: number, until: number) => boolean;

/**
 * Straightens waypoints and rounds their corners, for a robot whose bounding circle can pass along them.
 * It keeps the detours that avoid traffic. Only a car, which may lack room to turn, can come up empty.
 * A robot that is under way begins at `leadIn`, on its line to the first waypoint, so that corner is rounded too.
 */
export function smoothRoute(
  waypoints: readonly Waypoint[],
  floor: Floor,
  robot: Robot,
  body: Body,
  isInTheWay?: TrafficTest,
  leadIn?: Waypoint,
): Route | undefined {
  const radius = body.outerRadius;
  const circle = discBody(radius);
  const [start, goal] = [waypoints[0], waypoints[waypoints.length - 1]];
  const roomAt = ({ x, y }: Waypoint): number => floor.clearance(x, y, radius * (1 + SPARE_ROOM));

  const isHindered = (motion: Motion, from: number, until: number): boolean =>
    isInTheWay !== undefined && meetsTraffic(isInTheWay, radius, motion, from, until);

  const corners = straighten(waypoints, (a, b) => {
    const room = a === start && b === goal ? radius : Math.max(radius, Math.min(roomAt(a), roomAt(b)));
    const line = { from: { x: a.x, y: a.y, theta: 0 }, to: { x: b.x, y: b.y, theta: 0 }, curvature: 0 };
    return floor.isCapsuleFree(a.x, a.y, b.x, b.y, room) && !isHindered(line, a.leave, b.arrive);
  });
  if (robot.drive === 'car') {
    return steerAlong(
      corners,
      robot,
      (motion, from, until) => isMotionFree(floor, body, motion) && !isHindered(motion, from, until),
    );
  }
  const path = roundCorners(leadIn ? [leadIn, ...corners] : corners, robot, 2 * radius, (arc, corner) => {
    const lead = norm(corner.x - arc.from.x, corner.y - arc.from.y) / robot.maxSpeed;
    return isMotionFree(floor, circle, arc) && !isHindered(arc, corner.arrive - lead, corner.leave + lead);
  });
  return withHeadings(path, robot);
}

/** Whether a circle meets anything, if it follows a motion at a steady pace between two times. */
export function meetsTraffic(
  isInTheWay: TrafficTest,
  radius: number,
  motion: Motion,
  from: number,
  until: number,
): boolean {
  const length = motionLength(motion);
  const pieces = Math.max(
    1,
    Math.ceil(length / (2 * radius)),
    Math.ceil(4 * length * Math.abs(motion.curvature)),
  );
  const swept = radius + (Math.abs(motion.curvature) * (length / pieces) ** 2) / 4;
  const pace = (until - from) / pieces;
  for (let piece = 0, a = motion.from; piece < pieces; piece++) {
    const b = poseAlong(motion, (piece + 1) / pieces);
    const capsule = { ax: a.x, ay: a.y, bx: b.x, by: b.y, radius: swept };
    if (isInTheWay(capsule, from + piece * pace, from + (piece + 1) * pace)) return true;
    a = b;
  }
  return false;
}
