import { bodyOf, type Pose, type Robot } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import type { RobotReport } from '@fleetweave/multirobot';
import type { Factsheet, VehicleState } from '../protocol/read.js';
import { Writer } from '../protocol/write.js';
import { Contact } from './contact.js';
import { blocked, misfitOf, strayingOf, troubleIn, type Trouble } from './diagnose.js';
import type { Landmarks } from './landmarks.js';
import { Messenger, type Post } from './messenger.js';
import type { OrderStyle } from './order-of.js';
import { outcomeOf, tookEffect } from './outcome.js';
import { VehicleRoute } from './route.js';
import { gistOf, type VehicleRecord } from './vehicle-record.js';
import { WaypointLayer, type Errand } from './waypoints.js';

/** A vehicle may be off its route by its margin, and by at least this, in metres. */
const LEAST_TOLERANCE = 0.05;
/** A stray has moved if by so many metres or radians, and has settled once it has not for so many seconds. */
const STRAY = { step: 0.1, settling: 5 };
/** After a setback a vehicle rests for some seconds, twice as long each time in a row. */
const LONGEST_REST = 60;

/** What a vehicle needs of the controller. */
export interface Desk extends Pick<OrderStyle, 'stationType' | 'loadType'> {
  readonly prefix: string;
  readonly landmarks: Landmarks;
  report(report: RobotReport): void;
  /** The coordinator is to forget a task while it is unknown what the vehicle will do with it, and then to have it back. */
  withdraw(task: string): void;
  restore(task: string): void;
  made(errand: Errand, robot: string): void;
  /** Gives whether the task has been given up. */
  failed(errand: Errand, robot: string): boolean;
}

/**
 * One real vehicle, as the coordinator is to know it. While it is attached, it drives the coordinator's steps.
 * Detached, it is an obstacle on all the floor that it has been sent, until it is proved to have no order.
 * Every vehicle begins detached, so a restart is no special case.
 */
export class Vehicle {
  readonly contact: Contact;
  readonly route: VehicleRoute;
  /** Of its bounding circle, margin included. */
  readonly radius: number;
  pose: Pose;
  /** By an operator. */
  isPaused: boolean;
  isRemoved: boolean;
  /** It needs an operator. */
  fault: string | undefined;
  /** The stray that it is held for. */
  heldBy: string | undefined;
  /** Until then it may move without warning. */
  strayUntil = -Infinity;
  private readonly messenger: Messenger;
  private readonly tolerance: number;
  private isAttached = false;
  /** Its order is being cancelled. */
  isRecalled = false;
  private detachment = 'It is finishing the order that it had.';
  private misfit: Trouble | undefined;
  private setbacks = 0;
  private restUntil = -Infinity;
  /** Where the coordinator has last put it, and what it was last told. */
  private placed: Pose;
  private reported: RobotReport | undefined;
  private storedGist = '';

  constructor(
    readonly robot: Robot,
    private readonly desk: Desk,
    record: VehicleRecord | undefined,
  ) {
    const { x, y, theta } = record?.pose ?? robot.start;
    this.pose = this.placed = { x, y, theta };
    this.isPaused = record?.isPaused ?? false;
    this.isRemoved = record?.isRemoved ?? false;
    this.fault = record?.fault;
    this.radius = bodyOf(robot).outerRadius;
    this.heldBy = record?.heldBy;
    this.tolerance = Math.max(robot.margin, LEAST_TOLERANCE);
    this.contact = new Contact(record?.addressee, record?.mapId);
    this.route = new VehicleRoute(new WaypointLayer(robot, desk.landmarks), record?.order);
    const { contact, route } = this;
    const writer = new Writer(desk.prefix);
    this.messenger = new Messenger(contact, route, writer, () => this.style, record?.ownsPause ?? false);
  }

  /** Its record, to be stored now, unless the last one still serves. */
  takeRecord(): VehicleRecord | undefined {
    const { robot, contact, route, messenger, pose, isPaused, isRemoved, fault, heldBy } = this;
    const [{ id }, { addressee, mapId }, { order }, { ownsPause }] = [robot, contact, route, messenger];
    const record = { id, addressee, mapId, pose, order, ownsPause, isPaused, isRemoved, fault, heldBy };
    const gist = gistOf(record, this.placed);
    if (gist === this.storedGist) return undefined;
    this.storedGist = gist;
    return record;
  }

  private get style(): OrderStyle {
    const { tolerance, desk, contact } = this;
    const mapId = contact.mapId ?? contact.state?.mapId ?? '';
    const canBeToldToCharge = contact.factsheet?.actions?.has('startCharging') ?? true;
    return { mapId, tolerance, canBeToldToCharge, stationType: desk.stationType, loadType: desk.loadType };
  }

  /** Why it is out of service, if it is. */
  trouble(now: number): Trouble | undefined {
    if (this.isRemoved) {
      const doubt = this.contact.state?.isDriving ? ', but says that it is driving' : '';
      return { state: 'removed', reason: `It has been taken off the floor${doubt}.` };
    }
    return this.standstill(now) ?? (this.isAttached ? undefined : blocked(this.detachment));
  }

  onFactsheet(factsheet: Factsheet): void {
    this.contact.factsheet = factsheet;
    this.misfit = misfitOf(factsheet, this.robot);
  }

  onState(said: VehicleState, now: number): void {
    const { contact, route } = this;
    const isFirst = contact.state === undefined;
    const state = contact.hear(said, now);
    if (!state) return;
    this.messenger.hear(state, now);
    this.pose = state.pose ?? this.pose;
    if (this.isRemoved) return;

    route.follow(state, this.tolerance);
    this.concludeOrder(state, now);
    const hasMoved = isApart(this.pose, this.placed);
    const straying = strayingOf(state, route, this.robot, this.tolerance, hasMoved && !isFirst);
    if (straying !== undefined && (this.isAttached || hasMoved || isFirst)) {
      this.strayUntil = now + STRAY.settling;
      this.recall(straying);
    } else if (!this.isRecalled) this.checkOrder(state, now);
    if (hasMoved && !this.isAttached && !route.order) this.place();
  }

  /** Tells the coordinator what has changed. */
  review(now: number): void {
    const { state } = this.contact;
    if (state && this.contact.isOnline(now) && !this.isAttached && !this.isRemoved) {
      if (this.isRecalled && this.messenger.provesNoOrder(state, now)) this.voidOrder(state);
      if (!this.isRecalled && !this.route.order) this.attach(state, now);
    }
    const { reported } = this;
    const report = this.reportAs(this.trouble(now) ? 'down' : 'ready');
    const isNews =
      report.condition !== reported?.condition ||
      report.finished !== reported.finished ||
      report.battery !== reported.battery;
    if (!reported) this.place();
    else if (isNews) this.desk.report((this.reported = report));
  }

  compose(isFleetPaused: boolean, now: number): Post {
    if (this.isRemoved) return { packets: [], isBinding: false };
    const isToPause = isFleetPaused || this.isPaused || this.heldBy !== undefined;
    const mayDrive = !isToPause && !this.isRecalled && !this.standstill(now);
    return this.messenger.compose({ isToCancel: this.isRecalled, isToPause, mayDrive }, now);
  }

  poll(): void {
    this.messenger.poll();
  }

  /** Makes it an obstacle, and cancels whatever order it has. */
  recall(reason: string): void {
    const { route } = this;
    this.detachment = reason;
    if (!this.isRecalled && (route.order ?? this.contact.state?.hasNodes)) {
      this.isRecalled = true;
      this.messenger.beginCancel();
    }
    if (this.isAttached && route.errand?.task) this.desk.withdraw(route.errand.task);
    this.isAttached = false;
    route.truncate();
    this.place();
  }

  /** An operator's word that it is off the floor, which frees all that it held. */
  remove(): void {
    const task = this.route.errand?.task;
    this.isRemoved = true;
    this.heldBy = undefined;
    this.strayUntil = -Infinity;
    this.recall('It has been put back, and has yet to report.');
    this.route.order = undefined;
    this.isRecalled = false;
    if (task) this.desk.restore(task);
  }

  resume(): void {
    this.isPaused = false;
    this.fault = undefined;
    this.restUntil = -Infinity;
    if (!this.route.order || this.isRecalled) this.contact.mapId = undefined;
    if (!this.isRemoved) return;
    this.isRemoved = false;
    this.contact.state = undefined;
    this.place();
  }

  /** What keeps it from driving even an order that it has. */
  private standstill(now: number): Trouble | undefined {
    const { contact, fault, heldBy } = this;
    const trouble = troubleIn(contact, now) ?? this.misfit;
    if (trouble) return trouble;
    if (fault !== undefined) return blocked(fault);
    if (heldBy !== undefined) return { state: 'held', reason: `It is held for ${heldBy}, which is near it.` };
    if (this.isPaused) return { state: 'paused', reason: 'An operator has paused it.' };
    const isOwnPause = contact.state?.isPaused === true && !this.messenger.ownsPause;
    return isOwnPause ? { state: 'paused', reason: 'It has been paused on board.' } : undefined;
  }

  private concludeOrder(state: VehicleState, now: number): void {
    const { route, desk, robot } = this;
    const { errand } = route;
    if (!errand) {
      if (route.isAtEnd(state) && !state.isDriving && !route.hasNews) route.close();
      return;
    }
    const outcome = outcomeOf(errand, state, route.isAtEnd(state), this.style.canBeToldToCharge);
    if (outcome === 'made') {
      this.setbacks = 0;
      desk.made(errand, robot.id);
      route.close();
      const [{ x, y, theta }] = route.line;
      this.pose = state.pose ?? { x, y, theta };
      if (!this.isAttached && errand.task) desk.restore(errand.task);
    } else if (outcome === 'failed' && !this.isRecalled && state.isAutomatic) {
      this.setBack(`Its ${errand.action} at ${errand.station} has failed.`, now);
      const mayHoldLoad = state.isLoaded ?? errand.action === 'drop';
      if (desk.failed(errand, robot.id) && mayHoldLoad)
        this.fault = `It could not ${errand.action} the load of task ${errand.task}. Unload it, and resume it.`;
    }
  }

  private checkOrder(state: VehicleState, now: number): void {
    const { route } = this;
    const rejection = this.messenger.rejection(state);
    const isInheritedToEnd = !this.isAttached && route.line.length === 1 && !route.errand && !state.isDriving;
    if (rejection !== undefined) this.setBack(`It has rejected its order: ${rejection}.`, now);
    else if (this.messenger.isIgnored) this.setBack('It does not acknowledge its order.', now);
    else if (route.isAbandoned(state)) this.setBack('It has given up its order.', now);
    else if (isInheritedToEnd && route.order && !route.order.unacknowledged) this.recall(this.detachment);
  }

  private setBack(reason: string, now: number): void {
    this.restUntil = now + Math.min(LONGEST_REST, 2 ** this.setbacks++ - 1);
    this.recall(reason);
  }

  private voidOrder(state: VehicleState): void {
    const { route, desk } = this;
    const { errand, line } = route;
    if (errand && tookEffect(errand, line[line.length - 1], state)) desk.made(errand, this.robot.id);
    route.order = undefined;
    this.isRecalled = false;
    this.place();
    if (errand?.task) desk.restore(errand.task);
  }

  private attach(state: VehicleState, now: number): void {
    const isSettled = now >= Math.max(this.strayUntil, this.restUntil) && state.isAutomatic;
    if (!isSettled || !state.pose || state.hasNodes || state.isDriving) return;
    const objection = this.desk.landmarks.objectionTo(state.pose);
    if (objection !== undefined) {
      this.detachment = `It ${objection}.`;
      return;
    }
    this.isAttached = true;
    this.route.truncate();
    this.route.beginAt(this.pose);
    this.place(this.trouble(now) ? 'down' : 'ready');
  }

  private place(condition: RobotReport['condition'] = 'down'): void {
    this.placed = this.pose;
    this.reported = this.reportAs(condition);
    const mayCross = this.route.order?.base.slice();
    this.desk.report({ ...this.reported, hasDropped: true, mayCross, slack: this.tolerance });
  }

  private reportAs(condition: RobotReport['condition']): RobotReport {
    return {
      robot: this.robot.id,
      pose: this.pose,
      condition: this.isRemoved ? 'gone' : condition,
      finished: this.route.finished,
      battery: this.contact.state?.battery,
    };
  }
}

function isApart(a: Pose, b: Pose): boolean {
  return Math.max(norm(a.x - b.x, a.y - b.y), Math.abs(wrapAngle(a.theta - b.theta))) > STRAY.step;
}
