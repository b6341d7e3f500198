import { motionLength, type Motion } from '@fleetweave/core';

/**
 * Where a robot drives, but not when. Each motion begins where the last ended, suits the robot's drive,
 * and turns by less than pi. Sharp corners and reversals are allowed: timing stops there. It is empty for
 * a robot that stays put.
 */
export type Route = readonly Motion[];

export function lengthOf(route: Route): number {
  return route.reduce((sum, motion) => sum + motionLength(motion), 0);
}

export interface TimedMotion {
  readonly motion: Motion;
  readonly from: number;
  readonly until: number;
}

/**
 * A route on a clock that the fleet shares and that ignores speed limits. Each leg is driven at a steady
 * pace, and the robot stands between legs. The clock only says who passes where first.
 */
export type Itinerary = readonly TimedMotion[];

/** A node that a route passes, and roughly when. */
export interface Waypoint {
  readonly x: number;
  readonly y: number;
  readonly arrive: number;
  readonly leave: number;
}

/** The straight left between two arcs, in metres, is never shorter: its course would be rounding error. */
export const SHORTEST_STRAIGHT = 2e-3;

/** A sharper turn, in radians, is a stop and a reversal. */
export const SHARPEST_ARC = 2.6;
