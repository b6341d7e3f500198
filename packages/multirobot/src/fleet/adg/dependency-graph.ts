import type { Bounds } from '@fleetweave/core';
import { Reservation, type Schedule } from './schedule.js';
import { boxAround, TileIndex } from '../../model/tile-index.js';
import { overlap, type Footprint } from '../../model/footprint.js';
import type { Leg } from './leg.js';

/**
 * The order of passage of a fleet under way: wherever two legs overlap, the one reserved for the earlier time
 * goes first. It is a dependency graph as in Hönig et al., "Persistent and robust execution of MAPF schedules
 * in warehouses", 2019, but over real footprints, and open to change anywhere beyond the grants.
 */
export class DependencyGraph {
  private readonly index: TileIndex<Reservation>;

  constructor(
    readonly schedules: readonly Schedule[],
    bounds: Bounds,
    typicalRadius: number,
  ) {
    this.index = new TileIndex(bounds, 4 * typicalRadius);
  }

  /** The reservations of others that overlap a footprint, leaving out those that are expected to end by `since`. */
  across(footprint: Footprint, except: Schedule, since = -Infinity): Reservation[] {
    return this.index
      .near(footprint)
      .filter(
        (other) => other.schedule !== except && other.leave > since && overlap(footprint, other.footprint),
      );
  }

  /** The same, and some that only come near it. */
  near(footprint: Footprint, except: Schedule, since: number): Reservation[] {
    return this.index.near(footprint).filter(({ schedule, leave }) => schedule !== except && leave > since);
  }

  /** Whether another robot is expected on a footprint between two times. */
  isTaken(footprint: Footprint, except: Schedule, from: number, until: number): boolean {
    return this.index
      .near(footprint)
      .some(
        (other) =>
          other.leave > from &&
          other.heldFrom < until &&
          other.schedule !== except &&
          overlap(footprint, other.footprint),
      );
  }

  /** The other robots whose schedules end on a footprint. */
  restingOn(footprint: Footprint, except: Schedule): Schedule[] {
    return this.across(footprint, except, Number.MAX_VALUE).map(({ schedule }) => schedule);
  }

  /**
   * Replaces all that follows `anchor`, which must be the end of the grant or beyond. It is for the caller to
   * show that the order can still be driven: by times that fit between those of the others, or by a forecast.
   */
  amend(anchor: Reservation, legs: readonly Leg[], enters: readonly number[]): void {
    const { schedule } = anchor;
    if (anchor.number < schedule.granted) throw new Error('A grant is never taken back.');
    for (const reservation of schedule.reservations.splice(schedule.indexOf(anchor.number) + 1))
      this.remove(reservation);
    anchor.leave = enters.at(0) ?? Infinity;
    legs.forEach((leg, at) => {
      const reservation = new Reservation(
        schedule,
        anchor.number + 1 + at,
        leg,
        enters[at],
        enters.at(at + 1) ?? Infinity,
      );
      this.order(reservation);
      this.add(reservation);
    });
  }

  /** Notes that a robot has come to the end of a leg. It holds that leg until it has been granted the next. */
  advance(schedule: Schedule, finished: number, now: number): void {
    if (Math.min(finished, schedule.granted) > schedule.finished) {
      schedule.finished = Math.min(finished, schedule.granted);
      schedule.finishedAt = now;
    }
    const firstHeld = Math.min(schedule.finished + 1, schedule.granted);
    for (const reservation of schedule.reservations.splice(0, schedule.indexOf(firstHeld)))
      this.remove(reservation);
  }

  /** Puts a robot where it says that it stands, in place of all it had. Others' paths across there must then be cut. */
  place(schedule: Schedule, stand: Leg, now: number): void {
    this.clear(schedule);
    schedule.finished = ++schedule.granted;
    schedule.finishedAt = now;
    this.add(new Reservation(schedule, schedule.granted, stand, now, Infinity));
    schedule.last.grant(now);
  }

  clear(schedule: Schedule): void {
    for (const reservation of schedule.reservations.splice(0)) this.remove(reservation);
  }

  /** Links a reservation with those that it overlaps, except where the leg before it, or before theirs, waits already. */
  private order(reservation: Reservation): void {
    const { schedule, leg, enter } = reservation;
    const previous = schedule.last;
    const others = this.across(leg.footprint, schedule);
    const later = others.filter((other) => {
      const isEarlier = other.heldFrom <= enter;
      if (isEarlier && other.follower !== previous) reservation.after.push(other);
      if (isEarlier) other.follower = reservation;
      else other.leader = reservation;
      return !isEarlier;
    });
    for (const other of later) {
      const { reservations } = other.schedule;
      if (reservations[other.schedule.indexOf(other.number) - 1].leader !== reservation)
        other.after.push(reservation);
    }
  }

  private add(reservation: Reservation): void {
    reservation.schedule.reservations.push(reservation);
    this.index.add(reservation, boxAround(reservation.footprint));
  }

  private remove(reservation: Reservation): void {
    reservation.isGone = true;
    reservation.after = [];
    reservation.leader = reservation.follower = undefined;
    this.index.remove(reservation, boxAround(reservation.footprint));
  }
}
