import { once } from 'node:events';
import { InputError } from '@fleetweave/core';
import type { ComparisonSettings } from '@fleetweave/viewer';
import type { Fingerprint } from './folder/fingerprint.js';
import type { SweepFolder } from './folder/sweep-folder.js';
import type { SweepJob, Outcome, Run, Runner } from './runs/job.js';

/** The runs of a comparison or of a paper's experiment, and what becomes of their records. */
export interface Sweep<Own extends Run = Run> {
  readonly fingerprint: Fingerprint;
  /** In the order in which results are listed. */
  readonly runs: readonly Own[];
  readonly timeLimit: number;
  /** What the runs are, if they are not "runs of at most" the time limit. */
  readonly extent?: string;
  jobOf(run: Own): SweepJob;
  /** Work that needs every run, if the folder lacks its result. */
  lastStep?(folder: SweepFolder): Promise<((runner: Runner) => Promise<void>) | undefined>;
  /** Writes the files for people and programs, from the runs that are stored. */
  publish(folder: SweepFolder, origin: Pick<ComparisonSettings, 'command' | 'machine'>): Promise<Publication>;
}

export interface Publication {
  /** For `--json`. */
  readonly result: object;
  readonly lines: readonly string[];
}

export interface RunOptions<Own extends Run> {
  readonly runner: Runner;
  /** Called as each run ends. When it returns, the record must be safe. */
  readonly store: (record: Own & Outcome) => void;
  /** Aborting drops the runs that are under way. */
  readonly signal: AbortSignal;
}

const MOST_RUNS = 1e6;
/** A day. Timers cannot wait for many more. */
const LONGEST_TIME_LIMIT = 86_400;

/**
 * Does the runs seed by seed, so that a sweep that is cut short has tried every method on the same
 * instances, and so that a machine that slows down slows them all.
 */
export async function doRuns<Own extends Run>(
  sweep: Pick<Sweep<Own>, 'runs' | 'jobOf'>,
  { runner, store, signal }: RunOptions<Own>,
): Promise<void> {
  const waiting = sweep.runs.toSorted((a, b) => a.seed - b.seed).values();
  let hasFailed = false;
  const isOver = (): boolean => hasFailed || signal.aborted;
  async function work(): Promise<void> {
    for (const run of waiting) {
      const job = sweep.jobOf(run);
      const outcome = await runner.run(job);
      if (isOver()) return;
      store({ ...run, ...outcome });
      await runner.forget?.(job);
    }
  }
  if (isOver()) return;
  try {
    await Promise.race([Promise.all(Array.from({ length: runner.capacity }, work)), once(signal, 'abort')]);
  } catch (error) {
    hasFailed = true;
    throw error;
  }
}

export function checkTimeLimit(seconds: number): void {
  if (seconds <= LONGEST_TIME_LIMIT) return;
  throw new InputError(`The time limit is ${seconds} s. Give at most ${LONGEST_TIME_LIMIT}, which is a day.`);
}

/** The seeds for each of so many cases, unless that is more runs than a sweep can hold. */
export function seedsFrom(first: number, count: number, cases: number): number[] {
  if (count * cases > MOST_RUNS)
    throw new InputError(`That makes ${count * cases} runs. Ask for at most a million, with fewer seeds.`);
  if (!Number.isSafeInteger(first + count))
    throw new InputError(`The seed ${first} is too large. Give a smaller one.`);
  return Array.from({ length: count }, (_, at) => first + at);
}
