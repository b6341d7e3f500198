import type { Plan, Scenario } from '@fleetweave/core';
import type { Effort } from '@fleetweave/multirobot';
import type { RunRecord } from '@fleetweave/viewer';
import type { Labels, Measurement } from '../../papers/paper.js';
import type { BodyProblem } from '../../path/problems/body-problem.js';
import { counted } from '../../terminal/words.js';
import type { Method } from '../experiment/method.js';

/** What tells one run from the others of its sweep. */
export interface Run extends Labels {
  readonly robots?: number;
  readonly seed: number;
}

export type PlanningRun = Pick<RunRecord, 'scenario' | 'robots' | 'method' | 'seed'>;

export type Problem =
  | { readonly fleet: Scenario; readonly body?: undefined }
  | { readonly body: BodyProblem; readonly fleet?: undefined };

export interface Budget {
  readonly timeLimit: number;
  readonly effort: Effort;
  readonly moves: 'any' | 'grid';
}

/** All that a run needs, map included, as data that can be sent to another thread or machine. */
export type SweepJob = PlanningJob | PaperJob;

export interface PlanningJob {
  readonly run: PlanningRun;
  readonly problem: Problem;
  readonly method: Method;
  readonly budget: Budget;
  /** Plans are large, so only those that a report replays are sent back. */
  readonly wantsPlan?: boolean;
}

export interface PaperJob {
  readonly run: Run;
  readonly paper: string;
  readonly input: unknown;
  readonly budget: Pick<Budget, 'timeLimit'>;
}

/** A job on its way to a thread, which may count up `pulse`, in shared memory, to show that it is not hung. */
export type WatchedJob = SweepJob & { readonly pulse: Int32Array };

export interface Outcome extends Omit<RunRecord, keyof Run>, Measurement {
  readonly plan?: Plan;
}

/** Where jobs are done: threads here, or workers behind a queue. */
export interface Runner {
  /** How many jobs it takes at a time. */
  readonly capacity: number;
  /** A run that goes wrong is an outcome. It rejects only if the runner itself is closed or lost. */
  run(job: SweepJob): Promise<Outcome>;
  /** Told that a job's outcome is safely stored. */
  forget?(job: SweepJob): Promise<void>;
  close(): Promise<void>;
}

export function keyOf(run: Run): string {
  return `${run.seed} ${caseOf(run)}`;
}

/** The same for runs that differ only in their seed. */
export function caseOf({ scenario, robots, method, settings = {} }: Omit<Run, 'seed'>): string {
  return JSON.stringify([scenario, robots, method, Object.entries(settings).sort()]);
}

/** "depot, 8 robots, auto, seed 2" */
export function nameOf({ scenario, robots, method, settings = {}, seed }: Run): string {
  const size = robots === undefined ? [] : [counted(robots, 'robot')];
  const values = Object.entries(settings).map((setting) => setting.join(' '));
  return [scenario, ...size, method, ...values, `seed ${seed}`].join(', ');
}
