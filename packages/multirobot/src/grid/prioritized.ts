import type { Progress, Random } from '@fleetweave/core';
import { shuffle } from '@fleetweave/core/internal';
import { NONE } from '../graph/roadmap.js';
import { finderFor } from './finder-for.js';
import { WORK_BETWEEN_YIELDS } from './path-finder.js';
import { makespan, type MeasuredInstance, type Path } from './instance.js';
import { stepDown, type Slopes } from './slopes.js';
import { MOST_BYTES, GridReservationTable, reservationTableBytes } from './reservation-table.js';

export interface TurnOptions {
  readonly random: Random;
  /** How many priority orders to try. */
  readonly orders: number;
}

export type TurnOutcome = { readonly paths: readonly Path[] } | { readonly stuck: readonly number[] };

export interface TurnProgress extends Progress {
  /** The robots that most often found no path, in the last priority order that failed. */
  readonly stuck: readonly number[];
}

/**
 * Prioritized planning (Erdmann and Lozano-Perez, 1987): each robot in turn takes its quickest path round those
 * before it, short trips first. One that finds no path sends the robots on its shortest path to the back of the
 * queue. If that goes on too long, planning restarts with the most often stuck at the front.
 */
export function* planInTurn(
  instance: MeasuredInstance,
  slopes: Slopes,
  { random, orders }: TurnOptions,
): Generator<TurnProgress, TurnOutcome, void> {
  const { board, shortest } = instance;
  let order = [...shortest.keys()].sort((a, b) => shortest[a] - shortest[b]);
  let horizon = 2 * shortest[order[order.length - 1]] + 33;
  let stuck: number[] = [];
  for (let tried = 0; tried < orders && reservationTableBytes(board, horizon) <= MOST_BYTES; tried++) {
    const reservations = new GridReservationTable(instance, horizon);
    const finder = finderFor(instance, slopes, reservations);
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
        path = lonePath(instance, slopes, robot, random);
        queue.push(...clearWay(reservations, paths, path));
        if (queue.length > 2 * order.length + 20) break;
      }
      reservations.add((paths[robot] = path));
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

function lonePath(instance: MeasuredInstance, slopes: Slopes, robot: number, random: Random): Path {
  if (instance.routes) return instance.routes[robot];
  const path = [instance.starts[robot]];
  for (let distance = instance.shortest[robot]; distance > 0; distance--) {
    path.push(stepDown(instance.board, slopes.of(robot), path[path.length - 1], distance, random));
  }
  return path;
}

/** Takes out, and returns, the robots that keep a path from being added. */
function clearWay(reservations: GridReservationTable, paths: Path[], path: Path): number[] {
  const cleared: number[] = [];
  for (
    let robot = reservations.firstObstructor(path);
    robot !== NONE;
    robot = reservations.firstObstructor(path)
  ) {
    cleared.push(robot);
    reservations.remove(paths[robot]);
    paths[robot] = [];
  }
  return cleared;
}
