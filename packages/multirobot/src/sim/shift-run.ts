import {
  bodyOf,
  mapBounds,
  seededRandom,
  type Random,
  type Robot,
  type Scenario,
  type SiteEvent,
} from '@fleetweave/core';
import { Subject, VirtualTimeScheduler, type Subscription } from 'rxjs';
import { overlap, standingFootprint, sweptFootprint } from '../model/footprint.js';
import { coordinateFleet, type CoordinatorOptions } from '../fleet/coordinate-fleet.js';
import type { Command, FleetEvent, FleetRequest, FleetTask, RobotReport } from '../fleet/messages.js';
import { Chronicle } from './chronicle.js';
import { SimulatedRobot } from './simulated-robot.js';
import { TaskFeed } from './task-feed.js';

/** Robots report this often, in seconds. */
export const TICK = 0.25;
const RETURN_LOAD_AFTER = 60;

export interface RunSettings extends Omit<CoordinatorOptions, 'scheduler' | 'reaction' | 'returnLoadAfter'> {
  readonly seed: number;
  readonly duration: number | undefined;
  readonly delay: number;
  readonly record: boolean;
  readonly onEvent?: (event: FleetEvent, time: number) => void;
}

/** A coordinator and simulated robots, on one virtual clock. */
export class ShiftRun {
  now = 0;
  readonly robots: readonly SimulatedRobot[];
  readonly chronicle: Chronicle;
  private readonly scheduler = new VirtualTimeScheduler();
  private readonly reports$ = new Subject<RobotReport>();
  private readonly tasks$ = new Subject<FleetTask>();
  private readonly requests$ = new Subject<FleetRequest>();
  private readonly subscription: Subscription;
  private readonly feed: TaskFeed;
  private readonly events: SiteEvent[];
  private readonly indexOf: ReadonlyMap<string, number>;
  private readonly random: Random;
  private readonly cancelledEarly = new Set<string>();
  /** Robots that wait for room to join, and those that are due another goal. */
  private readonly joining = new Set<number>();
  private readonly goalless = new Set<number>();
  private readonly goalOwners = new Map<string, number>();
  private isConsulting = false;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    scenario: Scenario,
    private readonly settings: RunSettings,
  ) {
    const { seed, duration, record } = settings;
    this.robots = scenario.robots.map((robot) => new SimulatedRobot(robot));
    this.indexOf = new Map(scenario.robots.map(({ id }, at) => [id, at]));
    this.chronicle = new Chronicle(this.robots, mapBounds(scenario.map), record);
    this.feed = new TaskFeed(scenario, seed, duration !== undefined);
    this.events = (scenario.events ?? []).toReversed();
    this.random = seededRandom(seed, 'delays');
    const { reports$, tasks$, requests$, scheduler } = this;
    this.subscription = coordinateFleet(
      scenario,
      { reports$, tasks$, requests$ },
      { ...settings, scheduler, returnLoadAfter: RETURN_LOAD_AFTER },
    ).subscribe({
      next: this.receive.bind(this),
      error: (error: unknown) => (this.failure = { error }),
    });
    const late = new Set(this.events.flatMap(({ type, id }) => (type === 'join' ? [id] : [])));
    this.robots.forEach((robot, at) => {
      if (!late.has(robot.robot.id)) this.admit(at);
    });
    this.exchange();
  }

  /** Whether the scenario has a task or an event in store. */
  get expectsMore(): boolean {
    return this.feed.hasMore || this.events.length > 0;
  }

  get isWorkDone(): boolean {
    return this.chronicle.tally.openTasks === 0 && !this.feed.hasMore && this.goalless.size === 0;
  }

  /** A robot that is due to join, but has found no room so far. */
  get shutOut(): Robot | undefined {
    return this.robots.find((_, at) => this.joining.has(at))?.robot;
  }

  get isOnlyImpossibleLeft(): boolean {
    return this.chronicle.isOnlyImpossibleLeft && this.goalless.size === 0;
  }

  /** A strategy works in real time, so the clock must wait until it has given the scheduler something to do. */
  get awaitsStrategy(): boolean {
    return this.isConsulting && this.scheduler.actions.length === 1;
  }

  tick(until: number): void {
    const {
      now: from,
      random,
      settings: { delay },
    } = this;
    const isNewSecond = Number.isInteger(from) && delay > 0;
    for (const robot of this.robots) {
      if (robot.condition === 'gone') continue;
      if (isNewSecond && random() < delay) robot.delay(random);
      robot.advance(from, until);
    }
    this.chronicle.notePassing(from, (this.now = until));
    this.exchange();
  }

  /** Lets the coordinator do all that is due. */
  think(until = 1000 * this.now): void {
    const { scheduler } = this;
    scheduler.maxFrames = until;
    scheduler.flush();
    scheduler.frame = scheduler.maxFrames;
    if (this.failure) throw this.failure.error;
  }

  close(): void {
    this.subscription.unsubscribe();
  }

  private exchange(): void {
    const { events, now, chronicle } = this;
    const { tally } = chronicle;
    // All that was due before this moment happens first.
    this.think(1000 * now - 1e-3);
    this.scheduler.frame = 1000 * now;
    for (let event = events.at(-1); event && event.at <= now; event = events.at(-1)) {
      events.pop();
      this.stage(event);
    }
    for (let at = 0; at < this.robots.length; at++) this.report(at);
    for (const at of this.joining) if (this.hasRoom(at)) this.admit(at);
    for (const task of this.feed.due(now, tally.openTasks)) {
      chronicle.noteRelease(task, now);
      if (this.cancelledEarly.delete(task.id)) tally.update(task.id, { state: 'cancelled' });
      else this.tasks$.next(task);
    }
    for (const at of [...this.goalless]) {
      this.goalless.delete(at);
      const request = this.feed.nextGoal(at);
      if (!request) continue;
      this.goalOwners.set(request.id, at);
      tally.release(request.id, now);
      tally.update(request.id, { pickedAt: now });
      this.requests$.next(request);
    }
    this.think();
  }

  private stage(event: SiteEvent): void {
    const { type, id } = event;
    const at = this.indexOf.get(id) ?? -1;
    this.chronicle.lastActivity = this.now;
    if (event.type === 'close') this.requests$.next(event);
    else if (type === 'open' || type === 'cancel') this.requests$.next({ type, id });
    else if (type === 'join') this.joining.add(at);
    else if (type === 'leave') this.robots[at].isLeaving = true;
    else if (type === 'repair') this.robots[at].repair();
    else if (type === 'breakDown' && this.robots[at].condition === 'ready')
      this.robots[at].condition = 'down';
    if (type === 'cancel') this.cancelledEarly.add(id);
    if (type === 'leave') this.joining.delete(at);
  }

  private admit(at: number): void {
    this.joining.delete(at);
    this.goalless.add(at);
    this.robots[at].condition = 'ready';
    this.chronicle.notePresence(this.robots[at].robot.id, 'from', this.now);
    // At once, before another's report can have its place granted away.
    this.report(at);
  }

  private report(at: number): void {
    const report = this.robots[at].report();
    if (report?.condition === 'gone') this.chronicle.notePresence(report.robot, 'until', this.now);
    if (report) this.reports$.next(report);
  }

  /** Whoever puts a robot on the floor waits until nobody is there or on the way there. */
  private hasRoom(newcomer: number): boolean {
    const { robot } = this.robots[newcomer];
    const place = standingFootprint(bodyOf(robot), robot.start);
    return this.robots.every((other) => {
      if (other.condition === 'gone') return true;
      const { outerRadius } = bodyOf(other.robot);
      const circle = bodyOf({ shape: { kind: 'disc', radius: 1.1 * outerRadius }, margin: 0 });
      const motions = other.granted.flatMap((step) => step.motions);
      const held = [
        standingFootprint(circle, other.drive.pose),
        ...motions.map((motion) => sweptFootprint(circle, [motion])),
      ];
      return !held.some((footprint) => overlap(place, footprint));
    });
  }

  private receive(message: Command | FleetEvent): void {
    if (message.type === 'grant') {
      this.robots[this.indexOf.get(message.robot) ?? -1].take(message.steps);
      return;
    }
    this.settings.onEvent?.(message, this.now);
    this.chronicle.noteEvent(message, this.now);
    if (message.type === 'consulting' || message.type === 'planned')
      this.isConsulting = message.type === 'consulting';
    else if (message.type === 'task' && (message.state === 'done' || message.state === 'failed')) {
      const owner = this.goalOwners.get(message.id);
      this.goalOwners.delete(message.id);
      if (owner !== undefined) this.goalless.add(owner);
    }
  }
}
