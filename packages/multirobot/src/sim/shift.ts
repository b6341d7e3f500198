import type { Run } from '@fleetweave/core';

/** What became of a task. Each time is the moment at which a dwell ended. */
export interface TaskRecord {
  readonly id: string;
  readonly state: 'queued' | 'active' | 'done' | 'failed' | 'cancelled';
  readonly releasedAt: number;
  readonly robot?: string;
  readonly pickedAt?: number;
  readonly deliveredAt?: number;
  /** Why it failed, or why it could not go on. */
  readonly reason?: string;
}

/** The middle, the tail and the worst of some measurements. */
export interface Spread {
  readonly median: number;
  readonly percentile95: number;
  readonly most: number;
}

/** The score of a shift. */
export interface ShiftMetrics {
  /** Seconds of the shift. */
  readonly duration: number;
  readonly tasksDone: number;
  readonly tasksFailed: number;
  readonly tasksCancelled: number;
  /** Tasks a second. */
  readonly throughput: number;
  /** Seconds from release to delivery. */
  readonly taskTime: Spread;
  /** The shares of the robots' time on the floor that they spent on tasks, and standing for one another. */
  readonly utilisation: number;
  readonly waiting: number;
  /** Milliseconds of computing for one planning call, and for all. */
  readonly planningLatencyMs: Spread;
  readonly planningMs: number;
}

/** The course of a shift, in equal spans of `step` seconds. */
export interface ShiftHistory {
  readonly step: number;
  /** Tasks delivered in each span. */
  readonly delivered: readonly number[];
  /** Means over each span: tasks released and not done, robots on tasks, and robots waiting for others. */
  readonly open: readonly number[];
  readonly busy: readonly number[];
  readonly waiting: readonly number[];
  /** Where robots waited: squares of this side, each as the x and y of its centre, and seconds. */
  readonly heat: { readonly side: number; readonly squares: readonly (readonly [number, number, number])[] };
}

/** A simulated shift. Unless it was recorded, `robots` and `tasks` hold nothing but tasks that were not done. */
export interface Shift extends Run {
  readonly metrics: ShiftMetrics;
  readonly tasks: readonly TaskRecord[];
  readonly history: ShiftHistory;
}
