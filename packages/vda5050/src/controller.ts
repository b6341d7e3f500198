import type { Closure, LiveEvent, LiveRobot, LiveStatus, LiveTask, Notice, Scenario } from '@fleetweave/core';
import type { Observable } from 'rxjs';

/** A request that is well formed, but names something that there is not, or comes at the wrong time. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly kind: 'unknown' | 'conflict',
    message: string,
  ) {
    super(message);
  }
}

/** Which stored tasks to list. */
export interface TaskFilter {
  readonly states?: readonly LiveTask['state'][];
  /** Only the newest so many. */
  readonly limit?: number;
}

/**
 * A site under way. Each change is on disk when its method returns. Bad input throws an `InputError`, and a
 * request that cannot be met a `Refusal`.
 */
export interface Controller {
  readonly scenario: Scenario;
  /**
   * Changes from now on. The robots that have changed come together, at most ten times a second. It completes on
   * `stop`, and fails if the controller cannot go on, as when its disk is full.
   */
  readonly events$: Observable<LiveEvent>;

  /** Takes a task as a scenario gives it. `release` counts from now. A task whose id is stored is left as it is. */
  addTask(spec: unknown): { readonly task: LiveTask; readonly isNew: boolean };
  /** A load that has been picked up is taken back. Once the drop-off is released it is too late. */
  cancelTask(id: string): LiveTask;
  task(id: string): LiveTask;
  /** Oldest first. */
  tasks(filter?: TaskFilter): LiveTask[];

  robots(): LiveRobot[];
  /** Stops one robot, or the whole fleet. They keep their orders. */
  pause(robot?: string): void;
  /** Ends a pause. Given a robot, it also puts it back in service after a fault, or after `remove`. */
  resume(robot?: string): void;
  /** Says that a robot which is out of service has been taken off the floor, and so frees all that it held. */
  remove(robot: string): void;

  /** Takes `{ id, polygon }`, `{ id, circle }`, or the `{ id }` of a lane. */
  close(spec: unknown): Closure;
  open(id: string): void;

  status(): LiveStatus;
  /** The last hundred, oldest first. */
  notices(): Notice[];
  /** Adds a warning to them. */
  warn(message: string): void;
  /** Gives up the state folder. Vehicles drive on to the ends of their bases. */
  stop(): void;
}
