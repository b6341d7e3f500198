import { InputError, type Pose, type Robot } from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import type { Packet } from '../bus.js';
import { DEFAULT_PREFIX, topicOf, type Address, type Subject } from '../protocol/messages.js';
import { accept, objectTo, type Objection } from './accept-order.js';
import { Chassis } from './chassis.js';
import { dropOrder, fail, finish, obey, runnable } from './duties.js';
import { freshMemory, isCancelling, isOpen, warn, type Duty, type Memory } from './memory.js';
import { readInstantActions, readOrder } from './read-commands.js';
import { factsheetOf, stateOf } from './reports.js';

/** Seconds between states, when nothing happens. */
export const STATE_PERIOD = 0.2;

export interface Publication extends Packet {
  readonly qos: 0 | 1;
  readonly retain: boolean;
}

export interface VehicleOptions {
  readonly prefix?: string;
  readonly statePeriod?: number;
  /** A `snapshot` to carry on from. */
  readonly memory?: Memory;
}

/**
 * A vehicle that keeps strictly to VDA 5050 2.1. It has no connection, clock or file: give it messages, advance
 * it, and take its messages.
 */
export class SimulatedVehicle {
  /** The topics to which it listens. */
  readonly topics: readonly [order: string, instantActions: string];

  private readonly address: Address;
  private readonly chassis: Chassis;
  private memory: Memory;
  private readonly headerIds = new Map<Subject, number>();
  private readonly unsent = new Set<Subject>();
  private sinceState = 0;
  private willFailAction = false;
  private willRejectOrder = false;

  constructor(
    readonly robot: Robot,
    private readonly options: VehicleOptions = {},
  ) {
    const [serialNumber, manufacturer = 'fleetweave'] = robot.id.split('/').reverse();
    this.address = { manufacturer, serialNumber };
    this.topics = [this.topic('order'), this.topic('instantActions')];
    this.chassis = new Chassis(robot);
    this.memory = structuredClone(options.memory) ?? freshMemory(robot);
  }

  get pose(): Pose {
    const { x, y, theta } = this.memory.body;
    return { x, y, theta };
  }

  snapshot(): Memory {
    return structuredClone(this.memory);
  }

  /** Call this on each connection to a broker. The next messages say that it is online, and what it is. */
  connect(): void {
    this.unsent.add('connection').add('factsheet').add('state');
  }

  /** The last will, or what to say on leaving. `now` is in milliseconds since 1970. */
  farewell(connectionState: 'CONNECTIONBROKEN' | 'OFFLINE', now: number): Publication {
    return this.write('connection', { connectionState }, now);
  }

  /** Messages on other topics than its own are passed over. */
  receive({ topic, payload }: Packet): void {
    if (!this.topics.includes(topic)) return;
    const subject = topic === this.topics[0] ? 'order' : 'instantActions';
    let references: Record<string, unknown> = { topic: subject };
    try {
      const message: unknown = JSON.parse(payload);
      const { headerId, orderId, orderUpdateId } = Object(message) as Record<string, unknown>;
      references = { ...references, headerId, orderId, orderUpdateId };
      if (subject === 'order') this.takeOrder(message, references);
      else this.takeInstantActions(message);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
      warn(this.memory, 'validationError', error.message, references);
    }
    this.unsent.add('state');
    this.advance(0);
  }

  advance(seconds: number): void {
    const { memory } = this;
    const wasDriving = memory.isDriving;
    for (let left: number | undefined = seconds; left !== undefined;) left = this.runToNextEvent(left);
    memory.isDriving = memory.body.speed > 0 || memory.body.turnRate !== 0;
    if (memory.isDriving !== wasDriving) this.unsent.add('state');

    const period = this.options.statePeriod ?? STATE_PERIOD;
    this.sinceState += seconds;
    if (this.sinceState < period - 1e-9) return;
    this.sinceState = Math.max(0, this.sinceState - period) % period;
    this.unsent.add('state');
  }

  /** What it has to say by now. Events since the last call share one state. */
  takeMessages(now: number): Publication[] {
    const messages: Publication[] = [];
    if (this.unsent.has('connection'))
      messages.push(this.write('connection', { connectionState: 'ONLINE' }, now));
    if (this.unsent.has('factsheet')) messages.push(this.write('factsheet', factsheetOf(this.robot), now));
    if (this.unsent.has('state')) messages.push(this.write('state', stateOf(this.memory), now));
    this.unsent.clear();
    return messages;
  }

  /** Entering or leaving manual mode stops it dead, and clears its order. */
  setManual(isManual: boolean): void {
    if (isManual === this.memory.isManual) return;
    this.memory.isManual = isManual;
    this.memory.body.speed = 0;
    dropOrder(this.memory);
    this.unsent.add('state');
    this.advance(0);
  }

  /** Sets it down elsewhere. If it has an order, it makes straight for its next node from there. */
  moveTo({ x, y, theta }: Pose): void {
    Object.assign(this.memory.body, { x, y, theta: wrapAngle(theta), speed: 0 });
    this.unsent.add('state');
  }

  /** Stops it dead. It keeps its pose, load and charge, forgets the rest, and connects again. */
  reboot(): void {
    const { load, charge } = this.memory;
    this.memory = { ...freshMemory({ start: this.pose }), load, charge };
    this.headerIds.clear();
    this.connect();
  }

  /** The next action on a node fails, at the moment when it would have finished. */
  failNextAction(): void {
    this.willFailAction = true;
  }

  /** The next order or update that it would have accepted gets an `orderError`. */
  rejectNextOrder(): void {
    this.willRejectOrder = true;
  }

  private takeOrder(message: unknown, references: Record<string, unknown>): void {
    const { memory } = this;
    const route = readOrder(message);
    if (route.orderId === memory.orderId && route.orderUpdateId === memory.orderUpdateId) return;
    const objection = objectTo(route, memory, this.chassis) ?? this.takeWhim();
    if (objection) warn(memory, ...objection, references);
    else accept(route, memory);
  }

  private takeWhim(): Objection | undefined {
    if (!this.willRejectOrder) return undefined;
    this.willRejectOrder = false;
    return ['orderError', 'The vehicle was told to reject an order.'];
  }

  private takeInstantActions(message: unknown): void {
    for (const job of readInstantActions(message)) {
      obey(job, this.memory);
      if (job.actionType === 'factsheetRequest') this.unsent.add('factsheet');
    }
  }

  /** Runs until a node is reached or an action ends, and gives the time then left. Nothing, if time ran out first. */
  private runToNextEvent(time: number): number | undefined {
    const { memory } = this;
    const due = memory.duties.filter((duty) => duty.isDue && isOpen(duty));
    const running = memory.isPaused ? [] : runnable(due);
    const span = Math.min(time, ...running.map(({ secondsLeft }) => secondsLeft));
    const mayDrive = memory.steps.at(0)?.released && due.every(({ blockingType }) => blockingType === 'NONE');
    const isBraking = memory.isPaused || memory.charge === 0 || isCancelling(memory);
    memory.body.turnRate = 0;
    const { spent, hasArrived } = mayDrive
      ? this.chassis.drive(memory.body, memory.steps, span, isBraking)
      : { spent: 0, hasArrived: false };
    const passed = hasArrived ? spent : span;

    this.runBattery(spent, passed);
    for (const duty of running) this.work(duty, passed);
    if (hasArrived) this.passNode();
    if (memory.body.speed === 0 && isCancelling(memory)) {
      dropOrder(memory);
      this.unsent.add('state');
    }
    return hasArrived || !running.every(isOpen) ? Math.max(0, time - passed) : undefined;
  }

  private passNode(): void {
    const { memory } = this;
    memory.lastNode = memory.steps.shift();
    for (const duty of memory.duties) duty.isDue ||= duty.sequenceId === memory.lastNode?.sequenceId;
    this.unsent.add('state');
  }

  private work(duty: Duty, seconds: number): void {
    duty.secondsLeft -= seconds;
    if (duty.status === 'WAITING' || duty.secondsLeft <= 0) this.unsent.add('state');
    duty.status = 'RUNNING';
    if (duty.secondsLeft > 0) return;
    if (this.willFailAction) fail(duty, this.memory, `The vehicle was told to fail to ${duty.actionType}.`);
    else finish(duty, this.memory);
    this.willFailAction = false;
  }

  /** Driving off ends a charge. */
  private runBattery(driven: number, passed: number): void {
    const { memory } = this;
    if (driven > 0) memory.isCharging = false;
    const { battery } = this.robot;
    if (!battery) return;
    const gain = memory.isCharging ? passed / battery.chargeTime : -driven / battery.runtime;
    memory.charge = Math.min(1, Math.max(0, memory.charge + gain));
  }

  private write(subject: Subject, contents: object, now: number): Publication {
    const headerId = this.headerIds.get(subject) ?? 0;
    this.headerIds.set(subject, headerId + 1);
    const header = { headerId, timestamp: new Date(now).toISOString(), version: '2.1.0', ...this.address };
    return {
      topic: this.topic(subject),
      payload: JSON.stringify({ ...header, ...contents }),
      qos: subject === 'connection' ? 1 : 0,
      retain: subject !== 'state',
    };
  }

  private topic(subject: Subject): string {
    return topicOf(this.options.prefix ?? DEFAULT_PREFIX, this.address, subject);
  }
}
