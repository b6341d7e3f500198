import type { RunStatus } from '@fleetweave/viewer';
import type { Exhibit } from '@fleetweave/viewer/internal';

export type { Estimate } from '@fleetweave/viewer';
export type { Cell, Exhibit, Line, LineChart, Table } from '@fleetweave/viewer/internal';

/** A published experiment that `compare --paper` repeats. `Input` is what one of its runs needs. */
export interface Paper<Input = unknown> {
  /** A sweep of shifts takes this shape too, with a remark for a citation. */
  readonly kind?: 'paper' | 'shift';
  readonly title: string;
  readonly citation: string;
  /** What a user gets without `--seeds` and `--time-limit`. A run that takes twice its seconds and ten more is hung. */
  readonly seeds: number;
  readonly timeLimit: number;
  readonly parts: readonly Part<Input>[];
  /**
   * Does one run, on a thread of this machine or another, and reads no file. A thread first does each
   * method once with a quarter of a second, and drops the result, so that the code is compiled.
   */
  run(trial: Trial<Input>): Measurement | Promise<Measurement>;
}

/** One table or figure of the paper, or several that are drawn from the same runs. */
export interface Part<Input = unknown> {
  /** For `--parts`, such as `table-3`. */
  readonly name: string;
  readonly title: string;
  /** In place of the paper's. */
  readonly seeds?: number;
  /** Each is run with every seed. A case that two parts list is run once. */
  cases(sources: Sources): readonly Case<Input>[] | Promise<readonly Case<Input>[]>;
  /** Given the runs of its cases, in their order. There is at least one, but a sweep that was stopped lacks some. */
  present(records: readonly PaperRecord[], budget: { readonly timeLimit: number }): Exhibit;
}

/** What the user named on the command line. It is the same object for every part. */
export interface Sources {
  /** Files or folders, all of which exist. Throw an `InputError` for one that is of no use. */
  readonly paths: readonly string[];
  /** Tells the user of something, such as scenes that were left out. */
  readonly notify: (notice: string) => void;
}

/** What tells one case from the others. */
export interface Labels {
  readonly scenario: string;
  readonly method: string;
  /** Whatever else is varied, such as `{ samples: 200 }`. Each is a column of runs.csv. */
  readonly settings?: Readonly<Record<string, string | number>>;
}

export interface Case<Input = unknown> extends Labels {
  /** Plain data and typed arrays, copied to a thread for each run. Let cases share what is large. */
  readonly input: Input;
  /** In place of the paper's, unless the user gives one. */
  readonly timeLimit?: number;
}

export interface Trial<Input = unknown> extends Case<Input> {
  readonly seed: number;
  /** Seconds. */
  readonly timeLimit: number;
  /** For a run that its time limit does not bound. It is not hung while it reports, and the signal ends its warm-up. */
  readonly onProgress?: () => void;
  readonly signal?: AbortSignal;
}

export interface Measurement {
  /** `solved` is also for a run that only measures. An answer that fails its check is `invalid`. */
  readonly status: RunStatus;
  /** Why it is not solved. */
  readonly reason?: string;
  /** Each is a column of runs.csv. One that is not finite is dropped. */
  readonly numbers?: Readonly<Partial<Record<string, number>>>;
  /** Finite numbers that would be too many columns, such as the bins of a histogram. */
  readonly lists?: Readonly<Partial<Record<string, readonly number[]>>>;
}

/** A run that crashed, hung or ran out of memory has no numbers. */
export interface PaperRecord extends Labels, Measurement {
  readonly seed: number;
}
