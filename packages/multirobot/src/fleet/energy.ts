import type { Station } from '@fleetweave/core';
import { endsOf, type Job } from './job.js';
import type { Agent } from './agent.js';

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

  constructor(agents: readonly Agent[], stations: readonly Station[]) {
    this.chargers = stations.filter(({ role }) => role === 'charger');
    const users = agents.filter(({ robot }) => robot.battery).length;
    this.queueSeconds = (QUEUEING.seconds * (users - 1)) / this.chargers.length;
  }

  /** Whether a robot should have nothing but a charger in mind. */
  isLow(agent: Agent): boolean {
    return this.canCharge(agent) && agent.battery < Math.max(CHARGE.low, this.reserveOf(agent));
  }

  isFitForWork(agent: Agent): boolean {
    return !this.isLow(agent) && !(isCharging(agent) && agent.battery < CHARGE.enough);
  }

  /** Whether the robot could do a job if it were charged first. It is judged by its data sheet, since the answer is final. */
  couldEverDo(agent: Agent, job: Job): boolean {
    if (!agent.robot.battery) return true;
    const [{ place }] = job.stops;
    const charger = this.chargers.find((each) => agent.secondsTo(each) < Infinity);
    return charger
      ? this.leastFor(agent, job, agent.secondsBetween(charger, place)) <= CHARGE.worthTopping
      : !this.isLow(agent) && this.leastFor(agent, job, agent.secondsTo(place)) <= agent.battery;
  }

  /** `approach` is the time to the job's first stop. */
  canAfford(agent: Agent, job: Job, approach: number): boolean {
    if (!agent.robot.battery) return true;
    if (agent.battery < this.leastFor(agent, job, approach)) return false;
    // No more can be asked of one that would not go to a charger, or cannot.
    if (agent.battery >= CHARGE.worthTopping || agent.battery >= this.askedFor(agent, job, approach))
      return true;
    return !this.canReachCharger(agent);
  }

  /** Whether a job has cost so much more than was expected that the robot must charge before it goes on. */
  mustBreakOff(agent: Agent, job: Job): boolean {
    if (!this.canCharge(agent) || agent.battery >= CHARGE.enough) return false;
    const asked = this.askedFor(agent, job, agent.secondsTo(job.stops[0].place));
    return asked < Infinity && agent.battery < BREAKING_OFF * asked && this.canReachCharger(agent);
  }

  canReachCharger(agent: Agent): boolean {
    return this.chargers.some((charger) => agent.secondsTo(charger) < Infinity);
  }

  private canCharge({ robot }: Agent): boolean {
    return robot.battery !== undefined && this.chargers.length > 0;
  }

  private leastFor(agent: Agent, job: Job, approach: number): number {
    return (DETOURS * this.secondsFor(agent, job, approach)) / runtimeOf(agent) + CHARGE.reserve;
  }

  /** The same by what its jobs have really cost, with enough left to wait for a charger. */
  private askedFor(agent: Agent, job: Job, approach: number): number {
    const drain = Math.max(DETOURS / runtimeOf(agent), PADDING * agent.gauge.drain);
    return drain * this.secondsFor(agent, job, approach) + this.reserveOf(agent);
  }

  private reserveOf(agent: Agent): number {
    const queueing = this.canCharge(agent) ? this.queueSeconds / runtimeOf(agent) : 0;
    return CHARGE.reserve + Math.min(QUEUEING.most, queueing);
  }

  /** With the way on to a charger. */
  private secondsFor(agent: Agent, job: Job, approach: number): number {
    const [first, last] = endsOf(job);
    const toCharger = Math.min(...this.chargers.map((charger) => agent.secondsBetween(last, charger)));
    return approach + agent.secondsBetween(first, last) + (toCharger < Infinity ? toCharger : 0);
  }
}

export function isCharging(agent: Agent): boolean {
  return agent.parkedAt?.action === 'charge' && agent.battery < CHARGE.full;
}

function runtimeOf({ robot }: Agent): number {
  return robot.battery?.runtime ?? Infinity;
}
