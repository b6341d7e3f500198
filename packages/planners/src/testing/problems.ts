import {
  armChecker,
  armSpace,
  bodyChecker,
  bodyOf,
  driveChecker,
  driveSpace,
  euclideanSpace,
  indexFloor,
  rigidQuery,
  runSearch,
  se2Space,
  seededRandom,
  stepBudget,
  type Arm,
  type Floor,
  type State,
  type Steering,
} from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import { stateBetween } from '../path.js';
import type { PathResult, Planner, Problem, SearchOptions, SolvedPath } from '../planner.js';

const BOUNDS = [0, 0, 10, 10] as const;
const DISC = bodyOf({ shape: { kind: 'disc', radius: 0.3 }, margin: 0 });
const PLANK = bodyOf({ shape: { kind: 'polygon', points: rectangle(-0.8, -0.2, 0.8, 0.2) }, margin: 0 });

/** Two rooms, parted by a very thin wall with a door that begins at (5, 7). */
function rooms(doorWidth: number): Floor {
  const walls = [rectangle(5, 0, 5.001, 7), rectangle(5, 7 + doorWidth, 5.001, 10)];
  return indexFloor({ kind: 'shapes', bounds: BOUNDS, obstacles: walls.map((polygon) => ({ polygon })) });
}

export function discProblem(doorWidth = 1): Problem {
  const space = euclideanSpace([0, 0], [10, 10]);
  return { space, checker: bodyChecker(rooms(doorWidth), DISC), start: [2, 2], goal: [8, 2] };
}

export function plankProblem(steering?: Steering): Problem {
  const floor = rooms(1.4);
  return {
    space: steering ? driveSpace(BOUNDS, steering) : se2Space(BOUNDS),
    checker: steering ? driveChecker(floor, PLANK, steering) : bodyChecker(floor, PLANK),
    start: [2, 2, 0],
    goal: [8, 2, -1],
  };
}

/** Three links that must fold to get past a post. */
export function armProblem(): Problem {
  const arm: Arm = {
    base: [5, 5],
    radius: 0.1,
    links: [{ length: 1.5, limits: [-2, 2] }, { length: 1 }, { length: 1 }],
  };
  const post = { circle: { center: [7.8, 5], radius: 0.5 } } as const;
  const floor = indexFloor({ kind: 'shapes', bounds: BOUNDS, obstacles: [post] });
  return { space: armSpace(arm), checker: armChecker(floor, arm), start: [-1, 0, 0], goal: [1, 0, 0] };
}

/** A strip, longer than the window is wide, on the wrong side of a wall that has no thickness. */
export function stripProblem(): Problem {
  const pane = (y0: number, z0: number, y1: number, z1: number): number[] =>
    [
      [y0, z0],
      [y1, z0],
      [y1, z1],
      [y0, z0],
      [y1, z1],
      [y0, z1],
    ].flatMap(([y, z]) => [0, y, z]);
  const wall = [pane(-9, -9, 9, 0), pane(-9, 2.5, 9, 9), pane(-9, 0, 0, 2.5), pane(2.5, 0, 9, 2.5)];
  return rigidQuery({
    world: Float64Array.from(wall.flat()),
    robot: Float64Array.from(pane(-1.4, -0.1, 1.4, 0.1)),
    low: [-3, -3, -3],
    high: [3, 3, 3],
    start: [-2, -2, -2, 0, 0, 0, 1],
    goal: [2, -2, -2, 0, 0, 0, 1],
  });
}

/** A user's own space, and a one-way street: a ring that can only be driven round in rising angle. */
export function ringProblem(): Problem {
  const ahead = (from: State, to: State): number => (to[0] - from[0] + 1) % 1;
  return {
    space: {
      size: 1,
      dimension: 1,
      distance: ahead,
      interpolate(from, to, fraction, out) {
        out[0] = (from[0] + fraction * ahead(from, to)) % 1;
      },
      fromUnitCube(unit, out) {
        out[0] = unit[0];
      },
    },
    checker: { isFree: () => true, isMotionFree: (from, to) => ahead(from, to) < 0.1 },
    start: [0.5],
    goal: [0.45],
  };
}

/** Whether each motion passes the checker, and so do many states along it. */
export function isDrivable({ space, checker }: Problem, path: readonly State[]): boolean {
  const fractions = Array.from({ length: 101 }, (_, step) => step / 100);
  return path
    .slice(1)
    .every(
      (to, at) =>
        checker.isMotionFree(path[at], to) &&
        fractions.every((fraction) => checker.isFree(stateBetween(space, path[at], to, fraction))),
    );
}

/** Runs a search that is meant to succeed. */
export function solve(
  planner: Planner,
  problem: Problem,
  seed = 1,
  options: Partial<SearchOptions> = {},
): SolvedPath {
  const result = runSearch(
    planner.search(problem, { random: seededRandom(seed), budget: stepBudget(50_000), ...options }),
  );
  if (result.status !== 'solved') throw new Error(`${planner.name}, seed ${seed}: ${result.reason}`);
  return result;
}

/** What a planner keeps in so many samples, solved or not. */
export function watch(
  planner: Planner,
  problem: Problem,
  samples: number,
  seed = 1,
): { states: State[]; edges: [State, State][]; result: PathResult } {
  const states: State[] = [];
  const edges: [State, State][] = [];
  const trace = {
    state: (state: State) => states.push(state.slice()),
    edge: (from: State, to: State) => edges.push([from.slice(), to.slice()]),
  };
  const result = runSearch(
    planner.search(problem, { random: seededRandom(seed), budget: stepBudget(samples), trace }),
  );
  return { states, edges, result };
}
