import type { Goal } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { Reservation, Schedule } from './schedule.js';

export interface Grant {
  readonly reservations: readonly Reservation[];
  /** Whose leaving the next leg awaits. */
  readonly leader: Schedule | undefined;
}

/**
 * Grants a robot further legs until it has `lookahead` metres in hand, from `place` or else from the end of the
 * leg that it is on. A leg is granted only once
 * everyone who goes first has left it, so it is free even if they all halt now. Nothing is granted beyond a
 * stop until that is made, since the way on is yet to be chosen.
 */
export function extendGrant(
  schedule: Schedule,
  place: Goal | undefined,
  lookahead: number,
  now: number,
): Grant {
  const granted: Reservation[] = [];
  let inHand = 0;
  let hasBegun = false;
  for (const reservation of schedule.reservations) {
    const { number, leg } = reservation;
    if (number <= schedule.finished) continue;
    if (!reservation.isGranted) {
      if (inHand >= lookahead && leg.length > 0) break;
      const leader = reservation.after.find(({ isGone }) => !isGone);
      if (leader) return { reservations: granted, leader: leader.schedule };
      reservation.grant(now);
      granted.push(reservation);
    }
    if (leg.stop) break;
    if (hasBegun) inHand += leg.length;
    else if (place) inHand += norm(leg.end.x - place.x, leg.end.y - place.y);
    hasBegun ||= leg.length > 0;
  }
  return { reservations: granted, leader: undefined };
}

/** The first few reservations beyond the grant, up to the next stop. */
export function horizonOf(schedule: Schedule, most: number): Reservation[] {
  if (schedule.grantEnd.leg.stop) return [];
  const first = schedule.indexOf(schedule.granted) + 1;
  const beyond = schedule.reservations.slice(first, first + most);
  const stopAt = beyond.findIndex(({ leg }) => leg.stop);
  return stopAt < 0 ? beyond : beyond.slice(0, stopAt + 1);
}
