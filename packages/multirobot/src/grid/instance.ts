import type { Board } from './board.js';

/** Classical multi-agent path finding: a board, and each robot's first and last cell. */
export interface GridInstance {
  readonly board: Board;
  readonly starts: readonly number[];
  readonly goals: readonly number[];
}

/** An instance in which every goal can be reached. */
export interface MeasuredInstance extends GridInstance {
  /** The cost of each robot's shortest path, ignoring the other robots. */
  readonly shortest: readonly number[];
  /** If given, each robot keeps to its route, and may only wait along it. */
  readonly routes?: readonly Path[];
}

/** A robot's cell at each second up to its last move, so its cost is `length - 1`. A path is never changed. */
export type Path = readonly number[];

export function sumOfCosts(paths: readonly Path[]): number {
  return paths.reduce((sum, path) => sum + path.length - 1, 0);
}

export function makespan(paths: readonly Path[]): number {
  return paths.reduce((longest, path) => Math.max(longest, path.length - 1), 0);
}

/** Each robot's own path through a sequence of the fleet's configurations. */
export function pathsThrough(configurations: readonly ArrayLike<number>[]): Path[] {
  return Array.from(configurations[configurations.length - 1], (goal, robot) => {
    let cost = configurations.length - 1;
    while (cost > 0 && configurations[cost - 1][robot] === goal) cost--;
    const path = new Array<number>(cost + 1);
    for (let time = 0; time <= cost; time++) path[time] = configurations[time][robot];
    return path;
  });
}

export function lowerBound({ shortest }: MeasuredInstance): number {
  return shortest.reduce((sum, cost) => sum + cost, 0);
}
