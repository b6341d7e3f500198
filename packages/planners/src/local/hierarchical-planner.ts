/**
 * The model-based hierarchical planner of Knepper and Mason, "Real-time informed path sampling for motion planning
 * search", 2012: D* Lite says how far the goal is from anywhere, and each cycle picks among short paths of the car.
 */
import type { Bounds, Budget, Floor, Goal, Motion, MovingPose, Robot, Trajectory } from '@fleetweave/core';
import { InputError, isMotionFree, steer } from '@fleetweave/core';
import { checkCount, checkPositive, norm } from '@fleetweave/core/internal';
import type { Locality, Selection } from '@fleetweave/samplers';
import { arcOf, arcsAhead, firstMetres, lengthOf, motionsOf, type Arc } from './arcs.js';
import { CarPaths, frameOf } from './car-paths.js';
import { choosePath } from './choose-path.js';
import { Guidance } from './guidance.js';
import { LocalSearch, type Findings } from './local-search.js';
import { provingTest, type PathTest } from './path-tests.js';
import { brakingDistance, timeArcs, type Pace } from './timing.js';

/** How a cycle chooses its tests, and how many it may make. */
export interface HierarchicalOptions {
  /** Made for this robot; `new CarPaths(robot)` by default. */
  readonly paths?: CarPaths;
  /** `hybridSelection()` by default. */
  readonly selection?: Selection;
  /** `calm()` by default. */
  readonly locality?: Locality;
  /** `provingTest()` by default. */
  readonly test?: PathTest;
  /** The most collision tests in a cycle; 350 by default, or no limit if `cycleTime` is given. */
  readonly testsPerCycle?: number;
  /** The most seconds that a cycle may take. */
  readonly cycleTime?: number;
  /** How near to the goal is near enough, where it cannot be reached exactly; 0.3 m by default. */
  readonly tolerance?: number;
}

/**
 * With `driving` the trajectory follows a survivor, and with `arriving` it ends at the goal. With the others the car
 * brakes along its last path or stands: no path of this cycle survived, or the grid shows no way to the goal.
 */
export type CycleStatus = 'driving' | 'arriving' | 'arrived' | 'no-survivor' | 'no-route';

/** What one step decided, and what it found on the way. */
export interface Cycle extends Findings {
  readonly status: CycleStatus;
  /** What to drive until the next cycle, from `t: 0`. It ends at rest, so a cycle that comes late does no harm. */
  readonly trajectory: Trajectory;
  /** The survivor that it follows. */
  readonly chosen?: number;
  /** By the grid, in metres, where tight places count for more. */
  readonly costToGo: number;
  readonly cycleMs: number;
}

const DEFAULT_TESTS = 350;
/** Of a cycle's time. The rest is for classing the survivors and choosing among them. */
const SHARE_FOR_TESTS = 0.7;
/** In metres a second. */
const STANDING = 1e-6;
/** Of the tolerance. */
const CREEP = 0.1;
const NOTHING_TRIED: Findings = {
  tested: [],
  chances: [],
  survivors: [],
  dropped: 0,
  sites: [],
  classes: [],
  isExhausted: false,
  samplingMs: 0,
};

/**
 * Steers one car, forwards only, to its goal. Call `step` once in each turn of a control loop.
 *
 * @example
 * const planner = new HierarchicalPlanner(indexFloor(map), robot, { cycleTime: 0.0125 });
 * const { status, trajectory } = planner.step({ x, y, theta, speed });
 */
export class HierarchicalPlanner {
  readonly paths: CarPaths;
  private readonly goal: Goal;
  private readonly pace: Pace;
  private readonly tolerance: number;
  private readonly guidance: Guidance;
  private readonly local: LocalSearch;
  /** The last way that was proved free, and what the car was doing on it. */
  private route: readonly Motion[] = [];
  private status: CycleStatus = 'driving';

  constructor(
    private floor: Floor,
    robot: Robot,
    private readonly options: HierarchicalOptions = {},
  ) {
    const { start, goal, maxSpeed, maxAccel, maxTurnRate } = robot;
    const { selection, locality, test = provingTest(), tolerance = 0.3 } = options;
    if (!goal) throw new InputError(`Robot "${robot.id}" has no goal to drive to. Give it one.`, ['goal']);
    checkCount('testsPerCycle', options.testsPerCycle);
    checkPositive('cycleTime', options.cycleTime);
    checkPositive('tolerance', tolerance);
    const paths = (this.paths = options.paths ?? new CarPaths(robot));
    paths.checkSuits(robot);
    this.goal = goal;
    this.tolerance = tolerance;
    // Slow enough for the tightest turn, so that any path can follow any other.
    const cruise = Math.min(maxSpeed, maxTurnRate * paths.turnRadius, Math.sqrt(maxAccel * paths.turnRadius));
    this.pace = { cruise, maxAccel };
    this.local = new LocalSearch(paths, test, { selection, locality });
    this.guidance = new Guidance(floor, paths.halfWidth, start, goal);
    // The one long search is made now, not in the first cycle.
    this.guidance.costFrom(start.x, start.y);
  }

  /** `changed` holds all that differs from the last floor, whose bounds the new one keeps. The tighter, the quicker. */
  setFloor(floor: Floor, changed: Bounds = floor.bounds): void {
    if (floor.bounds.some((edge, at) => edge !== this.floor.bounds[at])) {
      throw new InputError('The new floor has other bounds than the last. Make a new planner for it.');
    }
    this.floor = floor;
    this.guidance.setFloor(floor, changed);
  }

  step(state: MovingPose): Cycle {
    if (!Number.isFinite(state.x + state.y + state.theta + state.speed) || state.speed < -STANDING) {
      throw new InputError('A step needs finite x, y and theta, and a speed of 0 or more.');
    }
    const startedAt = performance.now();
    this.guidance.moveTo(state);
    const costToGo = this.guidance.costFrom(state.x, state.y);
    const { status, arcs, findings = NOTHING_TRIED, chosen } = this.decide(state, costToGo, startedAt);
    this.status = status;
    this.route = motionsOf(state, arcs);
    const trajectory = timeArcs(state, arcs, this.pace);
    return { ...findings, status, trajectory, chosen, costToGo, cycleMs: performance.now() - startedAt };
  }

  private decide(state: MovingPose, costToGo: number, startedAt: number): Decision {
    const { floor, paths, guidance, goal } = this;
    const approach = this.approach(state);
    if (approach) return { status: approach.length > 0 ? 'arriving' : 'arrived', arcs: approach };
    if (costToGo === Infinity) return { status: 'no-route', arcs: this.braking(state) };

    const frame = frameOf(state);
    const findings = this.local.search(floor, frame, this.budget(startedAt), this.status === 'no-survivor');
    const chosen = choosePath({ floor, paths, guidance, frame, goal }, findings.classes);
    if (chosen === undefined) return { status: 'no-survivor', arcs: this.braking(state), findings };
    return { status: 'driving', arcs: paths.set.actions[chosen], findings, chosen };
  }

  /** No path of the set ends at the goal, and one that runs on may meet a wall. So the last stretch is steered. */
  private approach(state: MovingPose): readonly Arc[] | undefined {
    const { paths, goal, tolerance } = this;
    if (this.status === 'arriving' || this.status === 'arrived') {
      const ahead = arcsAhead(this.route, state);
      // A real car stops a little short, and would otherwise creep for ever.
      const rest = state.speed <= STANDING && lengthOf(ahead) < CREEP * tolerance ? [] : ahead;
      if (this.endsAtGoal(state, rest)) return rest;
    }
    const distance = norm(goal.x - state.x, goal.y - state.y);
    if (distance > Math.max(paths.length, tolerance)) return undefined;

    const steering = { drive: 'car', reverse: false, minTurnRadius: paths.turnRadius } as const;
    const exact = steer(steering, state, goal).map(arcOf);
    const stop = this.braking(state);
    const isLoop = goal.theta === undefined && lengthOf(exact) > distance + Math.PI * paths.turnRadius;
    const canStop = lengthOf(exact) >= brakingDistance(state.speed, this.pace);
    const ways = [...(isLoop ? [stop] : []), ...(canStop ? [exact] : []), stop];
    return ways.find((arcs) => this.endsAtGoal(state, arcs));
  }

  private endsAtGoal(state: MovingPose, arcs: readonly Arc[]): boolean {
    const motions = motionsOf(state, arcs);
    const { x, y } = motions.at(-1)?.to ?? state;
    if (norm(this.goal.x - x, this.goal.y - y) > this.tolerance) return false;
    return motions.every((motion) => isMotionFree(this.floor, this.paths.body, motion));
  }

  /** Along the last route, which leaves room to stop, or straight on if there is none. */
  private braking(state: MovingPose): Arc[] {
    const distance = state.speed > STANDING ? brakingDistance(state.speed, this.pace) : 0;
    return firstMetres([...arcsAhead(this.route, state), { length: distance, curvature: 0 }], distance);
  }

  private budget(startedAt: number): Budget {
    const { cycleTime, testsPerCycle = cycleTime === undefined ? DEFAULT_TESTS : Infinity } = this.options;
    const deadline = cycleTime === undefined ? undefined : startedAt + 1000 * SHARE_FOR_TESTS * cycleTime;
    let tests = 0;
    // However short the time, a cycle makes one test, and so gets somewhere.
    return {
      expired: () =>
        ++tests > testsPerCycle || (deadline !== undefined && tests > 1 && performance.now() > deadline),
    };
  }
}

interface Decision {
  readonly status: CycleStatus;
  readonly arcs: readonly Arc[];
  readonly findings?: Findings;
  readonly chosen?: number;
}
