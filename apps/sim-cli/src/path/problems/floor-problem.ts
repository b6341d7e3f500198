import type { Body, Floor, FloorMap, Goal, Knot, Robot, Scenario, State } from '@fleetweave/core';
import {
  bodyChecker,
  bodyOf,
  bodyRisk,
  driveChecker,
  driveSpace,
  euclideanSpace,
  indexFloor,
  InputError,
  poseOfState,
  proveOutOfReach,
  se2Space,
  steer,
} from '@fleetweave/core';
import { describePlace, norm } from '@fleetweave/core/internal';
import { verifyPlan } from '@fleetweave/multirobot';
import { carModel, unicycleModel, type Dynamics, type GoalRegion, type Problem } from '@fleetweave/planners';
import { chordsOf } from '@fleetweave/planners/internal';
import type { Posed } from './posed.js';

export interface FloorProblem {
  readonly kind: 'floor';
  readonly map: FloorMap;
  readonly robot: Robot;
  readonly goal: Goal;
}

/** What a planner searches: places, poses that slide, poses joined as the drive joins them, or the drive's controls. */
type Model = 'places' | 'sliding' | 'steered' | 'controls';

/** The first robot's trip, with the others away. */
export function floorProblemOf({ map, robots: [robot] }: Scenario, name = 'scenario'): FloorProblem {
  if (robot.goal) return { kind: 'floor', map, robot, goal: robot.goal };
  throw new InputError(
    `${name}: The first robot, "${robot.id}", has no goal. Give it one, or put another first.`,
  );
}

export function poseOnFloor(trip: FloorProblem, byControls: boolean, floor = indexFloor(trip.map)): Posed {
  const { map, robot, goal } = trip;
  const { id, shape, margin, drive, reverse, minTurnRadius, start } = robot;
  const body = bodyOf(robot);
  const model = modelOf(robot, byControls);
  const problem = problemOf(trip, floor, body, model);
  return {
    problem,
    subject: {
      map,
      body: { shape, margin },
      drive: model === 'steered' ? { drive, reverse, minTurnRadius } : model,
    },
    scene: { map, shape },
    goal: Float64Array.of(goal.x, goal.y, goal.theta ?? start.theta).slice(0, problem.space.size),
    *disprove() {
      if (!(yield* proveOutOfReach(floor, body, start, goal))) return undefined;
      return `No passage from ${describePlace(start)} to ${describePlace(goal)} is wide enough for "${id}".`;
    },
    riskOf: (motions, options) =>
      bodyRisk(
        map,
        { shape, steering: motions === 'planned' && model === 'steered' ? robot : undefined },
        options,
      ),
    finish(path, checker) {
      if (model === 'places' || model === 'controls') return path;
      const direct = goal.theta === undefined ? withoutLastTurn(path, robot, { ...problem, checker }) : path;
      return model === 'steered' ? chordsOf(direct, robot, bodyChecker(floor, body)) : direct;
    },
    lengthOf: (path) =>
      path.slice(1).reduce((sum, [x, y], at) => sum + norm(x - path[at][0], y - path[at][1]), 0),
    faultOf: (path) => faultOnFloor(trip, model, path),
  };
}

function modelOf({ shape, drive }: Robot, byControls: boolean): Model {
  if (byControls && drive !== 'holonomic') return 'controls';
  // A disc that can spin follows any line.
  if (shape.kind === 'disc' && drive !== 'car') return 'places';
  return drive === 'holonomic' ? 'sliding' : 'steered';
}

function problemOf(
  { robot, goal: { x, y, theta } }: FloorProblem,
  floor: Floor,
  body: Body,
  model: Model,
): Problem {
  const { bounds } = floor;
  const checker = bodyChecker(floor, body);
  const start = [robot.start.x, robot.start.y, robot.start.theta];
  if (model === 'places') {
    const space = euclideanSpace(bounds.slice(0, 2), bounds.slice(2));
    return { space, checker, start: start.slice(0, 2), goal: [x, y] };
  }
  const anyHeading: GoalRegion = {
    draw(random, out) {
      out.set([x, y, Math.PI * (2 * random() - 1)]);
    },
    contains: (state) => state[0] === x && state[1] === y,
  };
  const ends = { start, goal: theta === undefined ? anyHeading : [x, y, theta] };
  if (model === 'steered') {
    return {
      space: driveSpace(bounds, robot, body.outerRadius),
      checker: driveChecker(floor, body, robot),
      ...ends,
    };
  }
  const dynamics = model === 'controls' ? dynamicsOf(robot, body) : undefined;
  return { space: se2Space(bounds, body.outerRadius), checker, dynamics, ...ends };
}

function dynamicsOf(robot: Robot, { outerRadius }: Body): Dynamics {
  if (robot.drive === 'car') return carModel(robot);
  // Controls are drawn from a box, so even a robot with no limit needs one.
  return unicycleModel({
    ...robot,
    maxTurnRate: Math.min(robot.maxTurnRate, robot.maxSpeed / (2 * outerRadius)),
  });
}

/** Where any heading will do, a planner ends at a random one. This ends at the heading of arrival, if that is free. */
function withoutLastTurn(
  path: readonly State[],
  robot: Robot,
  { space, checker }: Problem,
): readonly State[] {
  const [before, end] = path.slice(-2);
  const arrival = steer(robot, poseOfState(before), { x: end[0], y: end[1] }).at(-1)?.to.theta ?? before[2];
  const direct = Float64Array.of(end[0], end[1], arrival);
  const isBetter =
    space.distance(before, direct) < space.distance(before, end) && checker.isMotionFree(before, direct);
  return isBetter ? [...path.slice(0, -1), direct] : path;
}

/** The verifier judges, since it shares no checker with the planners. */
function faultOnFloor(
  { map, robot, goal }: FloorProblem,
  model: Model,
  path: readonly State[],
): string | undefined {
  const trajectory: Knot[] = [];
  for (const state of path) {
    const [x, y] = state;
    const last = trajectory.at(-1);
    const t = last ? last.t + 1 + norm(x - last.x, y - last.y) : 0;
    trajectory.push({ t, x, y, theta: state.at(2) ?? robot.start.theta });
  }
  const untimed: Robot = {
    ...robot,
    maxSpeed: 1,
    maxAccel: Infinity,
    maxTurnRate: Infinity,
    drive: model === 'steered' ? robot.drive : 'holonomic',
    goal: model === 'places' ? { x: goal.x, y: goal.y } : goal,
  };
  const { violations } = verifyPlan({ map, robots: [untimed] }, { robots: [{ id: robot.id, trajectory }] });
  return violations.at(0)?.message;
}
