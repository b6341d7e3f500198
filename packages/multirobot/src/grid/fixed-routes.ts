import type { Random, Search } from '@fleetweave/core';
import { directionTo, WALL, type Board } from './board.js';
import type { PathFinder } from './path-finder.js';
import type { Path, GridInstance } from './instance.js';
import type { GridReservationTable } from './reservation-table.js';
import type { GraphAgent } from '../graph/distances.js';

/** A shortest route for each robot. Where there is a choice, it steps round the starts and goals of others. */
export function* shortestRoutes(
  instance: GridInstance,
  agents: readonly GraphAgent[],
  random: Random,
): Search<Path[]> {
  const { beside, size } = instance.board;
  const nuisance = new Uint8Array(size);
  for (const start of instance.starts) nuisance[start] += 1;
  for (const goal of instance.goals) nuisance[goal] += 2;
  const routes: Path[] = [];
  for (const { start, distances } of agents) {
    const route = [start];
    for (let left = distances.from(start) - 1, cell = start; left >= 0; left--) {
      const ways = beside.subarray(4 * cell, 4 * cell + 4);
      let lowest = Infinity;
      for (const way of ways) {
        const score = way !== WALL && distances.from(way) === left ? nuisance[way] + random() : Infinity;
        if (score < lowest) [cell, lowest] = [way, score];
      }
      route.push(cell);
    }
    routes.push(route);
    yield { stage: 'finding routes', done: routes.length, total: agents.length };
  }
  return routes;
}

/** Finds the waits that take a robot along its fixed route soonest. */
export class WaitFinder implements PathFinder {
  work = 0;

  constructor(
    private readonly board: Board,
    private readonly routes: readonly Path[],
    private readonly reservations: GridReservationTable,
  ) {}

  quickestPath(robot: number, limit: number): Path | undefined {
    const { reservations } = this;
    const route = this.routes[robot];
    const last = route.length - 1;
    const freeFrom = reservations.freeFrom(route[last]);
    // Row `waits` says at which steps of the route the robot can be, having waited for that many seconds.
    const rows: Uint8Array[] = [];
    for (let waits = 0; last + waits <= Math.min(limit, reservations.horizon - 1); waits++) {
      const row = new Uint8Array(route.length);
      for (let step = 0; step <= last; step++) {
        const isByWaiting = waits === 0 ? step === 0 : rows[waits - 1][step] === 1;
        const isReached = isByWaiting || this.canStep(route, row, step, waits);
        row[step] = isReached && !reservations.isTaken(route[step], step + waits) ? 1 : 0;
      }
      rows.push(row);
      this.work += route.length + 20;
      if (row[last] && last + waits >= freeFrom) return this.traceBack(route, rows);
      if (!row.includes(1)) break;
    }
    return undefined;
  }

  private canStep(route: Path, row: Uint8Array, step: number, waits: number): boolean {
    if (step === 0 || !row[step - 1]) return false;
    const back = directionTo(this.board, route[step], route[step - 1]);
    return !this.reservations.isLeft(route[step], back, step + waits);
  }

  private traceBack(route: Path, rows: readonly Uint8Array[]): Path {
    const path: number[] = [];
    for (let step = route.length - 1, waits = rows.length - 1; waits >= 0;) {
      path.push(route[step]);
      if (this.canStep(route, rows[waits], step, waits)) step--;
      else waits--;
    }
    return path.reverse();
  }
}
