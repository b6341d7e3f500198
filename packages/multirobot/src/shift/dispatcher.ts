import type { Goal, Search, Station } from '@fleetweave/core';
import type { Stop } from '../execution/leg.js';
import type { LiveOrder } from '../execution/live-order.js';
import { Backlog } from './backlog.js';
import { CHARGE, Energy } from './energy.js';
import { hindranceOf, secondsToBegin, type Hindrance } from './feasibility.js';
import { endsOf, PRIORITY_WORTH, type Job } from './job.js';
import type { Member } from './member.js';
import type { FleetTask, TaskEvent } from './messages.js';

/** For this long a job is not offered to a robot that found no way to it. */
const SHUNNED_SECONDS = 60;
/** How often, in seconds, queued jobs that no robot has taken are checked again. Robots lose ways and charge as they go. */
const SECOND_LOOK = 30;

/** Keeps the tasks, and says which robot does which. */
export class Dispatcher {
  private readonly energy: Energy;
  private readonly backlog: Backlog;
  private readonly jobs = new Map<string, Job>();
  private readonly stations: ReadonlyMap<string, Station>;
  private isReviewDue = false;
  private lookAgainAt = 0;
  private handedAt = 0;

  constructor(
    private readonly members: readonly Member[],
    stations: readonly Station[],
    private readonly order: LiveOrder,
    private readonly emit: (event: TaskEvent) => void,
    private readonly returnLoadAfter = Infinity,
  ) {
    this.stations = new Map(stations.map((station) => [station.name, station]));
    this.energy = new Energy(members, stations);
    this.backlog = new Backlog(members, this.energy);
  }

  /** A task whose id is in hand already is ignored. */
  add({ id, pickup, dropoff, dwell, priority }: FleetTask, carrier?: Member): void {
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

  send(id: string, member: Member, place: Goal): void {
    const job = this.open(id, [{ action: 'visit', place, dwell: 0, task: id }], 0, member);
    if (job) this.enqueue(job);
  }

  /** A load that was picked up is taken back. Once its drop-off is granted, a task can no longer be cancelled. */
  cancel(id: string): void {
    const job = this.jobs.get(id);
    const member = this.members.find((each) => each.job === job);
    if (!job || job.isCancelled) return;
    if (member?.isCommitted && !member.hasBrokenOff && !job.postponed && job.stops.length === 1) return;
    this.report(job, 'cancelled', member);
    job.isCancelled = true;
    if (!member) this.close(job);
    else if (job.postponed) job.postponed = undefined;
    else if (job.origin) this.returnLoad(member, job);
    else if (!member.isCommitted) this.release(member);
  }

  /** Forgets a task without a word, even one whose stop is granted. */
  withdraw(id: string): void {
    const job = this.jobs.get(id);
    const member = job && this.members.find((each) => each.job === job);
    if (member) this.release(member, true);
    else if (job) this.close(job);
  }

  stopMade(member: Member, stop: Stop): void {
    if (stop !== member.errand) return;
    const { job } = member;
    member.setErrand(undefined);
    if (!job || member.hasBrokenOff) {
      member.berth = stop;
      return;
    }
    job.stops = job.stops.slice(1);
    job.hindrance = job.cutOffAt = undefined;
    if (job.postponed) {
      job.stops = [{ ...stop, action: 'pick' }, job.postponed];
      job.origin = job.postponed = undefined;
      this.release(member);
    } else if (job.stops.length === 0) {
      this.report(job, 'done', member);
      member.gauge.end(member.battery);
      this.release(member);
    } else {
      job.origin = stop.place;
      this.report(job, 'picked', member);
      if (job.isCancelled) this.returnLoad(member, job);
      else member.setErrand(job.stops[0]);
    }
  }

  /** A robot has found no way past the others, time and again. */
  stuck(member: Member, reason: string): void {
    const { job } = member;
    if (!job) return;
    const isKept = (job.origin ?? job.owner) !== undefined;
    if (job.hindrance !== reason && !job.isCancelled) {
      this.emit({
        type: 'task',
        id: job.id,
        state: 'blocked',
        robot: isKept ? member.robot.id : undefined,
        reason,
        isJam: true,
      });
    }
    job.hindrance = reason;
    if (isKept) return;
    job.shunned.set(member, this.order.now() + SHUNNED_SECONDS);
    this.release(member);
  }

  /** After a change to the site or the fleet. What needs travel times is left to the next `assign`. */
  review(): void {
    for (const member of this.members) if (!member.isReady) this.reviewMember(member);
    this.isReviewDue = true;
  }

  /** Gives free robots the tasks that they can reach soonest, older and more important tasks first. */
  *assign(): Search<void> {
    const { members, backlog, energy } = this;
    if (this.isReviewDue) yield* this.reviewAll();
    else if (this.order.now() >= this.lookAgainAt) yield* this.lookAgain();
    for (const member of members) if (this.mindCharge(member)) yield { stage: 'charging' };
    yield* backlog.file(this.noteFiled.bind(this));
    const isFree = (member: Member): boolean => member.isReady && !member.job && energy.isFitForWork(member);
    for (let free = members.filter(isFree); free.length > 0;) {
      const offers = yield* backlog.offers(free, this.order.now());
      const taken = new Set<Job>();
      for (const { member, job } of offers) {
        if (taken.has(job) || !isFree(member) || !backlog.take(job)) continue;
        taken.add(job);
        this.hand(job, member);
        if (member.robot.battery)
          member.gauge.begin(
            member.battery,
            secondsToBegin(member, job) + member.secondsBetween(...endsOf(job)),
          );
        yield { stage: 'assigning' };
      }
      free = taken.size > 0 ? members.filter(isFree) : [];
    }
  }

  private *reviewAll(): Search<void> {
    this.isReviewDue = false;
    this.backlog.unfileAll();
    for (const member of this.members) {
      if (!(member.job ?? member.errand)) continue;
      this.reviewMember(member);
      yield { stage: 'reviewing' };
    }
  }

  private *lookAgain(): Search<void> {
    const { members, backlog, order } = this;
    this.lookAgainAt = order.now() + SECOND_LOOK;
    if (backlog.isEmpty) return;
    for (const member of members) {
      const { job } = member;
      if (job?.cutOffAt === undefined) continue;
      if (order.now() - job.cutOffAt >= this.returnLoadAfter) this.putOff(member, job);
      yield { stage: 'reviewing' };
    }
    // Filing a long queue is dear, so it is left alone while it moves.
    const isSpare = ({ isReady, job }: Member): boolean => isReady && (!job || job.cutOffAt !== undefined);
    if (order.now() - this.handedAt >= SECOND_LOOK && members.some(isSpare)) backlog.unfileAll();
  }

  /** Frees a robot for other work, by having it take back the load that it cannot deliver. */
  private putOff(member: Member, job: Job): void {
    if (!member.isReady || member.isCommitted || member.hasBrokenOff || job.postponed || !job.origin) return;
    if (member.secondsTo(job.origin) === Infinity || !this.backlog.hasWorkFor(member)) return;
    [job.postponed] = job.stops;
    this.returnLoad(member, job);
  }

  /** A robot that is running short hands back its job or, with a load, keeps it for later. True if that changes anything. */
  private mindCharge(member: Member): boolean {
    const { energy } = this;
    const { job } = member;
    if (!job || !member.isReady || !member.robot.battery || member.isCommitted) return false;
    if (member.hasBrokenOff) {
      if (member.battery < CHARGE.enough && energy.canReachCharger(member)) return false;
      this.redirect(member, job.stops[0]);
    } else if (!energy.mustBreakOff(member, job)) return false;
    else if (job.origin) {
      this.redirect(member, undefined);
      member.hasBrokenOff = true;
    } else this.release(member);
    return true;
  }

  private reviewMember(member: Member): void {
    const { job, errand, condition } = member;
    if (errand && errand.task === undefined && !(member.isReady && member.secondsTo(errand.place) < Infinity))
      this.redirect(member, job?.stops[0]);
    if (!job) return;
    if (condition === 'gone' && job.origin) {
      this.report(job, 'failed', member, `Robot ${member.robot.id} left with the load.`);
      this.release(member, true);
    } else if (condition === 'gone' || !member.isCommitted) this.reviewJob(member, job);
  }

  private reviewJob(member: Member, job: Job): void {
    if (job.postponed) {
      const isWayOpen = member.isReady && member.secondsTo(job.postponed.place) < Infinity;
      if (!isWayOpen) return;
      [job.stops, job.postponed] = [[job.postponed], undefined];
      this.redirect(member, job.stops[0]);
    }
    const hindrance = hindranceOf(job, [member], this.energy);
    job.cutOffAt = hindrance && job.origin && (job.cutOffAt ?? this.order.now());
    if (!hindrance) {
      if (job.hindrance !== undefined) this.report(job, 'assigned', member);
      job.hindrance = undefined;
    } else if (job.origin) this.hinder(job, hindrance.reason, member);
    else this.release(member);
  }

  private open(id: string, stops: Stop[], priority: number, owner?: Member): Job | undefined {
    if (this.jobs.has(id)) return undefined;
    const turn = this.order.now() - PRIORITY_WORTH * priority;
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

  private hand(job: Job, member: Member): void {
    this.handedAt = this.order.now();
    member.job = job;
    job.hindrance = undefined;
    this.redirect(member, job.stops[0]);
    this.report(job, job.origin ? 'picked' : 'assigned', member);
  }

  private returnLoad(member: Member, job: Job): void {
    const [{ dwell, place }] = job.stops;
    job.stops = [{ action: 'drop', place: job.origin ?? place, dwell, task: job.id }];
    this.redirect(member, job.stops[0]);
  }

  /** Frees a robot. Its job goes back into the queue unless it is over. */
  private release(member: Member, isOver = false): void {
    const { job } = member;
    member.job = undefined;
    this.redirect(member, undefined);
    if (!job) return;
    if (isOver || job.isCancelled || job.stops.length === 0) this.close(job);
    else this.enqueue(job);
  }

  private redirect(member: Member, errand: Stop | undefined): void {
    if (member.isBooked && member.condition !== 'gone') {
      this.order.cancelStops(member.course);
      member.isAdrift = true;
    }
    member.hasBrokenOff = false;
    member.gauge.abandon();
    member.setErrand(errand);
  }

  private close(job: Job): void {
    this.jobs.delete(job.id);
    this.backlog.remove(job);
  }

  private hinder(job: Job, reason: string, member?: Member): void {
    if (job.hindrance !== reason) this.report(job, 'blocked', member, (job.hindrance = reason));
  }

  private report(
    { id, isCancelled }: Job,
    state: TaskEvent['state'],
    member?: Member,
    reason?: string,
  ): void {
    if (!isCancelled) this.emit({ type: 'task', id, state, robot: member?.robot.id, reason });
  }
}
