import type { Goal, Scenario, Search, Station } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import type { Stop } from '../execution/leg.js';
import { CHARGE, Energy, isCharging } from './energy.js';
import type { Member } from './member.js';

/** For this long a robot does not try again for a berth to which it found no way. */
const SHUNNED_SECONDS = 30;
/** A robot whose course strays no further than this from its berth, in metres and radians, stays there. */
const AT_BERTH = 0.01;
/** The seconds that others wait for a robot on a charger before they have it moved, unless it is low. */
const PATIENCE = 180;
const OFFERS_IN_A_STEP = 2000;

/** Sends idle robots to chargers and parking places, one robot to each. */
export class Berths {
  private readonly energy: Energy;
  private readonly parking: readonly Station[];
  /** The robots that are yet to join. Nobody parks where they are to appear. */
  private readonly awaited: Set<Member>;
  private readonly shunned: Map<Goal, number>[];

  constructor(
    private readonly members: readonly Member[],
    { stations = [], events = [] }: Scenario,
  ) {
    this.awaited = new Set(
      members.filter(({ robot }) => events.some(({ type, id }) => type === 'join' && id === robot.id)),
    );
    this.energy = new Energy(members, stations);
    this.parking = stations.filter(({ role }) => role === 'parking');
    this.shunned = members.map(() => new Map<Goal, number>());
  }

  /** A robot that is put on a parking place, with nothing to do, is parked already. */
  notePlaced(member: Member): void {
    this.awaited.delete(member);
    const { theta } = member.course.last.leg.end;
    const isThere = (place: Station): boolean =>
      staysAt(member, place) && Math.abs(wrapAngle((place.theta ?? theta) - theta)) < AT_BERTH;
    const place = (member.job ?? member.errand) ? undefined : this.parking.find(isThere);
    member.berth = place && { action: 'park', place, dwell: 0 };
  }

  /** The robot found no way to its berth, and will try another. */
  giveUp(member: Member, now: number): void {
    if (member.errand) this.shunned[member.course.robot].set(member.errand.place, now + SHUNNED_SECONDS);
    member.setErrand(undefined);
  }

  /** Whether a robot is to be left where it is, for the sake of its charge, by one that has waited so long to get to a stop. */
  isSpared(member: Member, stop: Stop, waited: number): boolean {
    const { energy } = this;
    if ((member.isBooked ? member.errand : member.berth)?.action === 'charge')
      return energy.isLow(member) || (member.battery < CHARGE.enough && waited < PATIENCE);
    // Every move would bring it nearer to running flat, but the queue for the chargers must get on.
    if (stop.action === 'charge' || !member.isIdle || !energy.isLow(member)) return false;
    return energy.chargers.some((charger) => this.secondsTo(member, charger) < Infinity);
  }

  *assign(now: number): Search<void> {
    if (this.energy.chargers.length + this.parking.length === 0) return;
    const holders = new Map<Goal | undefined, Member>();
    for (const member of this.members) {
      const shunned = this.shunned[member.course.robot];
      for (const [berth, until] of shunned) if (until <= now) shunned.delete(berth);
      if (!member.isIdle) continue;
      if (member.berth && !staysAt(member, member.berth.place)) member.berth = undefined;
      holders.set((member.errand ?? member.berth)?.place, member);
    }
    yield* this.assignChargers(holders);
    const isVacant = (place: Station): boolean =>
      !holders.has(place) && ![...this.awaited].some((member) => appearsOn(member, place));
    yield* this.assignParking(this.parking.filter(isVacant));
  }

  /** The lowest goes first. One that is low takes the charger of one that has enough, and any that of one that is full. */
  private *assignChargers(holders: Map<Goal | undefined, Member>): Search<void> {
    const { energy } = this;
    for (const member of this.members.filter(wantsCharge).sort((a, b) => a.battery - b.battery)) {
      const isOpen = (charger: Station): boolean => {
        const holder = holders.get(charger);
        if (!holder?.isIdle) return true;
        if (energy.isLow(member) && holder.battery >= CHARGE.enough) return !holder.isBooked;
        return !holder.errand && !isCharging(holder);
      };
      const open = energy.chargers.filter(isOpen);
      const seconds = new Map<Station, number>();
      for (const charger of open) {
        if (wantsCharge(member)) seconds.set(charger, this.secondsTo(member, charger));
        yield { stage: 'charging' };
      }
      const [charger, least] = [...seconds].sort(([, a], [, b]) => a - b).at(0) ?? [];
      if (!charger || least === Infinity || !wantsCharge(member)) continue;
      const holder = holders.get(charger);
      if (holder?.isIdle) holder.setErrand(undefined);
      holders.set(charger, member);
      member.setErrand({ action: 'charge', place: charger, dwell: 0 });
    }
  }

  /** The nearest pair of robot and place goes first. */
  private *assignParking(vacant: readonly Station[]): Search<void> {
    const homeless = this.members.filter(isHomeless);
    if (homeless.length === 0) return;
    const offers = new FlatQueue<{ member: Member; place: Station }>();
    for (const place of vacant) {
      for (const member of homeless.filter(isHomeless)) {
        const seconds = this.secondsTo(member, place);
        if (seconds < Infinity) offers.push({ member, place }, seconds);
      }
      yield { stage: 'parking' };
    }
    const left = new Set(vacant);
    for (let offer = offers.pop(); offer && left.size > 0; offer = offers.pop()) {
      const { member, place } = offer;
      if (isHomeless(member) && left.delete(place)) member.setErrand({ action: 'park', place, dwell: 0 });
      if (offers.length % OFFERS_IN_A_STEP === 1) yield { stage: 'parking' };
    }
  }

  private secondsTo(member: Member, berth: Station): number {
    return this.shunned[member.course.robot].has(berth) ? Infinity : member.secondsTo(berth);
  }
}

function wantsCharge({ isIdle, robot, battery, errand, berth }: Member): boolean {
  return (
    isIdle &&
    robot.battery !== undefined &&
    battery < CHARGE.worthTopping &&
    !errand &&
    berth?.action !== 'charge'
  );
}

function isHomeless({ isIdle, errand, berth }: Member): boolean {
  return isIdle && !errand && !berth;
}

function appearsOn({ robot: { start }, terrain }: Member, { x, y }: Goal): boolean {
  return norm(start.x - x, start.y - y) < 2 * terrain.network.body.outerRadius;
}

function staysAt({ course }: Member, { x, y }: Goal): boolean {
  return course.bookings.every(({ leg: { end } }) => norm(end.x - x, end.y - y) < AT_BERTH);
}
