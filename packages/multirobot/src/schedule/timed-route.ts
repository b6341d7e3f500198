import type { Delay, SpeedProfile } from './speed-profile.js';
import type { Track } from './track.js';

/** A track with its finished velocity profile. It never changes, so plans can share it. */
export interface TimedRoute {
  readonly track: Track;
  /** When the robot enters each cell. */
  readonly time: Float64Array;
  readonly speedSquared: Float64Array;
  readonly delays: readonly Delay[];
  /** When it arrives. */
  readonly cost: number;
}

export function finishProfile(profile: SpeedProfile): TimedRoute {
  const { track, time, speedSquared, delays } = profile;
  profile.extendTo(track.cellCount - 1);
  return { track, time, speedSquared, delays, cost: time[track.cellCount - 1] };
}

export function sumOfCosts(routes: readonly TimedRoute[]): number {
  return routes.reduce((sum, route) => sum + route.cost, 0);
}
