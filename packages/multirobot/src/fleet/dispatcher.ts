import type { Goal, Search, Station } from '@fleetweave/core';
import type { Stop } from './adg/leg.js';
import type { FleetSchedule } from './adg/fleet-schedule.js';
import { Backlog } from './backlog.js';
import { CHARGE, Energy } from './energy.js';
import { hindranceOf, secondsToBegin, type Hindrance } from './feasibility.js';
import { endsOf, PRIORITY_WORTH, type Job } from './job.js';
import type { Agent } from './agent.js';
import type { FleetTask, TaskEvent } from './messages.js';
import { Matcher } from './matcher.js';
import type { CoordinatorOptions } from './options.js';

/** For this long a job is not offered to a robot that found no path to it. */
const SHUNNED_SECONDS = 60;
/** How often, in seconds, queued jobs that no robot has taken are checked again. Robots lose paths and charge as they go. */
const SECOND_LOOK = 30;

/** Keeps the tasks, and says which robot does which. */
export class Dispatcher {
  readonly energy: Energy;
  private readonly matcher: Matcher;
  private readonly returnLoadAfter: number;
  private readonly backlog: Backlog;
  private readonly jobs = new Map<string, Job>();
  private readonly stations: ReadonlyMap<string, Station>;
  private isReviewDue = false;
  private lookAgainAt = 0;
  private handedAt = 0;

  constructor(
    private readonly agents: readonly Agent[],
    stations: readonly Station[],
    private readonly fleet: FleetSchedule,
    private readonly emit: (event: TaskEvent) => void,
    { returnLoadAfter = Infinity, assignmentCost }: CoordinatorOptions,
  ) {
    this.returnLoadAfter = returnLoadAfter;
    this.stations = new Map(stations.map((station) => [station.name, station]));
    this.energy = new Energy(agents, stations);
    this.backlog = new Backlog(agents, this.energy);
    this.matcher = new Matcher(agents, fleet, this.energy, assignmentCost);
  }

  /** A task whose id is in hand already is ignored. */
  add({ id, pickup, dropoff, dwell, priority }: FleetTask, carrier?: Agent): void {
    const [from, to] = [pickup, dropoff].map((name) => this.stations.get(name));
    if (!from || !to) {
      this.emit({
        type: 'task',
        id,
        state: 'failed',
        reason: `There is no station ${from ? dropoff : pickup}.`,
      });
      return;
    }
    const pick: Stop = { action: 'pick', place: from, dwell, task: id };
    const drop: Stop = { action: 'drop', place: to, dwell, task: id };
    const job = this.open(id, carrier ? [drop] : [pick, drop], priority, carrier);
    if (job && carrier) {
      job.origin = from;
      this.hand(job, carrier);
    } else if (job) this.enqueue(job);
  }

  send(id: string, agent: Agent, place: Goal): void {
    const job = this.open(id, [{ action: 'visit', place, dwell: 0, task: id }], 0, agent);
    if (job) this.enqueue(job);
  }

  /** A load that was picked up is taken back. Once its drop-off is granted, a task can no longer be cancelled. */
  cancel(id: string): void {
    const job = this.jobs.get(id);
    const agent = this.agents.find((each) => each.job === job);
    if (!job || job.isCancelled) return;
    if (agent?.isCommitted && agent.isWorking && !job.postponed && job.stops.length === 1) return;
    this.report(job, 'cancelled', agent);
    job.isCancelled = true;
    if (!agent) this.close(job);
    else if (job.postponed) job.postponed = undefined;
    else if (job.origin) this.returnLoad(agent, job);
    else if (!agent.isCommitted) this.release(agent);
  }

  /** Forgets a task without a word, even one whose stop is granted. */
  withdraw(id: string): void {
    const job = this.jobs.get(id);
    const agent = job && this.agents.find((each) => each.job === job);
    if (agent) this.release(agent, true);
    else if (job) this.close(job);
  }

  stopMade(agent: Agent, stop: Stop): void {
    if (stop !== agent.nextStop) return;
    const { job } = agent;
    if (!job || !agent.isWorking) {
      agent.arrive();
      return;
    }
    job.stops = job.stops.slice(1);
    job.hindrance = job.cutOffAt = undefined;
    if (job.postponed) {
      job.stops = [{ ...stop, action: 'pick' }, job.postponed];
      job.origin = job.postponed = undefined;
      this.release(agent);
    } else if (job.stops.length === 0) {
      this.report(job, 'done', agent);
      agent.gauge.end(agent.battery);
      this.release(agent);
    } else {
      job.origin = stop.place;
      this.report(job, 'picked', agent);
      if (job.isCancelled) this.returnLoad(agent, job);
    }
  }

  /** A robot has found no way past the others, time and again. */
  stuck(agent: Agent, reason: string): void {
    const { job } = agent;
    if (!job) return;
    const isKept = (job.origin ?? job.owner) !== undefined;
    if (job.hindrance !== reason && !job.isCancelled) {
      this.emit({
        type: 'task',
        id: job.id,
        state: 'blocked',
        robot: isKept ? agent.robot.id : undefined,
        reason,
        isJam: true,
      });
    }
    job.hindrance = reason;
    if (isKept) return;
    job.shunned.set(agent, this.fleet.now() + SHUNNED_SECONDS);
    this.release(agent);
  }

  /** After a change to the site or the fleet. What needs travel times is left to the next `assign`. */
  review(): void {
    for (const agent of this.agents) if (!agent.isReady) this.reviewMember(agent);
    this.isReviewDue = true;
  }

  /** Gives free robots the tasks that suit them best. */
  *assign(): Search<void> {
    const { agents, backlog, energy } = this;
    if (this.isReviewDue) yield* this.reviewAll();
    else if (this.fleet.now() >= this.lookAgainAt) yield* this.lookAgain();
    for (const agent of agents) if (this.mindCharge(agent)) yield { stage: 'charging' };
    yield* backlog.file(this.noteFiled.bind(this));
    for (const step of this.matcher.matches(backlog.jobs)) {
      if ('job' in step && backlog.take(step.job)) {
        const { agent, job } = step;
        this.hand(job, agent);
        energy.noteAssigned(agent);
        if (agent.robot.battery)
          agent.gauge.begin(agent.battery, secondsToBegin(agent, job) + agent.secondsBetween(...endsOf(job)));
      }
      yield { stage: 'assigning' };
    }
  }

  private *reviewAll(): Search<void> {
    this.isReviewDue = false;
    this.backlog.unfileAll();
    for (const agent of this.agents) {
      if (!(agent.job ?? agent.nextStop)) continue;
      this.reviewMember(agent);
      yield { stage: 'reviewing' };
    }
  }

  private *lookAgain(): Search<void> {
    const { agents, backlog, fleet } = this;
    this.lookAgainAt = fleet.now() + SECOND_LOOK;
    if (backlog.isEmpty) return;
    for (const agent of agents) {
      const { job } = agent;
      if (job?.cutOffAt === undefined) continue;
      if (fleet.now() - job.cutOffAt >= this.returnLoadAfter) this.putOff(agent, job);
      yield { stage: 'reviewing' };
    }
    // Filing a long queue is dear, so it is left alone while it moves.
    const isSpare = ({ isReady, job }: Agent): boolean => isReady && (!job || job.cutOffAt !== undefined);
    if (fleet.now() - this.handedAt >= SECOND_LOOK && agents.some(isSpare)) backlog.unfileAll();
  }

  /** Frees a robot for other work, by having it take back the load that it cannot deliver. */
  private putOff(agent: Agent, job: Job): void {
    if (!agent.isReady || agent.isCommitted || !agent.isWorking || job.postponed || !job.origin) return;
    if (agent.secondsTo(job.origin) === Infinity || !this.backlog.hasWorkFor(agent)) return;
    [job.postponed] = job.stops;
    this.returnLoad(agent, job);
  }

  /** A robot that is running short hands back its job or, with a load, keeps it for later. True if that changes anything. */
  private mindCharge(agent: Agent): boolean {
    const { energy } = this;
    const { job } = agent;
    if (!job || !agent.isReady || !agent.robot.battery || agent.isCommitted) return false;
    if (!agent.isWorking) {
      if (agent.battery < CHARGE.enough && energy.canReachCharger(agent)) return false;
      this.setToWork(agent, job);
    } else if (!energy.mustBreakOff(agent, job)) return false;
    else if (job.origin) this.setIdle(agent, job);
    else this.release(agent);
    return true;
  }

  private reviewMember(agent: Agent): void {
    const { job, nextStop, condition } = agent;
    if (
      nextStop &&
      nextStop.task === undefined &&
      !(agent.isReady && agent.secondsTo(nextStop.place) < Infinity)
    )
      this.setIdle(agent, job);
    if (!job) return;
    if (condition === 'gone' && job.origin) {
      this.report(job, 'failed', agent, `Robot ${agent.robot.id} left with the load.`);
      this.release(agent, true);
    } else if (condition === 'gone' || !agent.isCommitted) this.reviewJob(agent, job);
  }

  private reviewJob(agent: Agent, job: Job): void {
    if (job.postponed) {
      const isWayOpen = agent.isReady && agent.secondsTo(job.postponed.place) < Infinity;
      if (!isWayOpen) return;
      [job.stops, job.postponed] = [[job.postponed], undefined];
      this.setToWork(agent, job);
    }
    const hindrance = hindranceOf(job, [agent], this.energy);
    job.cutOffAt = hindrance && job.origin && (job.cutOffAt ?? this.fleet.now());
    if (!hindrance) {
      if (job.hindrance !== undefined) this.report(job, 'assigned', agent);
      job.hindrance = undefined;
    } else if (job.origin) this.hinder(job, hindrance.reason, agent);
    else this.release(agent);
  }

  private open(id: string, stops: Stop[], priority: number, owner?: Agent): Job | undefined {
    if (this.jobs.has(id)) return undefined;
    const turn = this.fleet.now() - PRIORITY_WORTH * priority;
    const job = {
      id,
      stops,
      turn,
      owner,
      origin: undefined,
      cutOffAt: undefined,
      postponed: undefined,
      isCancelled: false,
      hindrance: undefined,
      shunned: new Map(),
    };
    this.jobs.set(id, job);
    return job;
  }

  private enqueue(job: Job): void {
    if (job.hindrance === undefined) this.report(job, 'queued');
    this.backlog.add(job);
  }

  private noteFiled(job: Job, hindrance: Hindrance | undefined): void {
    if (hindrance?.isForGood) {
      this.report(job, 'failed', undefined, hindrance.reason);
      this.close(job);
    } else if (hindrance) {
      this.hinder(job, hindrance.reason);
    } else if (job.shunned.size === 0 && job.hindrance !== undefined) {
      job.hindrance = undefined;
      this.report(job, 'queued');
    }
  }

  private hand(job: Job, agent: Agent): void {
    this.handedAt = this.fleet.now();
    job.hindrance = undefined;
    this.setToWork(agent, job);
    this.report(job, job.origin ? 'picked' : 'assigned', agent);
  }

  private returnLoad(agent: Agent, job: Job): void {
    const [{ dwell, place }] = job.stops;
    job.stops = [{ action: 'drop', place: job.origin ?? place, dwell, task: job.id }];
    this.setToWork(agent, job);
  }

  /** Frees a robot. Its job goes back into the queue unless it is over. */
  private release(agent: Agent, isOver = false): void {
    const { job } = agent;
    this.setIdle(agent, undefined);
    if (!job) return;
    if (isOver || job.isCancelled || job.stops.length === 0) this.close(job);
    else this.enqueue(job);
  }

  private setToWork(agent: Agent, job: Job): void {
    this.interrupt(agent);
    agent.work(job);
  }

  /** A robot that must charge before it delivers its load keeps its job. */
  private setIdle(agent: Agent, kept: Job | undefined): void {
    this.interrupt(agent);
    agent.idle(kept);
  }

  private interrupt(agent: Agent): void {
    if (agent.condition !== 'gone') this.fleet.cancelStops(agent.schedule);
    agent.gauge.abandon();
  }

  private close(job: Job): void {
    this.jobs.delete(job.id);
    this.backlog.remove(job);
  }

  private hinder(job: Job, reason: string, agent?: Agent): void {
    if (job.hindrance !== reason) this.report(job, 'blocked', agent, (job.hindrance = reason));
  }

  private report({ id, isCancelled }: Job, state: TaskEvent['state'], agent?: Agent, reason?: string): void {
    if (!isCancelled) this.emit({ type: 'task', id, state, robot: agent?.robot.id, reason });
  }
}
