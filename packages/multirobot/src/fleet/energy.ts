import type { Station } from '@fleetweave/core';
import { endsOf, type Job } from './job.js';
import type { Agent } from './agent.js';
import { haltLoss } from '../model/turning.js';

/** Shares of a full charge. Below `low` a robot takes no task, and on a charger none below `enough`. */
export const CHARGE = { reserve: 0.05, low: 0.2, enough: 0.6, worthTopping: 0.9, full: 0.999 };
/** Trips take this many times as long as at top speed: on an empty floor, for their corners, and in traffic. */
const DETOURS = { alone: 1.1, inTraffic: 1.6 };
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
  /** The robots that were last passed over for a job for want of charge. */
  private readonly short = new Set<Agent>();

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

  wantsCharge(agent: Agent): boolean {
    const isShort = this.short.has(agent);
    return agent.robot.battery !== undefined && agent.battery < (isShort ? CHARGE.full : CHARGE.worthTopping);
  }

  /**
   * Why a robot could not do a job even if it were charged first, with the numbers. Undefined if it could. It is
   * judged by its data sheet, since the answer is final.
   */
  shortfallOf(agent: Agent, job: Job): string | undefined {
    if (!agent.robot.battery) return undefined;
    const [{ place }] = job.stops;
    const chargers = this.chargers.filter((each) => agent.secondsTo(each) < Infinity);
    const fromCharger = Math.min(...chargers.map((charger) => agent.secondsBetween(charger, place)));
    const canCharge = fromCharger < Infinity;
    const need = this.leastFor(agent, job, canCharge ? fromCharger : agent.secondsTo(place));
    const has = canCharge ? CHARGE.full : agent.battery;
    if (chargers.length === 0 && this.isLow(agent)) return 'its charge is low, and it can reach no charger';
    if (need <= has) return undefined;
    const secondsOf = (share: number): number => Math.round(share * runtimeOf(agent));
    const driving = `${secondsOf(need - CHARGE.reserve)} s of driving and a reserve of ${secondsOf(CHARGE.reserve)} s`;
    return `that takes ${driving}, and ${canCharge ? 'a full charge lasts' : 'its charge lasts'} ${secondsOf(has)} s`;
  }

  /** `approach` is the time to the job's first stop. */
  canAfford(agent: Agent, job: Job, approach: number): boolean {
    if (!agent.robot.battery) return true;
    if (agent.battery < this.leastFor(agent, job, approach)) {
      this.short.add(agent);
      return false;
    }
    // No more can be asked of one that would not go to a charger, or cannot.
    if (agent.battery >= CHARGE.worthTopping || agent.battery >= this.askedFor(agent, job, approach))
      return true;
    return !this.canReachCharger(agent);
  }

  /** The robot has been given a job. */
  noteAssigned(agent: Agent): void {
    this.short.delete(agent);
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
    const halts = (job.stops.length + 1) * haltLoss(agent.robot);
    return (
      (DETOURS.alone * this.secondsFor(agent, job, approach) + halts) / runtimeOf(agent) + CHARGE.reserve
    );
  }

  /** The same by what its jobs have really cost, with enough left to wait for a charger. */
  private askedFor(agent: Agent, job: Job, approach: number): number {
    const drain = Math.max(
      DETOURS.inTraffic / runtimeOf(agent),
      PADDING * agent.gauge.drainAt(agent.battery),
    );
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
  return agent.restingAt?.action === 'charge' && agent.battery < CHARGE.full;
}

function runtimeOf({ robot }: Agent): number {
  return robot.battery?.runtime ?? Infinity;
}
