import type { Goal, Lane, Motion, Pose } from '@fleetweave/core';
import type { Footprint } from '../../model/footprint.js';

/** Something to do while standing at a place. */
export interface Stop {
  readonly action: 'pick' | 'drop' | 'visit' | 'charge' | 'park';
  readonly place: Goal & { readonly name?: string };
  /** Seconds to stand there. */
  readonly dwell: number;
  readonly task?: string;
}

/** The least that is granted at a time. A robot can stop at the end of any leg, and holds all of it until it goes on. */
export interface Leg {
  /** None for a robot that stands. */
  readonly motions: readonly Motion[];
  readonly end: Pose;
  readonly footprint: Footprint;
  readonly length: number;
  /** Roughly, in seconds, with nobody about. */
  readonly duration: number;
  /** Made at its end. */
  readonly stop: Stop | undefined;
  readonly lane: Lane | undefined;
}

export function standAt(end: Pose, footprint: Footprint): Leg {
  return { motions: [], end, footprint, length: 0, duration: 0, stop: undefined, lane: undefined };
}
