import type { Body, Floor, Goal, Pose, Robot } from '@fleetweave/core';
import { destinationOf } from '@fleetweave/core/internal';
import { PointSet, type Spot } from '../sites/point-set.js';
import { SPARE } from '../conflicts.js';

/** For each robot, whether a circle about its start, and one about its goal, is clear of walls and of the others'. */
export interface Roominess {
  readonly atStart: boolean;
  readonly atGoal: boolean;
}

/** How far straight ahead and behind a parked body is given room to turn, in outer radii. */
const EXIT_DISTANCES = [1, 2.1, -1, -2.1];
const HEADINGS_AT_A_TIGHT_GOAL = 8;

export function roominessOf(floor: Floor, robots: readonly Robot[], radii: readonly number[]): Roominess[] {
  const starts = areRoomy(
    floor,
    robots.map(({ start }) => start),
    radii,
  );
  const goals = areRoomy(floor, robots.map(destinationOf), radii);
  return robots.map((_, robot) => ({ atStart: starts[robot], atGoal: goals[robot] }));
}

/** The places that should be sites if a robot is to get out of its start and into its goal. */
export function approachesOf(robot: Robot, body: Body, { atStart, atGoal }: Roominess): Spot[] {
  const isRound = body.isDisc && robot.drive !== 'car';
  const around = ({ x, y, theta }: Goal, isRoomy: boolean): Spot[] => {
    if (isRound || isRoomy || theta === undefined) return [{ x, y }];
    return [0, ...EXIT_DISTANCES].map((distance) => ({
      x: x + distance * body.outerRadius * Math.cos(theta),
      y: y + distance * body.outerRadius * Math.sin(theta),
    }));
  };
  return [...around(robot.start, atStart), ...around(destinationOf(robot), atGoal)];
}

export function isAt(pose: Pose, { x, y, theta = pose.theta }: Goal): boolean {
  return x === pose.x && y === pose.y && theta === pose.theta;
}

export function posesAround({ x, y }: Spot, firstHeading: number): Pose[] {
  return Array.from({ length: HEADINGS_AT_A_TIGHT_GOAL }, (_, turn) => ({
    x,
    y,
    theta: firstHeading + (2 * Math.PI * turn) / HEADINGS_AT_A_TIGHT_GOAL,
  }));
}

function areRoomy(floor: Floor, places: readonly Spot[], radii: readonly number[]): boolean[] {
  const range = 2 * radii.reduce((a, b) => Math.max(a, b), 0) + SPARE;
  const points = new PointSet(floor.bounds, range);
  for (const place of places) points.add(place);
  return places.map(
    (place, at) =>
      floor.clearance(place.x, place.y, radii[at]) >= radii[at] &&
      points
        .within(place, range)
        .every((other) => other === at || points.distance(at, other) >= radii[at] + radii[other] + SPARE),
  );
}
