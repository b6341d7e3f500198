import type { Station } from '@fleetweave/core';
import { endsOf, type Job } from './job.js';
import type { Member } from './member.js';

/** Shares of a full charge. Below `low` a robot takes no task, and on a charger none below `enough`. */
export const CHARGE = { reserve: 0.05, low: 0.2, enough: 0.6, worthTopping: 0.9, full: 0.999 };
/** Real trips take at least this many times as long as at top speed on an empty floor. */
const DETOURS = 1.6;
/** The next job may cost this many times what the last few did. */
const PADDING = 1.25;
/** A robot that waits for a charger drives so many seconds to make way for each ahead of it, up to a share of its charge. */
const QUEUEING = { seconds: 20, most: 0.3 };
/** A robot breaks off its job when it has less than this share of what it would ask to take the rest on. */
const BREAKING_OFF = 0.6;

/** Says what each robot's charge allows. */
export class Energy {
  readonly chargers: readonly Station[];
  private readonly queueSeconds: number;

  constructor(members: readonly Member[], stations: readonly Station[]) {
    this.chargers = stations.filter(({ role }) => role === 'charger');
    const users = members.filter(({ robot }) => robot.battery).length;
    this.queueSeconds = (QUEUEING.seconds * (users - 1)) / this.chargers.length;
  }

  /** Whether a robot should have nothing but a charger in mind. */
  isLow(member: Member): boolean {
    return this.canCharge(member) && member.battery < Math.max(CHARGE.low, this.reserveOf(member));
  }

  isFitForWork(member: Member): boolean {
    return !this.isLow(member) && !(isCharging(member) && member.battery < CHARGE.enough);
  }

  /** Whether the robot could do a job if it were charged first. It is judged by its data sheet, since the answer is final. */
  couldEverDo(member: Member, job: Job): boolean {
    if (!member.robot.battery) return true;
    const [{ place }] = job.stops;
    const charger = this.chargers.find((each) => member.secondsTo(each) < Infinity);
    return charger
      ? this.leastFor(member, job, member.secondsBetween(charger, place)) <= CHARGE.worthTopping
      : !this.isLow(member) && this.leastFor(member, job, member.secondsTo(place)) <= member.battery;
  }

  /** `approach` is the time to the job's first stop. */
  canAfford(member: Member, job: Job, approach: number): boolean {
    if (!member.robot.battery) return true;
    if (member.battery < this.leastFor(member, job, approach)) return false;
    // No more can be asked of one that would not go to a charger, or cannot.
    if (member.battery >= CHARGE.worthTopping || member.battery >= this.askedFor(member, job, approach))
      return true;
    return !this.canReachCharger(member);
  }

  /** Whether a job has cost so much more than was expected that the robot must charge before it goes on. */
  mustBreakOff(member: Member, job: Job): boolean {
    if (!this.canCharge(member) || member.battery >= CHARGE.enough) return false;
    const asked = this.askedFor(member, job, member.secondsTo(job.stops[0].place));
    return asked < Infinity && member.battery < BREAKING_OFF * asked && this.canReachCharger(member);
  }

  canReachCharger(member: Member): boolean {
    return this.chargers.some((charger) => member.secondsTo(charger) < Infinity);
  }

  private canCharge({ robot }: Member): boolean {
    return robot.battery !== undefined && this.chargers.length > 0;
  }

  private leastFor(member: Member, job: Job, approach: number): number {
    return (DETOURS * this.secondsFor(member, job, approach)) / runtimeOf(member) + CHARGE.reserve;
  }

  /** The same by what its jobs have really cost, with enough left to wait for a charger. */
  private askedFor(member: Member, job: Job, approach: number): number {
    const drain = Math.max(DETOURS / runtimeOf(member), PADDING * member.gauge.drain);
    return drain * this.secondsFor(member, job, approach) + this.reserveOf(member);
  }

  private reserveOf(member: Member): number {
    const queueing = this.canCharge(member) ? this.queueSeconds / runtimeOf(member) : 0;
    return CHARGE.reserve + Math.min(QUEUEING.most, queueing);
  }

  /** With the way on to a charger. */
  private secondsFor(member: Member, job: Job, approach: number): number {
    const [first, last] = endsOf(job);
    const toCharger = Math.min(...this.chargers.map((charger) => member.secondsBetween(last, charger)));
    return approach + member.secondsBetween(first, last) + (toCharger < Infinity ? toCharger : 0);
  }
}

export function isCharging(member: Member): boolean {
  return member.berth?.action === 'charge' && member.battery < CHARGE.full;
}

function runtimeOf({ robot }: Member): number {
  return robot.battery?.runtime ?? Infinity;
}
