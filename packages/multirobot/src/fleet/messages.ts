import type { Goal, Lane, Motion, Pose, SiteEvent, Task } from '@fleetweave/core';
import type { Stop } from './adg/leg.js';

export type { Stop };

/** All that the coordinator knows of a robot. The first report of a robot puts it on the floor. */
export interface RobotReport {
  readonly robot: string;
  readonly pose: Pose;
  /** A robot that is `down` keeps its grant and gets no more. One that is `gone` has left the floor. */
  readonly condition: 'ready' | 'down' | 'gone';
  /** The number of the last step that it has finished, stop included. */
  readonly finished: number;
  /** It will not drive the rest of what it was granted, and is put where it says that it is. */
  readonly hasDropped?: boolean;
  /** When it is put somewhere: a line that it may yet drive along on other orders. Nobody is sent across that. */
  readonly mayCross?: readonly Goal[];
  /** When it is put somewhere: the error in its position, in metres. It is taken to be on a node or lane so near. */
  readonly slack?: number;
  /** The share of a full charge. */
  readonly battery?: number;
}

/** What is asked of the fleet, besides tasks. */
export type FleetRequest =
  | Omit<Extract<SiteEvent, { type: 'close' }>, 'at'>
  | { readonly type: 'open' | 'cancel'; readonly id: string }
  /** Forgets a task without a word, whatever has become of it. Its robot must then report `hasDropped`. */
  | { readonly type: 'withdraw'; readonly id: string }
  /** Sends one robot to a station or one of the scenario's goals. It is reported on as a task. */
  | { readonly type: 'send'; readonly id: string; readonly robot: string; readonly place: Goal };

/** A task. It starts when it is emitted. */
export type FleetTask = Omit<Task, 'release'> & {
  /** It is ignored: emit the task at that time. */
  readonly release?: number;
  /** The robot that carries its load already, if the coordinator takes over from another. */
  readonly carrier?: string;
};

/** A stretch of route that is a robot's own. It must stop at the end of the last that it has. */
export interface Step {
  readonly number: number;
  /** None if the robot just stands. */
  readonly motions: readonly Motion[];
  readonly end: Pose;
  readonly stop: Stop | undefined;
  readonly lane: Lane | undefined;
}

/** Further steps for a robot, after those it has. They are never taken back. */
export interface Command {
  readonly type: 'grant';
  readonly robot: string;
  readonly steps: readonly Step[];
  /** What is to come after them, up to the next stop. It may change, and must not be driven. */
  readonly horizon: readonly Step[];
}

/** A `blocked` task waits for the site to change. One that is handed back is `queued` again. */
export interface TaskEvent {
  readonly type: 'task';
  readonly id: string;
  readonly state: 'queued' | 'assigned' | 'picked' | 'blocked' | 'done' | 'failed' | 'cancelled';
  readonly robot?: string;
  readonly reason?: string;
  /** It is blocked by nothing but other robots that are in service. */
  readonly isJam?: boolean;
}

/** What the coordinator has to say, besides its grants. */
export type FleetEvent =
  | TaskEvent
  /** A robot's next step awaits a leader or, with none, no longer does. */
  | { readonly type: 'wait'; readonly robot: string; readonly leader: string | undefined }
  /** A robot stands, or was put, on floor that others have been granted. */
  | { readonly type: 'intrusion'; readonly robot: string; readonly others: readonly string[] }
  /** A robot goes ahead of others that it was to wait for. */
  | { readonly type: 'switch'; readonly robot: string }
  /** A plan that failed its check, or an input that was malformed. It has changed nothing. */
  | {
      readonly type: 'rejected';
      readonly subject: 'plan' | 'report' | 'task' | 'request';
      readonly robot?: string;
      readonly reason: string;
    }
  /** A strategy is at work, beyond the scheduler's control, until the next `planned`. */
  | { readonly type: 'consulting' }
  | { readonly type: 'planned'; readonly milliseconds: number; readonly by: PlannedBy };

/** What found the path: the coordinator alone, after moving others, in a joint search, the strategy, or nothing. */
export type PlannedBy = 'alone' | 'making way' | 'jointly' | 'strategy' | 'nothing';
