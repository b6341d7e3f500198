import type { SchedulerLike } from 'rxjs';
import type { Strategy } from '../model/strategy.js';

/** A task that a robot could take, and is fit for. Times are in seconds. */
export interface Pairing {
  readonly robot: string;
  readonly task: string;
  /** Until the robot can be at the task's first station, with the rest of the task that it has. */
  readonly approach: number;
  /** How long it is expected to queue at the task's stations. */
  readonly queueing: number;
  /** How long the task has waited, with five minutes added for each step of its priority. */
  readonly age: number;
  /** The cost by the coordinator's own policy. */
  readonly cost: number;
}

/** A policy of assignment. Lower is better, and `Infinity` keeps the robot from the task. */
export type AssignmentCost = (pairing: Pairing) => number;

/** How the coordinator plans, and how far ahead it grants. */
export interface CoordinatorOptions {
  /** Asked first for every robot's path. By default, and where it fails, the coordinator plans by itself. */
  readonly strategy?: Strategy;
  /** Default 1. */
  readonly seed?: number;
  /** The seconds that one call of the strategy, or one long joint search, may take. Default 10. */
  readonly timeLimit?: number;
  /** The seconds from a robot's passing a place to the grant that this allows. Grants reach that much further. Default 0.5. */
  readonly reaction?: number;
  /** Robots may report only as they finish steps, so each is granted enough beyond the step that it is on. */
  readonly isReportingSparse?: boolean;
  /** The most steps that a grant shows of what is to come. Default 0. */
  readonly horizon?: number;
  /**
   * The seconds after which a robot that is cut off from its drop-off takes the load back, if other work waits. It
   * drops the load at the pickup, and the task is queued again. By default it keeps the load.
   */
  readonly returnLoadAfter?: number;
  /**
   * The most of a lane that is granted as one step, in metres, so that robots follow one another along a long one. By
   * default it is five of the robot's outer radii. With `Infinity`, every step ends at a node.
   */
  readonly lanePart?: number;
  /** Says what it costs to give a task to a robot. Robots and tasks are matched so that the sum is least. */
  readonly assignmentCost?: AssignmentCost;
  /** The clock. Real time by default. */
  readonly scheduler?: SchedulerLike;
  /** Milliseconds between slices of planning. Default 0. */
  readonly pause?: number;
}
