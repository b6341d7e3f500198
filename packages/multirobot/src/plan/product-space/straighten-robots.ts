import type { Random, Search, State } from '@fleetweave/core';
import { randomIndex, randomNormal } from '@fleetweave/core/internal';
import { freeFlowTime } from '../../model/free-flow.js';
import { mergeMotions } from '../../model/merge-motions.js';
import type { Fleet } from './fleet.js';
import type { Stride } from './stride.js';

/** A joint motion is cut into about this many steps in all, so that a robot can swerve in one and not the rest. */
const STEPS = 16;
const TRIES_PER_ROBOT = 400;
const TRIES_PER_SLICE = 16;
/** To keep motions few, each is charged the time to drive this share of the body's radius. */
const MOTION_CHARGE = 0.1;
/** A robot that dawdles and then dashes holds up those who pass after it, so an even pace is worth something. */
const UNEVENNESS_CHARGE = 0.5;

/**
 * A joint shortcut fails if any robot needs its detour, so most detours survive it. This straightens one
 * robot at a time while the rest move as before, and returns each robot's strides.
 */
export function* straightenRobots(fleet: Fleet, path: readonly State[], random: Random): Search<Stride[][]> {
  const { robots, bodies } = fleet.instance;
  const states = yield* subdivide(fleet, path);
  const steps = states.length - 1;
  const pathOf = (robot: number, stops: readonly State[]): RobotPath => {
    const driver = robots[robot];
    const strides = fleet.stridesThrough(robot, stops);
    const route = mergeMotions(
      driver.start,
      strides.flatMap(({ legs }) => legs.map(({ motion }) => motion)),
    );
    const charge = (MOTION_CHARGE * bodies[robot].outerRadius) / driver.maxSpeed;
    const { space } = fleet.members[robot];
    const haste = stops.slice(1).reduce((sum, stop, step) => sum + space.distance(stops[step], stop) ** 2, 0);
    const unevenness = (UNEVENNESS_CHARGE * Math.sqrt(steps * haste)) / driver.maxSpeed;
    return { stops, strides, cost: freeFlowTime(route, driver) + charge * route.length + unevenness };
  };
  const paths = robots.map((_, robot) =>
    pathOf(
      robot,
      states.map((state) => fleet.partOf(state, robot)),
    ),
  );

  const total = TRIES_PER_ROBOT * robots.length;
  for (let done = 0; done < total; done++) {
    if (done % TRIES_PER_SLICE === 0) yield { stage: 'shortening', done, total };
    const robot = done % robots.length;
    const [first, last] = done < robots.length ? [0, steps] : drawSpan(steps, random);
    const changed = pathOf(robot, redraw(fleet, robot, paths[robot].stops, first, last, random));
    let isBetter = changed.cost < (1 - 1e-4) * paths[robot].cost;
    for (let step = first; isBetter && step < last; step++) {
      isBetter = fleet.isStrideFree(
        robot,
        changed.strides[step],
        paths.map(({ strides }) => strides[step]),
      );
    }
    if (isBetter) paths[robot] = changed;
  }
  return paths.map(({ strides }) => strides);
}

/** One robot's share of a joint path: its state at each joint state, and its strides between them. */
interface RobotPath {
  readonly stops: readonly State[];
  readonly strides: Stride[];
  readonly cost: number;
}

function* subdivide(fleet: Fleet, path: readonly State[]): Search<State[]> {
  const { space } = fleet;
  const lengths = path.slice(1).map((state, at) => space.distance(path[at], state));
  const stepLength = lengths.reduce((sum, length) => sum + length, 0) / STEPS;
  const states = [path[0]];
  for (const [at, length] of lengths.entries()) {
    const count = Math.round(length / stepLength);
    const chain = [path[at]];
    for (let step = 1; step < count; step++) {
      chain.push(new Float64Array(space.size));
      space.interpolate(path[at], path[at + 1], step / count, chain[step]);
    }
    chain.push(path[at + 1]);
    // Robots that spin or steer pass these states at other moments than they did in the whole motion.
    const isFree = chain.slice(1).every((state, step) => fleet.isMotionFree(chain[step], state));
    states.push(...chain.slice(isFree ? 1 : -1));
    yield { stage: 'shortening' };
  }
  return states;
}

function drawSpan(steps: number, random: Random): [number, number] {
  const ends = [0, 1].map(() => Math.max(0, Math.min(steps, randomIndex(random, steps + 5) - 2)));
  return [Math.min(...ends), Math.max(...ends)];
}

/** The same stops, but going directly from `first` to `last`, or by way of one stop between them, nudged. */
function redraw(
  fleet: Fleet,
  robot: number,
  stops: readonly State[],
  first: number,
  last: number,
  random: Random,
): State[] {
  const { space } = fleet.members[robot];
  const redrawn = [...stops];
  const join = (from: number, to: number): void => {
    // The robot may set off late or arrive early, to let another by.
    const [leaves, arrives] = random() < 0.6 ? [0, to - from] : drawSpan(to - from, random);
    for (let at = from + 1; at < to; at++) {
      if (at - from <= leaves) redrawn[at] = redrawn[from];
      else if (at - from >= arrives) redrawn[at] = redrawn[to];
      else {
        redrawn[at] = new Float64Array(space.size);
        space.interpolate(redrawn[from], redrawn[to], (at - from - leaves) / (arrives - leaves), redrawn[at]);
      }
    }
  };
  if (last - first < 2 || random() < 0.4) {
    join(first, last);
    return redrawn;
  }
  const via = first + 1 + randomIndex(random, last - first - 1);
  const spread = 2 * fleet.instance.bodies[robot].outerRadius * 0.05 ** random();
  redrawn[via] = stops[via].map((value, axis) => (axis < 2 ? value + spread * randomNormal(random) : value));
  join(first, via);
  join(via, last);
  return redrawn;
}
