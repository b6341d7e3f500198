import type { Bounds } from '@fleetweave/core';
import { Booking, type Course } from './course.js';
import { FootprintIndex } from './footprint-index.js';
import { overlap, type Footprint } from './footprint.js';
import type { Leg } from './leg.js';

/**
 * The order of passage of a fleet under way: wherever two legs overlap, the one booked for the earlier time
 * goes first. It is a dependency graph as in Hönig et al., "Persistent and robust execution of MAPF schedules
 * in warehouses", 2019, but over real footprints, and open to change anywhere beyond the grants.
 */
export class Ledger {
  private readonly index: FootprintIndex<Booking>;

  constructor(
    readonly courses: readonly Course[],
    bounds: Bounds,
    typicalRadius: number,
  ) {
    this.index = new FootprintIndex(bounds, 4 * typicalRadius);
  }

  /** The bookings of others that overlap a footprint, leaving out those that are expected to end by `since`. */
  across(footprint: Footprint, except: Course, since = -Infinity): Booking[] {
    return this.near(footprint, except, since).filter((booking) => overlap(footprint, booking.footprint));
  }

  /** The same, and some that only come near it. */
  near(footprint: Footprint, except: Course, since: number): Booking[] {
    return this.index.near(footprint).filter(({ course, leave }) => course !== except && leave > since);
  }

  /** Whether another robot is expected on a footprint between two times. */
  isTaken(footprint: Footprint, except: Course, from: number, until: number): boolean {
    return this.index
      .near(footprint)
      .some(
        (other) =>
          other.leave > from &&
          other.heldFrom < until &&
          other.course !== except &&
          overlap(footprint, other.footprint),
      );
  }

  /** The other robots whose courses end on a footprint. */
  restingOn(footprint: Footprint, except: Course): Course[] {
    return this.across(footprint, except, Number.MAX_VALUE).map(({ course }) => course);
  }

  /**
   * Replaces all that follows `anchor`, which must be the end of the grant or beyond. It is for the caller to
   * show that the order can still be driven: by times that fit between those of the others, or by a forecast.
   */
  amend(anchor: Booking, legs: readonly Leg[], enters: readonly number[]): void {
    const { course } = anchor;
    if (anchor.number < course.granted) throw new Error('A grant is never taken back.');
    for (const booking of course.bookings.splice(course.indexOf(anchor.number) + 1)) this.remove(booking);
    anchor.leave = enters.at(0) ?? Infinity;
    legs.forEach((leg, at) => {
      const booking = new Booking(
        course,
        anchor.number + 1 + at,
        leg,
        enters[at],
        enters.at(at + 1) ?? Infinity,
      );
      this.order(booking);
      this.add(booking);
    });
  }

  /** Notes that a robot has come to the end of a leg. It holds that leg until it has been granted the next. */
  advance(course: Course, finished: number, now: number): void {
    if (Math.min(finished, course.granted) > course.finished) {
      course.finished = Math.min(finished, course.granted);
      course.finishedAt = now;
    }
    const firstHeld = Math.min(course.finished + 1, course.granted);
    for (const booking of course.bookings.splice(0, course.indexOf(firstHeld))) this.remove(booking);
  }

  /** Puts a robot where it says that it stands, in place of all it had. Others' ways across there must then be cut. */
  place(course: Course, stand: Leg, now: number): void {
    this.clear(course);
    course.finished = ++course.granted;
    course.finishedAt = now;
    this.add(new Booking(course, course.granted, stand, now, Infinity));
    course.last.grant(now);
  }

  clear(course: Course): void {
    for (const booking of course.bookings.splice(0)) this.remove(booking);
  }

  /** Links a booking with those that it overlaps, except where the leg before it, or before theirs, waits already. */
  private order(booking: Booking): void {
    const { course, leg, enter } = booking;
    const previous = course.last;
    const others = this.across(leg.footprint, course);
    const later = others.filter((other) => {
      const isEarlier = other.heldFrom <= enter;
      if (isEarlier && other.follower !== previous) booking.after.push(other);
      if (isEarlier) other.follower = booking;
      else other.leader = booking;
      return !isEarlier;
    });
    for (const other of later) {
      const { bookings } = other.course;
      if (bookings[other.course.indexOf(other.number) - 1].leader !== booking) other.after.push(booking);
    }
  }

  private add(booking: Booking): void {
    booking.course.bookings.push(booking);
    this.index.add(booking, booking.footprint);
  }

  private remove(booking: Booking): void {
    booking.isGone = true;
    booking.after = [];
    booking.leader = booking.follower = undefined;
    this.index.remove(booking, booking.footprint);
  }
}
