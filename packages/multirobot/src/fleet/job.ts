import { describePlace } from '@fleetweave/core/internal';
import type { Stop } from './adg/leg.js';
import type { Agent } from './agent.js';

/** The seconds of waiting that one step of priority is worth. */
export const PRIORITY_WORTH = 300;

/** A task in hand. */
export interface Job {
  readonly id: string;
  /** Those yet to be made. */
  stops: readonly Stop[];
  /** Lower goes first: when it came, less what its priority is worth. */
  readonly turn: number;
  /** The one robot that may do it. */
  readonly owner: Agent | undefined;
  /** Where its load came from, once a robot carries it. */
  origin: Stop['place'] | undefined;
  /** Since when the robot that carries its load has had no path to the drop-off. */
  cutOffAt: number | undefined;
  /** The drop that is put off while the load goes back to where it came from. */
  postponed: Stop | undefined;
  isCancelled: boolean;
  /** Why it cannot go on, as last reported. */
  hindrance: string | undefined;
  /** Robots that found no way past the others, and until when they are passed over. */
  readonly shunned: Map<Agent, number>;
}

/** Its next stop and its last, which may be the same. */
export function endsOf({ stops }: Job): [first: Stop['place'], last: Stop['place']] {
  return [stops[0].place, stops[stops.length - 1].place];
}

export function nameOf(place: Stop['place']): string {
  return place.name === undefined ? describePlace(place) : `${place.name} at ${describePlace(place)}`;
}
