import type { Goal } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { Booking, Course } from './course.js';

export interface Grant {
  readonly bookings: readonly Booking[];
  /** Whose leaving the next leg awaits. */
  readonly leader: Course | undefined;
}

/**
 * Grants a robot further legs until it has `lookahead` metres in hand, from `place` or else from the end of the
 * leg that it is on. A leg is granted only once
 * everyone who goes first has left it, so it is free even if they all halt now. Nothing is granted beyond a
 * stop until that is made, since the way on is yet to be chosen.
 */
export function extendGrant(course: Course, place: Goal | undefined, lookahead: number, now: number): Grant {
  const granted: Booking[] = [];
  let inHand = 0;
  let hasBegun = false;
  for (const booking of course.bookings) {
    const { number, leg } = booking;
    if (number <= course.finished) continue;
    if (!booking.isGranted) {
      if (inHand >= lookahead && leg.length > 0) break;
      const leader = booking.after.find(({ isGone }) => !isGone);
      if (leader) return { bookings: granted, leader: leader.course };
      booking.grant(now);
      granted.push(booking);
    }
    if (leg.stop) break;
    if (hasBegun) inHand += leg.length;
    else if (place) inHand += norm(leg.end.x - place.x, leg.end.y - place.y);
    hasBegun ||= leg.length > 0;
  }
  return { bookings: granted, leader: undefined };
}

/** The first few bookings beyond the grant, up to the next stop. */
export function horizonOf(course: Course, most: number): Booking[] {
  if (course.grantEnd.leg.stop) return [];
  const first = course.indexOf(course.granted) + 1;
  const beyond = course.bookings.slice(first, first + most);
  const stopAt = beyond.findIndex(({ leg }) => leg.stop);
  return stopAt < 0 ? beyond : beyond.slice(0, stopAt + 1);
}
