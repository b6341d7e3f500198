/**
 * Matches each extension of a base with the state that allowed it. No order names that state, so it is taken to
 * be the last one, published before the order was written, that could have:
 *
 * - the vehicle's own, if it acknowledged the update before or passed a node;
 * - another's, if it passed a node or finished an action near enough to the released stretch to have been in the way.
 *
 * That errs low when such a state happens to come while the true one is being answered. It errs high, by seconds,
 * when none of them allowed the release: mostly the planner found a new way, or let a vehicle go ahead of another.
 * A release goes untimed only on proof that the controller had dealt with the matched state and moved on: it had
 * answered a greeting that was published later, and which goes through the same broker and the same queue.
 */
import type { Point } from '@fleetweave/core';
import { segmentDistanceSquared } from '@fleetweave/core/internal';

/** Messages on different connections may swap places if they are this close, in milliseconds. */
const SHUFFLE_MS = 15;

/** Times are in milliseconds since 1970. */
export interface Release {
  readonly robot: string;
  readonly line: readonly Point[];
  readonly writtenAt: number;
  readonly receivedAt: number;
}

export interface Progress {
  readonly robot: string;
  /** The edges that it has finished with. */
  readonly line: readonly Point[];
  readonly publishedAt: number;
}

/** A vehicle's word that it is online, to which the controller answers by asking for its state. */
export interface Greeting {
  readonly publishedAt: number;
  readonly answeredAt: number;
}

export interface Match {
  readonly cause: 'own' | 'leader' | 'other';
  readonly milliseconds: number;
}

export class ReleaseLog {
  readonly progress: Progress[] = [];
  readonly releases: Release[] = [];
  readonly greetings: Greeting[] = [];
  /** The milliseconds from the report of a pick to the next order, which waits for planning and for traffic. */
  readonly departures: number[] = [];

  /** Two bodies on lines that are `clearance` apart cannot hinder each other. */
  matches(clearance: number): Match[] {
    return this.releases.flatMap(({ robot, line, writtenAt, receivedAt }) => {
      const state = this.progress.findLast(
        (each) =>
          each.publishedAt <= writtenAt && (each.robot === robot || areNear(each.line, line, clearance)),
      );
      if (!state) return [];
      const hadMovedOn = this.greetings.some(
        ({ publishedAt, answeredAt }) =>
          publishedAt > state.publishedAt + SHUFFLE_MS && answeredAt < writtenAt - SHUFFLE_MS,
      );
      const cause = hadMovedOn ? 'other' : state.robot === robot ? 'own' : 'leader';
      return { cause, milliseconds: receivedAt - state.publishedAt };
    });
  }
}

function areNear(first: readonly Point[], second: readonly Point[], clearance: number): boolean {
  const edgesOf = (line: readonly Point[]): [number, number, number, number][] =>
    line.slice(1).map((to, at) => [...line[at], ...to]);
  return edgesOf(first).some((edge) =>
    edgesOf(second).some((other) => segmentDistanceSquared(...edge, ...other) < clearance ** 2),
  );
}
