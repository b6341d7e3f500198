import type { Point, Pose } from '../geometry/plane.js';

/** A footprint in the body frame, +x forward. */
export type Shape =
  | { readonly kind: 'disc'; readonly radius: number }
  | { readonly kind: 'polygon'; readonly points: readonly Point[] };

/** A differential robot or a car moves only along its heading, and a car cannot turn on the spot. */
export type Drive = 'holonomic' | 'differential' | 'car';

/** A place to be. Without `theta`, any heading will do. */
export interface Goal {
  readonly x: number;
  readonly y: number;
  readonly theta?: number;
  /** On lanes, the node that it was given as. Without it, any node at that position will do. */
  readonly node?: string;
}

/** It drains in step with driving time, and matters only in shifts. */
export interface Battery {
  /** Seconds of driving on a full charge. */
  readonly runtime: number;
  /** Seconds from empty to full. */
  readonly chargeTime: number;
  /** The share of a full charge at the start. */
  readonly level: number;
}

/** A robot with every default filled in. A limit that does not apply is `Infinity`. */
export interface Robot {
  readonly id: string;
  readonly shape: Shape;
  readonly drive: Drive;
  /** Whether it may drive backwards. */
  readonly reverse: boolean;
  readonly maxSpeed: number;
  readonly maxAccel: number;
  readonly maxTurnRate: number;
  /** 0 for all but cars. */
  readonly minTurnRadius: number;
  /** Room kept free around the body, for position error. */
  readonly margin: number;
  readonly battery?: Battery;
  readonly start: Pose & Pick<Goal, 'node'>;
  /** A robot without a goal is idle: it may be moved out of the way, and ends where it began. */
  readonly goal?: Goal;
}

/** Where a robot must be when a plan ends. */
export function destinationOf({ start, goal }: Robot): Goal {
  return goal ?? { x: start.x, y: start.y };
}
