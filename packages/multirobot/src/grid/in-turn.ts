import type { Progress, Random } from '@fleetweave/core';
import { shuffle } from '@fleetweave/core/internal';
import { NONE } from '../joint/roadmap.js';
import { finderFor } from './finder-for.js';
import { WORK_BETWEEN_YIELDS } from './path-finder.js';
import { makespan, type MeasuredPuzzle, type Path } from './puzzle.js';
import { stepDown, type Slopes } from './slopes.js';
import { MOST_BYTES, Timetable, timetableBytes } from './timetable.js';

export interface TurnOptions {
  readonly random: Random;
  /** How many orders to try. */
  readonly orders: number;
}

export type TurnOutcome = { readonly paths: readonly Path[] } | { readonly stuck: readonly number[] };

export interface TurnProgress extends Progress {
  /** The robots that most often found no way, in the last order that failed. */
  readonly stuck: readonly number[];
}

/**
 * Prioritized planning (Erdmann and Lozano-Perez, 1987): each robot in turn takes its quickest path round
 * those before it, short trips first. One that finds no way sends the robots on its shortest path to the back
 * of the queue. If that goes on too long, it all starts again with the most often stuck at the front.
 */
export function* planInTurn(
  puzzle: MeasuredPuzzle,
  slopes: Slopes,
  { random, orders }: TurnOptions,
): Generator<TurnProgress, TurnOutcome, void> {
  const { board, shortest } = puzzle;
  let order = [...shortest.keys()].sort((a, b) => shortest[a] - shortest[b]);
  let horizon = 2 * shortest[order[order.length - 1]] + 33;
  let stuck: number[] = [];
  for (let tried = 0; tried < orders && timetableBytes(board, horizon) <= MOST_BYTES; tried++) {
    const timetable = new Timetable(puzzle, horizon);
    const finder = finderFor(puzzle, slopes, timetable);
    const paths = shortest.map((): Path => []);
    const timesStuck = shortest.map(() => 0);
    const queue = [...order];
    let turn = 0;
    let pause = 0;
    // The queue grows while it is read.
    for (const robot of queue) {
      let path = finder.quickestPath(robot, horizon, 0, random);
      if (!path) {
        timesStuck[robot]++;
        path = lonePath(puzzle, slopes, robot, random);
        queue.push(...clearWay(timetable, paths, path));
        if (queue.length > 2 * order.length + 20) break;
      }
      timetable.add((paths[robot] = path));
      if (++turn % 8 > 0 && finder.work < pause) continue;
      pause = finder.work + WORK_BETWEEN_YIELDS;
      yield { stage: 'planning in turn', done: turn, total: queue.length, stuck };
    }
    if (turn === queue.length) return { paths };
    stuck = order.filter((robot) => timesStuck[robot] > 0).sort((a, b) => timesStuck[b] - timesStuck[a]);
    order = [...new Set([...stuck, ...shuffle(random, order)])];
    if (makespan(paths) > 0.75 * horizon) horizon = 2 * horizon + 1;
  }
  return { stuck };
}

function lonePath(puzzle: MeasuredPuzzle, slopes: Slopes, robot: number, random: Random): Path {
  if (puzzle.routes) return puzzle.routes[robot];
  const path = [puzzle.starts[robot]];
  for (let distance = puzzle.shortest[robot]; distance > 0; distance--) {
    path.push(stepDown(puzzle.board, slopes.of(robot), path[path.length - 1], distance, random));
  }
  return path;
}

/** Takes out, and returns, the robots that keep a path from being added. */
function clearWay(timetable: Timetable, paths: Path[], path: Path): number[] {
  const cleared: number[] = [];
  for (let robot = timetable.firstObstructor(path); robot !== NONE; robot = timetable.firstObstructor(path)) {
    cleared.push(robot);
    timetable.remove(paths[robot]);
    paths[robot] = [];
  }
  return cleared;
}
