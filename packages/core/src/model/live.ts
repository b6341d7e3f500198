import type { Point, Pose } from '../geometry/plane.js';
import type { Obstacle } from '../maps/floor-map.js';
import type { Task } from './work.js';

/** A real vehicle, as its controller knows it. */
export interface LiveRobot extends Pose {
  readonly id: string;
  /**
   * One that is `offline` keeps all that it was given, and stands at its start until it has been heard from.
   * One that is `manual` or `blocked` is an obstacle. One that is `held` has been paused for being near such an
   * obstacle. One that is `removed` has been taken off the floor.
   */
  readonly state:
    | 'idle'
    | 'driving'
    | 'working'
    | 'waiting'
    | 'paused'
    | 'held'
    | 'manual'
    | 'blocked'
    | 'offline'
    | 'removed';
  /** Why it is out of service, as a sentence. */
  readonly reason?: string;
  /** The share of a full charge. */
  readonly battery?: number;
  readonly task?: string;
  readonly isLoaded: boolean;
  /** The places through which it has yet to drive on its released stretch. */
  readonly base: readonly Point[];
  /** The robot that must leave before that stretch can grow. */
  readonly waitsFor?: string;
  /** What the vehicle itself reports. */
  readonly errors: readonly string[];
}

/** A stored task. Its times are ISO 8601, in UTC. */
export interface LiveTask extends Task {
  readonly state: 'queued' | 'active' | 'done' | 'failed' | 'cancelled';
  readonly robot?: string;
  /** Why it cannot go on for now, or has failed. */
  readonly reason?: string;
  readonly createdAt: string;
  readonly pickedAt?: string;
  readonly deliveredAt?: string;
}

/** Floor that robots may not enter. Without an area, `id` names a lane. */
export interface Closure {
  readonly id: string;
  readonly area?: Obstacle;
}

/** Something that an operator should know. */
export interface Notice {
  /** ISO 8601, in UTC. */
  readonly at: string;
  readonly level: 'info' | 'warning' | 'error';
  readonly robot?: string;
  readonly message: string;
}

/** What holds for a live site as a whole. */
export interface LiveStatus {
  /** Whether the controller has its broker. */
  readonly isConnected: boolean;
  /** Whether the whole fleet has been paused. */
  readonly isPaused: boolean;
  readonly closures: readonly Closure[];
}

/** A change at a live site. Each replaces what was known of its subject. */
export type LiveEvent =
  | { readonly type: 'robots'; readonly robots: readonly LiveRobot[] }
  | { readonly type: 'task'; readonly task: LiveTask }
  | { readonly type: 'status'; readonly status: LiveStatus }
  | { readonly type: 'notice'; readonly notice: Notice };
