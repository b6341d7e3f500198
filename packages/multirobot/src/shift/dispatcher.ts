import type { Goal, Search, Station } from '@fleetweave/core';
import type { Stop } from '../execution/leg.js';
import type { LiveOrder } from '../execution/live-order.js';
import { chargeFor, isCharging, isFitForWork } from './energy.js';
import { hindranceOf, secondsToBegin } from './feasibility.js';
import { PRIORITY_WORTH, type Job } from './job.js';
import type { Member } from './member.js';
import type { FleetTask, TaskEvent } from './messages.js';

/** The seconds of travel that one second of a task's waiting outweighs. It is why no task starves. */
const AGEING = 0.2;
/** Each round weighs the most urgent tasks only: so many more than there are free robots, up to a limit. */
const WINDOW = { spare: 16, most: 64 };
const SHUNNED_SECONDS = 60;

interface Offer {
  readonly member: Member;
  readonly job: Job;
  readonly cost: number;
}

/** Keeps the tasks, and says which robot does which. */
export class Dispatcher {
  /** By turn. */
  private readonly queue: Job[] = [];
  /** No robot can do these until the site or the fleet changes. */
  private readonly blocked: Job[] = [];
  private readonly jobs = new Map<string, Job>();
  private readonly stations: ReadonlyMap<string, Station>;
  private readonly chargers: readonly Station[];

  constructor(
    private readonly members: readonly Member[],
    stations: readonly Station[],
    private readonly order: LiveOrder,
    private readonly emit: (event: TaskEvent) => void,
  ) {
    this.stations = new Map(stations.map((station) => [station.name, station]));
    this.chargers = stations.filter(({ role }) => role === 'charger');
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
    if (!job || job.isCancelled || (member?.isCommitted && job.stops.length === 1)) return;
    this.report(job, 'cancelled', member);
    job.isCancelled = true;
    if (!member) this.close(job);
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
    if (!job) {
      member.berth = stop;
      return;
    }
    job.stops = job.stops.slice(1);
    job.hindrance = undefined;
    if (job.stops.length === 0) {
      this.report(job, 'done', member);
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

  /** After a change to the site or the fleet: what was impossible may be possible, and the other way round. */
  review(): void {
    for (const member of this.members) {
      const { job, errand, condition } = member;
      if (!job) {
        if (errand && !(member.isReady && member.secondsTo(errand.place) < Infinity)) this.release(member);
      } else if (condition === 'gone' && job.origin) {
        this.report(job, 'failed', member, `Robot ${member.robot.id} left with the load.`);
        this.release(member, true);
      } else if (condition === 'gone' || !member.isCommitted) this.reviewJob(member, job);
    }
    for (const job of [...this.blocked.splice(0), ...this.queue.splice(0)]) this.file(job);
  }

  /** Gives free robots the tasks that they can reach soonest, older and more important tasks first. */
  *assign(): Search<void> {
    for (let assigned = Infinity; assigned > 0;) {
      const free = this.members.filter(
        (member) => member.isReady && !member.job && isFitForWork(member, this.chargers),
      );
      const offers: Offer[] = [];
      let wanted = free.length === 0 ? 0 : Math.min(WINDOW.most, WINDOW.spare + free.length);
      for (let at = 0; at < this.queue.length && wanted > 0; at++) {
        const before = offers.length;
        offers.push(...this.offersFor(this.queue[at], free));
        if (offers.length > before && !this.queue[at].owner) wanted--;
      }
      offers.sort((a, b) => Number(isCharging(a.member)) - Number(isCharging(b.member)) || a.cost - b.cost);
      const taken = new Set<Job>();
      for (const { member, job } of offers) {
        if (member.job ?? taken.has(job)) continue;
        taken.add(job);
        this.queue.splice(this.queue.indexOf(job), 1);
        this.hand(job, member);
      }
      assigned = taken.size < free.length ? taken.size : 0;
      if (assigned > 0) yield { stage: 'assigning' };
    }
  }

  private offersFor(job: Job, free: readonly Member[]): Offer[] {
    const now = this.order.now();
    return free.flatMap((member) => {
      if ((job.owner ?? member) !== member || (job.shunned.get(member) ?? 0) > now) return [];
      const approach = secondsToBegin(member, job);
      const isAble = approach < Infinity && chargeFor(member, job, approach, this.chargers) <= member.battery;
      return isAble ? [{ member, job, cost: approach + AGEING * job.turn }] : [];
    });
  }

  private reviewJob(member: Member, job: Job): void {
    const hindrance = hindranceOf(job, [member], this.chargers);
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
      isCancelled: false,
      hindrance: undefined,
      shunned: new Map(),
    };
    this.jobs.set(id, job);
    return job;
  }

  private enqueue(job: Job): void {
    if (job.hindrance === undefined) this.report(job, 'queued');
    this.file(job);
  }

  private file(job: Job): void {
    const hindrance = hindranceOf(job, job.owner ? [job.owner] : this.members, this.chargers);
    if (hindrance?.isForGood) {
      this.report(job, 'failed', undefined, hindrance.reason);
      this.close(job);
    } else if (hindrance) {
      this.hinder(job, hindrance.reason);
      this.blocked.push(job);
    } else {
      if (job.hindrance !== undefined && job.shunned.size === 0) this.report(job, 'queued');
      if (job.shunned.size === 0) job.hindrance = undefined;
      this.queue.splice(this.queue.findLastIndex(({ turn }) => turn <= job.turn) + 1, 0, job);
    }
  }

  private hand(job: Job, member: Member): void {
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
    member.setErrand(errand);
  }

  private close(job: Job): void {
    this.jobs.delete(job.id);
    for (const list of [this.queue, this.blocked]) if (list.includes(job)) list.splice(list.indexOf(job), 1);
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
