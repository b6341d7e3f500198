import {
  isMotionFree,
  poseOfState,
  productSpace,
  type Checker,
  type Pose,
  type Space,
  type State,
} from '@fleetweave/core';
import type { ControlPoints } from '@fleetweave/planners';
import { robotProblem, type RobotProblem } from '../../search/routes/robot-problem.js';
import type { Instance } from '../../model/strategy.js';
import { posesAreApart, stridesStayApart, type Pair } from './stay-apart.js';
import { endOf, strideOf, type Stride } from './stride.js';

/**
 * A fleet as one body. Its state is the robots' states end to end, and it checks the joint motion that is
 * driven, in which the robots make their strides together.
 */
export class Fleet implements Checker {
  readonly members: readonly RobotProblem[];
  readonly space: Space;
  readonly start: State;
  private readonly offsets = [0];

  constructor(
    readonly instance: Instance,
    private readonly spareBetween: (a: number, b: number) => number = () => 0,
  ) {
    const { robots, bodies } = instance;
    this.members = robots.map((robot, at) => robotProblem(instance.floorFor(robot), robot, bodies[at]));
    this.space = productSpace(this.members.map(({ space }) => space));
    this.start = Float64Array.from(this.members.flatMap(({ start }) => Array.from(start)));
    this.members.forEach(({ space }, at) => this.offsets.push(this.offsets[at] + space.size));
  }

  /** The robots' places on the floor, for a planner that follows potentials. */
  get controlPoints(): ControlPoints {
    const { floor, robots } = this.instance;
    const { bounds } = floor;
    return {
      workspace: {
        low: bounds.slice(0, 2),
        high: bounds.slice(2),
        clearance: ([x, y]) => floor.clearance(x, y),
      },
      locate: (state) => robots.flatMap((_, at) => [state[this.offsets[at]], state[this.offsets[at] + 1]]),
    };
  }

  /** A view of one robot's numbers. */
  partOf(state: State, robot: number): State {
    return state.subarray(this.offsets[robot], this.offsets[robot + 1]);
  }

  poseIn(state: State, robot: number): Pose {
    const at = this.offsets[robot];
    return { x: state[at], y: state[at + 1], theta: this.members[robot].hasHeading ? state[at + 2] : 0 };
  }

  isFree(state: State): boolean {
    return this.members.every(
      ({ checker }, robot) =>
        this.isClearOfEarlier(state, robot) && checker.isFree(this.partOf(state, robot)),
    );
  }

  /** Whether a robot keeps its distance from those listed before it. */
  isClearOfEarlier(state: State, robot: number): boolean {
    const pose = this.poseIn(state, robot);
    for (let other = 0; other < robot; other++) {
      if (!posesAreApart(this.pairOf(robot, other), pose, this.poseIn(state, other))) return false;
    }
    return true;
  }

  isMotionFree(from: State, to: State): boolean {
    const strides: Stride[] = [];
    return this.instance.robots.every((robot, at) => {
      const stride = strideOf(robot, this.poseIn(from, at), this.poseIn(to, at));
      const isFree = this.isStrideFree(at, stride, strides);
      strides.push(stride);
      return isFree;
    });
  }

  /** Whether a robot's stride avoids the map and the other robots' strides, which are listed in the fleet's order. */
  isStrideFree(robot: number, stride: Stride, strides: readonly Stride[]): boolean {
    const { robots, bodies } = this.instance;
    const floor = this.instance.floorFor(robots[robot]);
    return (
      stride.legs.every(({ motion }) => isMotionFree(floor, bodies[robot], motion)) &&
      strides.every((other, at) => at === robot || stridesStayApart(this.pairOf(robot, at), stride, other))
    );
  }

  /** A robot's strides through its own states, with true headings where the states have none. */
  stridesThrough(robot: number, states: readonly State[]): Stride[] {
    const { hasHeading } = this.members[robot];
    const driver = this.instance.robots[robot];
    let pose = driver.start;
    return states.slice(1).map((state, step) => {
      const { x, y, theta } = poseOfState(state);
      const lastHeading = step === states.length - 2 ? driver.goal?.theta : undefined;
      const stride = strideOf(driver, pose, { x, y, theta: hasHeading ? theta : lastHeading });
      pose = hasHeading ? { x, y, theta } : endOf(stride);
      return stride;
    });
  }

  private pairOf(a: number, b: number): Pair {
    const { bodies } = this.instance;
    return { a: bodies[a], b: bodies[b], spare: this.spareBetween(a, b) };
  }
}
