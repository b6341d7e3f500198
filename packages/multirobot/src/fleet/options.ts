import type { SchedulerLike } from 'rxjs';
import type { Strategy } from '../model/strategy.js';

/** How the coordinator plans, and how far ahead it grants. */
export interface CoordinatorOptions {
  /** Asked first for every robot's way. By default, and where it fails, the coordinator plans by itself. */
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
  /** The clock. Real time by default. */
  readonly scheduler?: SchedulerLike;
  /** Milliseconds between slices of planning. Default 0. */
  readonly pause?: number;
}
