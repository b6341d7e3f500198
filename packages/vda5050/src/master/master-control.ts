import { InputError, type Closure, type LiveRobot, type LiveStatus, type Scenario } from '@fleetweave/core';
import {
  coordinateFleet,
  type Command,
  type FleetEvent,
  type FleetRequest,
  type FleetTask,
  type RobotReport,
} from '@fleetweave/multirobot';
import { repeat, Subject, Subscription, timer, type Observable, type SchedulerLike } from 'rxjs';
import type { Bus, Packet } from '../bus.js';
import { DEFAULT_PREFIX } from '../protocol/messages.js';
import type { SiteRecord, Store } from '../store/store.js';
import { Bulletin } from './bulletin.js';
import { hurried } from './clock.js';
import { TaskDrawer } from './demand.js';
import { holdIfNear, recallIfBoundFor } from './hold.js';
import { Inbox } from './inbox.js';
import { Landmarks } from './landmarks.js';
import { liveRobot } from './live-robot.js';
import type { ControllerOptions } from './options.js';
import { liveTask, TaskBook } from './task-book.js';
import { Vehicle, type Desk } from './vehicle.js';

/** Every vehicle is looked at this often, whether or not it has said anything. */
const ROUND_MS = 100;
/** The seconds allowed for a state to come and an update to go, with one repeat; and the steps of horizon. */
const LOOKING_AHEAD = { reaction: 1, horizon: 6 };
/** In metres. Each part is a node of an order, so they are longer than in a simulation, and most lanes stay whole. */
const LANE_PART = 6;

/**
 * Joins the coordinator to the vehicles. Messages only change what is known. Then `settle` tells the coordinator,
 * stores all that has changed in one transaction, and only after that sends what is due.
 */
export class MasterControl {
  readonly bulletin = new Bulletin();
  readonly vehicles: ReadonlyMap<string, Vehicle>;
  readonly book: TaskBook;
  readonly landmarks: Landmarks;
  readonly requests$ = new Subject<FleetRequest>();
  site: SiteRecord;
  private storedSite: SiteRecord;
  private readonly reports$ = new Subject<RobotReport>();
  private readonly tasks$ = new Subject<FleetTask>();
  private readonly running = new Subscription();
  private readonly leaders = new Map<string, string | undefined>();
  private readonly drawer: TaskDrawer | undefined;
  /** The vehicles to be looked at, and those that may differ from what is stored. */
  private readonly touched = new Set<Vehicle>();
  private readonly unstored = new Set<Vehicle>();
  private readonly startedAt: number;
  private failure: unknown;
  private isSettleDue = false;
  private isConnected = false;
  /** Time stands still for the vehicles while there is no broker, since their silence then says nothing of them. */
  private outage = { since: 0, total: 0 };

  constructor(
    private readonly scenario: Scenario,
    private readonly bus: Bus,
    private readonly store: Store,
    private readonly options: ControllerOptions,
    private readonly clock: SchedulerLike,
  ) {
    const { speed = 1, seed = 1 } = options;
    const { robots, demand } = scenario;
    this.startedAt = this.outage.since = clock.now();
    this.landmarks = new Landmarks(scenario);
    this.site = this.storedSite = store.site();
    this.drawer = demand && new TaskDrawer(demand, robots.length, seed, this.site.drawn);
    const dispatch = {
      offer: this.tasks$.next.bind(this.tasks$),
      request: this.requests$.next.bind(this.requests$),
    };
    this.book = new TaskBook(store, dispatch, hurried(clock, speed), speed);
    this.vehicles = this.muster();
  }

  get status(): LiveStatus {
    return { isConnected: this.isConnected, isPaused: this.site.isPaused, closures: this.site.closures };
  }

  get isRunning(): boolean {
    return !this.running.closed;
  }

  /** Seconds for which there has been a broker. */
  get now(): number {
    return ((this.isConnected ? this.clock.now() : this.outage.since) - this.outage.total) / 1000;
  }

  start(): void {
    const { scenario, bus, clock, book, reports$, tasks$, requests$, bulletin } = this;
    const {
      strategy,
      timeLimit,
      seed,
      speed = 1,
      lanePart = LANE_PART,
      prefix = DEFAULT_PREFIX,
    } = this.options;
    const planning = {
      strategy,
      timeLimit,
      seed,
      lanePart,
      scheduler: hurried(clock, speed),
      isReportingSparse: true,
    };
    const fleet$ = coordinateFleet(
      scenario,
      { reports$, tasks$, requests$ },
      { ...planning, ...LOOKING_AHEAD },
    );
    this.heed(fleet$, this.onCoordinator.bind(this));
    if (!this.isRunning) throw this.failure;

    const vehicles = [...this.vehicles.values()];
    for (const vehicle of vehicles) vehicle.review(this.now);
    // The last controller may have died before its cancellations arrived.
    for (const closure of this.site.closures) this.enforce(closure);
    const inDoubt = new Set(vehicles.map(({ route }) => route.errand?.task));
    book.load((id) => inDoubt.has(id));
    for (const task of scenario.tasks ?? []) book.add(task);
    this.settle();
    bulletin.show(this.robots());

    const inbox = new Inbox(prefix, this.vehicles, bulletin.notify.bind(bulletin));
    this.heed(bus.listen(inbox.filters), (packet) => {
      const vehicle = inbox.deliver(packet, this.now);
      if (vehicle) this.touch(vehicle);
    });
    this.heed(bus.connected$, this.onBroker.bind(this));
    this.heed(timer(ROUND_MS, clock).pipe(repeat()), this.round.bind(this));
  }

  robots(): LiveRobot[] {
    const { now, book, leaders, site } = this;
    return [...this.vehicles.values()].map((vehicle) =>
      liveRobot(vehicle, { now, book, leaders, isFleetPaused: site.isPaused }),
    );
  }

  /** Keeps new ways out of a closure, and cancels the orders that lead into it. */
  enforce(closure: Closure): void {
    this.requests$.next({ type: 'close', ...closure });
    for (const vehicle of this.vehicles.values()) {
      recallIfBoundFor(vehicle, closure);
      this.touch(vehicle);
    }
  }

  touch(vehicle: Vehicle): void {
    this.touched.add(vehicle);
    this.unstored.add(vehicle);
    if (this.isSettleDue) return;
    this.isSettleDue = true;
    this.heed(timer(0, this.clock), () => {
      this.isSettleDue = false;
      this.settle();
    });
  }

  /** `isUrgent`: store the vehicles even if nothing is sent that depends on them. */
  settle(isUrgent = false): void {
    const { touched, vehicles, now } = this;
    const strays = [...vehicles.values()].filter(({ strayUntil }) => strayUntil > now);
    if (strays.some((stray) => touched.has(stray))) for (const each of vehicles.values()) touched.add(each);
    const packets: Packet[] = [];
    // A report may bring grants to others, who then join the set.
    for (const vehicle of touched) {
      touched.delete(vehicle);
      holdIfNear(vehicle, strays, vehicles.get(vehicle.heldBy ?? ''));
      const { order } = vehicle.route;
      vehicle.review(now);
      if (vehicle.route.order !== order) this.unstored.add(vehicle);
      if (touched.has(vehicle) || !this.isConnected) continue;
      const due = vehicle.compose(this.site.isPaused, now);
      packets.push(...due.packets);
      isUrgent ||= due.isBinding;
      if (due.isBinding) this.unstored.add(vehicle);
    }
    this.commit(isUrgent);
    for (const packet of packets) this.bus.publish(packet);
  }

  stop(): void {
    if (!this.isRunning) return;
    this.running.unsubscribe();
    try {
      this.commit(true);
    } finally {
      this.store.close();
      this.bulletin.events$.complete();
    }
  }

  /** What is in memory can no longer be trusted, so nothing more is stored or sent. */
  fail(error: unknown): void {
    if (!this.isRunning) return;
    this.failure = error;
    this.running.unsubscribe();
    this.store.close();
    this.bulletin.events$.error(error);
  }

  private muster(): Map<string, Vehicle> {
    const { book, landmarks, options } = this;
    const { prefix = DEFAULT_PREFIX, stationType = 'floor', loadType = 'EPAL' } = options;
    const desk: Desk = {
      prefix,
      stationType,
      loadType,
      landmarks,
      report: this.reports$.next.bind(this.reports$),
      withdraw: (id) => {
        this.requests$.next({ type: 'withdraw', id });
      },
      restore: book.offer.bind(book),
      made: book.made.bind(book),
      failed: book.failed.bind(book),
    };
    const records = new Map(this.store.vehicles().map((record) => [record.id, record]));
    const vehicles = new Map(
      this.scenario.robots.map((robot) => [robot.id, new Vehicle(robot, desk, records.get(robot.id))]),
    );
    const busy = [
      ...[...records.values()].flatMap(({ id, order }) => (order ? id : [])),
      ...this.store.openTasks().flatMap(({ carrier }) => carrier ?? []),
    ];
    const missing = busy.find((id) => !vehicles.has(id));
    if (missing === undefined) return vehicles;
    throw new InputError(
      `By the stored state, robot ${missing} has an order or a load, but the scenario has no such robot. ` +
        'Put it back until it has finished or been removed, or use another state folder.',
    );
  }

  private heed<Input>(inputs$: Observable<Input>, handle: (input: Input) => void): void {
    const fail = this.fail.bind(this);
    const next = (input: Input): void => {
      try {
        handle(input);
      } catch (error) {
        fail(error);
      }
    };
    this.running.add(inputs$.subscribe({ next, error: fail }));
  }

  private onCoordinator(message: Command | FleetEvent): void {
    if (message.type === 'task') this.book.onEvent(message);
    else if (message.type === 'wait') this.leaders.set(message.robot, message.leader);
    else if (message.type === 'grant') {
      const vehicle = this.vehicles.get(message.robot);
      vehicle?.route.take(message);
      if (vehicle) this.touch(vehicle);
    } else if (message.type === 'intrusion') {
      for (const other of message.others.flatMap((id) => this.vehicles.get(id) ?? [])) {
        other.heldBy ??= message.robot;
        this.touch(other);
      }
    }
  }

  private onBroker(isConnected: boolean): void {
    if (isConnected === this.isConnected) return;
    const { outage, clock } = this;
    if (isConnected) outage.total += clock.now() - outage.since;
    else outage.since = clock.now();
    this.isConnected = isConnected;
    if (isConnected) for (const vehicle of this.vehicles.values()) vehicle.poll();
    this.bulletin.events$.next({ type: 'status', status: this.status });
  }

  private round(): void {
    const { book, drawer, clock, startedAt, options } = this;
    book.offerDue();
    if (drawer) {
      const elapsed = ((options.speed ?? 1) * (clock.now() - startedAt)) / 1000;
      for (const task of drawer.due(elapsed, book.open.size)) book.add(task);
      if (drawer.drawn !== this.site.drawn) this.site = { ...this.site, drawn: drawer.drawn };
    }
    for (const vehicle of this.vehicles.values()) this.touched.add(vehicle);
    this.settle();
    this.bulletin.show(this.robots());
  }

  /** Progress alone can wait for the next write: a stored base that is too long is safe. */
  private commit(isUrgent: boolean): void {
    const { book, site, storedSite, unstored, bulletin } = this;
    if (!isUrgent && book.changed.size === 0 && site === storedSite) return;
    const tasks = [...book.changed.values()];
    const vehicles = [...unstored].flatMap((vehicle) => vehicle.takeRecord() ?? []);
    this.store.write({ tasks, vehicles, site: site === storedSite ? undefined : site });
    book.changed.clear();
    unstored.clear();
    this.storedSite = site;
    for (const task of tasks) bulletin.events$.next({ type: 'task', task: liveTask(task) });
    if (site.isPaused !== storedSite.isPaused || site.closures !== storedSite.closures)
      bulletin.events$.next({ type: 'status', status: this.status });
  }
}
