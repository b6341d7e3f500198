import {
  bodyChecker,
  driveChecker,
  driveSpace,
  euclideanSpace,
  se2Space,
  type Body,
  type Floor,
  type Robot,
  type Space,
} from '@fleetweave/core';
import { destinationOf } from '@fleetweave/core/internal';
import type { GoalRegion, Problem } from '@fleetweave/planners';

export interface RobotProblem extends Problem {
  /** States are `[x, y, theta]`, or just `[x, y]` for a disc that can turn on the spot, whose heading blocks nothing. */
  readonly hasHeading: boolean;
  /** The same states with straight motions between them: a bridge across an aisle need not be drivable. */
  readonly samplingSpace: Space;
}

/** One robot's trip, as a planner sees it. */
export function robotProblem(floor: Floor, robot: Robot, body: Body): RobotProblem {
  const { bounds } = floor;
  const { start } = robot;
  const { x, y, theta } = destinationOf(robot);
  if (body.isDisc && robot.drive !== 'car') {
    const space = euclideanSpace(bounds.slice(0, 2), bounds.slice(2));
    const checker = bodyChecker(floor, body);
    return {
      hasHeading: false,
      space,
      samplingSpace: space,
      checker,
      start: [start.x, start.y],
      goal: [x, y],
    };
  }
  const anyHeading: GoalRegion = {
    draw(random, out) {
      out.set([x, y, Math.PI * (2 * random() - 1)]);
    },
  };
  return {
    hasHeading: true,
    space: driveSpace(bounds, robot, body.outerRadius),
    samplingSpace: se2Space(bounds, body.outerRadius),
    checker: driveChecker(floor, body, robot),
    start: [start.x, start.y, start.theta],
    goal: theta === undefined ? anyHeading : [x, y, theta],
  };
}
