import type { Progress } from '@fleetweave/core';
import { Crew } from '../plan/threads/crew.js';
import type { Threads } from '../model/threads.js';
import { AnnealingSchedule } from './annealing-schedule.js';
import { lowerBound, makespan, sumOfCosts, type MeasuredInstance, type Path } from './instance.js';
import { changeBetween, GridLns, gridLnsWork } from './lns.js';
import type { Slopes } from './slopes.js';
import { MOST_BYTES, reservationTableBytes } from './reservation-table.js';

export interface AnnealOptions {
  readonly seed: string;
  /** The search ends after this many tries in a row that bring no better plan. */
  readonly patience: number;
  readonly threads: Threads | undefined;
}

/** A better plan, or progress of the search for one. */
export type Finding = Progress | { readonly paths: readonly Path[] };

const SOLO_ROUNDS = 20;

/** Large-neighbourhood search (LNS) with annealed acceptance. It yields each plan that is better than any before. */
export async function* anneal(
  instance: MeasuredInstance,
  slopes: Slopes,
  paths: readonly Path[],
  { seed, patience, threads }: AnnealOptions,
): AsyncGenerator<Finding, void, void> {
  // The horizon is odd, so that the tiles of the reservation table do not all compete for the same cache lines.
  const horizon = Math.ceil(1.1 * makespan(paths) + 16) | 1;
  const affordable = Math.floor(MOST_BYTES / reservationTableBytes(instance.board, horizon));
  if (affordable === 0) return;
  const replica = new GridLns({ instance, horizon, paths }, slopes);
  const crew = new Crew({
    kind: gridLnsWork,
    replica,
    snapshot: () => ({ instance, horizon, paths: replica.paths }),
    threads: threads && { count: Math.min(threads.count, affordable), start: () => threads.start() },
    soloRounds: SOLO_ROUNDS,
  });
  const annealing = new AnnealingSchedule(paths.length);
  const bound = lowerBound(instance);
  let lowest = sumOfCosts(paths);
  try {
    for (let round = 0, fruitless = 0; fruitless < patience && lowest > bound; round++) {
      const before = [...replica.paths];
      const batches = annealing.batches(`${seed}/${round}`);
      const reports = batches.length === 1 ? [yield* replica.work(batches[0])] : yield* crew.round(batches);
      if (batches.length > 1) {
        const changes = reports.flatMap((report) => report.changes);
        annealing.noteMerge(changes.length, changes.filter((change) => replica.adopt(change)).length);
      }
      crew.share(changeBetween(before, replica.paths));

      const tries = reports.reduce((sum, report) => sum + report.tries, 0);
      annealing.noteTries(tries);
      fruitless += tries;
      yield { stage: 'improving' };
      const cost = sumOfCosts(replica.paths);
      if (cost >= lowest) continue;
      lowest = cost;
      fruitless = 0;
      yield { paths: [...replica.paths] };
    }
  } finally {
    crew.close();
  }
}
