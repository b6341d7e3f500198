import type { Goal, Progress } from '@fleetweave/core';
import { munkres } from 'munkres';
import type { FleetSchedule } from './adg/fleet-schedule.js';
import type { Agent } from './agent.js';
import { isCharging, type Energy } from './energy.js';
import { secondsToBegin } from './feasibility.js';
import { endsOf, type Job } from './job.js';
import type { AssignmentCost } from './options.js';
import { StationQueues } from './station-queues.js';
import { Admission } from './admission.js';
import { entriesFrom } from './routing/entries.js';
import type { Stop } from './adg/leg.js';

/** The seconds of travel that one second of a task's waiting outweighs. It is why no task starves. */
const AGEING = 0.2;
/** The share of its queueing that counts. At full weight, the busiest station's work would be left for last. */
const QUEUEING = 0.1;
/** Each round weighs the most urgent tasks only: so many more than there are robots to take them, up to a limit. */
const WINDOW = { spare: 32, most: 128 };
/** In seconds: what it costs to take a robot from a charger, and to start one that stands idle. */
const TOLL = { charging: 1e4, starting: 2 };
/** It stands for a pair that is ruled out, since a matching needs finite costs. */
const RULED_OUT = 1e9;
/** A robot can wait for its turn if the drive to a resting place, and its nuisance there, come to under so many seconds. */
const NEAR_REST = 12;
/** The seconds between matchings, while the free robots and the queue stay the same. */
const PAUSE = 1;
const PAIRS_IN_A_STEP = 64;

export interface Match {
  readonly agent: Agent;
  readonly job: Job;
}

/** A robot that can take a job, and the seconds until then. */
interface Taker {
  readonly agent: Agent;
  readonly freeIn: number;
  /** Where it will be by then, unless it is free now. */
  readonly from?: Goal;
}

/**
 * Matches robots that are free, or soon will be, with the most urgent jobs, at the least sum of costs (Kuhn, 1955;
 * Munkres, 1957). A job is held back while the queue at one of its stations is full.
 */
export class Matcher {
  /** The most urgent job, and how many others have been given out since it became that. */
  private head: { readonly job: Job | undefined; passedOver: number } = { job: undefined, passedOver: 0 };
  private readonly admission: Admission;
  /** When each last stop of a job was first expected to end. */
  private readonly firstDue = new WeakMap<Stop, number>();
  /** Who was free at the last matching, with the length of the queue, and when that was. */
  private lastRound: { readonly state: string; readonly at: number } | undefined;

  constructor(
    private readonly agents: readonly Agent[],
    private readonly fleet: FleetSchedule,
    private readonly energy: Energy,
    private readonly policy: AssignmentCost | undefined,
  ) {
    this.admission = new Admission(agents);
  }

  /** Yields the matches for robots that are free, which the caller must carry out, and progress between them. */
  *matches(queue: readonly Job[]): Generator<Match | Progress, void, void> {
    const { admission } = this;
    const now = this.fleet.refresh();
    admission.update(now);
    // A robot that would be in the way where it stands goes on whatever the limit, and the others take turns.
    for (const job of queue.filter(({ owner }) => owner)) {
      const agent = job.owner;
      if (!agent || !this.isFree(agent) || (admission.room === 0 && canStandAside(agent))) continue;
      if (this.approachOf({ agent, freeIn: 0 }, job) === Infinity) continue;
      admission.noteAssigned();
      yield { agent, job };
    }
    let takers = queue.some(({ owner }) => !owner) ? this.takers(now) : [];
    const free = takers.flatMap(({ agent, from }) => (from ? [] : agent.schedule.robot));
    const state = free.length > 0 ? [queue.length, ...free].join() : (this.lastRound?.state ?? '');
    if (takers.length === 0 || (state === this.lastRound?.state && now < this.lastRound.at + PAUSE)) return;
    this.lastRound = { state, at: now };
    for (const { agent } of takers) agent.nextJob = undefined;

    const queues = new StationQueues(this.fleet, this.agents);
    const promised = new Set<Job>();
    for (let count = Infinity; takers.length < count && takers.length > 0;) {
      count = takers.length;
      if (this.head.job !== queue.at(0)) this.head = { job: queue.at(0), passedOver: 0 };
      const { jobs, costs } = yield* this.costsOf(
        takers,
        queue.filter((job) => !job.owner && !promised.has(job)),
        queues,
      );
      const pairs =
        jobs.length > 0 ? munkres(costs).filter(([job, taker]) => costs[job][taker] < RULED_OUT) : [];
      const matched = new Set<Taker>();
      for (const [row, column] of pairs.sort((a, b) => costs[a[0]][a[1]] - costs[b[0]][b[1]])) {
        const [job, taker] = [jobs[row], takers[column]];
        const { agent, from } = taker;
        // The matches before this one have lengthened the queues, and the fleet has moved on.
        if (!queue.includes(job) || !(from ? agent.isReady : this.isFree(agent))) continue;
        if ((!from && admission.room === 0) || this.costOf(taker, job, queues) === RULED_OUT) continue;
        queues.add(agent, job.stops, now + this.approachOf(taker, job));
        matched.add(taker);
        promised.add(job);
        if (from) agent.nextJob = job;
        else {
          this.head.passedOver++;
          admission.noteAssigned();
          yield { agent, job };
        }
      }
      takers = takers.filter((taker) => !matched.has(taker));
    }
  }

  private isFree(agent: Agent): boolean {
    return agent.isReady && !agent.job && this.energy.isFitForWork(agent);
  }

  /** A robot is soon free once its schedule holds the last stop of its job. */
  private takers(now: number): Taker[] {
    return this.agents.flatMap((agent): Taker | [] => {
      if (this.isFree(agent)) return { agent, freeIn: 0 };
      const { job, nextStop: stop } = agent;
      const isOnLastLeg = agent.isReady && agent.isWorking && job?.stops.length === 1 && !job.postponed;
      const reservation = isOnLastLeg && this.energy.isFitForWork(agent) && agent.stopReservation;
      if (!stop || !reservation) return [];
      const end = Math.max(now, reservation.enter + reservation.leg.duration);
      if (!this.firstDue.has(stop)) this.firstDue.set(stop, end);
      // A robot that is late may be as late again. Otherwise a job could wait for ever on one that has got stuck.
      const lateness = Math.max(0, end - (this.firstDue.get(stop) ?? end));
      return { agent, freeIn: end - now + lateness, from: stop.place };
    });
  }

  /** The most urgent jobs that any of some robots can take, each with a row of costs. */
  private *costsOf(
    takers: readonly Taker[],
    queue: readonly Job[],
    queues: StationQueues,
  ): Generator<Progress, { jobs: Job[]; costs: number[][] }, void> {
    const jobs: Job[] = [];
    const costs: number[][] = [];
    const wanted = Math.min(WINDOW.most, WINDOW.spare + takers.length);
    /** For each pickup, the drop-offs of jobs that nobody can take. A long queue has few kinds of job. */
    const hopeless = new Map<Goal, Set<Goal>>();
    let weighed = 0;
    for (const job of queue) {
      if (jobs.length === wanted) break;
      const [first, last] = endsOf(job);
      if (hopeless.get(first)?.has(last)) continue;
      const row = takers.map((taker) => this.costOf(taker, job, queues));
      if (row.some((cost) => cost < RULED_OUT)) {
        jobs.push(job);
        costs.push(row);
      } else if (job.shunned.size === 0 && !this.policy)
        hopeless.set(first, (hopeless.get(first) ?? new Set<Goal>()).add(last));
      if ((weighed += takers.length) < PAIRS_IN_A_STEP) continue;
      weighed = 0;
      yield { stage: 'assigning' };
    }
    return { jobs, costs };
  }

  private costOf(taker: Taker, job: Job, queues: StationQueues): number {
    const { agent, from } = taker;
    const now = this.fleet.now();
    const approach = this.approachOf(taker, job);
    if (approach === Infinity) return RULED_OUT;
    // Jobs that reach a busy station at better moments could keep the most urgent one out for ever.
    const isOverdue = job === this.head.job && this.head.passedOver > 2 * this.agents.length;
    const queueing = isOverdue ? 0 : queues.queueingFor(agent, job.stops, now + approach);
    if (queueing === Infinity) return RULED_OUT;
    const age = now - job.turn;
    const toll = isCharging(agent) ? TOLL.charging : from ? 0 : TOLL.starting;
    const cost = approach + QUEUEING * queueing + toll - AGEING * age;
    const own = this.policy?.({ robot: agent.robot.id, task: job.id, approach, queueing, age, cost }) ?? cost;
    return own < RULED_OUT ? Math.max(-RULED_OUT, own) : RULED_OUT;
  }

  /** Seconds until a robot can be at a job's first stop; `Infinity` if it cannot or may not do the job. */
  private approachOf({ agent, freeIn, from }: Taker, job: Job): number {
    if (!agent.isReady || (job.shunned.get(agent) ?? 0) > this.fleet.now()) return Infinity;
    const [first, last] = endsOf(job);
    let travel = secondsToBegin(agent, job);
    if (from)
      travel = agent.secondsBetween(first, last) < Infinity ? agent.secondsBetween(from, first) : Infinity;
    return travel < Infinity && this.energy.canAfford(agent, job, travel) ? freeIn + travel : Infinity;
  }
}

function canStandAside({ terrain: { network, restCosts }, schedule }: Agent): boolean {
  return entriesFrom(network, schedule.last.leg).some(({ node }) => restCosts.toBest.from(node) < NEAR_REST);
}
