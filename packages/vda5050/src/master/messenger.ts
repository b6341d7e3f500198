import { randomUUID } from 'node:crypto';
import type { Packet } from '../bus.js';
import type { Order } from '../protocol/messages.js';
import { hasEnded, type VehicleState } from '../protocol/read.js';
import type { Writer } from '../protocol/write.js';
import type { Contact } from './contact.js';
import type { OrderStyle } from './order-of.js';
import { Reminder } from './reminder.js';
import type { VehicleRoute } from './route.js';

/**
 * The seconds of quiet after which a vehicle is asked for its state, since its last word may have been lost. They
 * double while nothing happens, to beyond the 30 that it may keep: each question stays in its state for long.
 */
const QUIET = { least: 1, most: 32 };
/** What a vehicle need not support is asked for only so often. */
const OPTIONAL_TRIES = 3;
/** A message that was never acknowledged is taken to be lost for good after so many seconds. */
const LATEST_MESSAGE = 5;
/** An order that has been sent more often, and neither taken nor refused, is given up. */
const MOST_UNANSWERED = 8;
const REJECTIONS = ['validationError', 'orderError', 'orderUpdateError', 'noRouteError'];
/** So that a pause of ours is known as ours, even if it arrives when it is no longer wanted. */
const OUR_PAUSE = 'fleetweave-pause-';

/** What is wanted of a vehicle just now. */
export interface Wishes {
  readonly isToCancel: boolean;
  readonly isToPause: boolean;
  /** Whether it may be sent anything that would make it drive. */
  readonly mayDrive: boolean;
}

/** What is due to a vehicle. */
export interface Post {
  readonly packets: readonly Packet[];
  /** It releases floor or begins a pause, so the vehicle's record must be stored before it is sent. */
  readonly isBinding: boolean;
}

/** Sends one vehicle whatever stands between its state and what is wanted of it, until it has answered. */
export class Messenger {
  /** It has answered the cancellation in hand. */
  private hasAnsweredCancel = false;
  private readonly orders = new Reminder();
  private readonly polls = new Reminder();
  private readonly cancels = new Reminder();
  private readonly pauses = new Reminder();
  private readonly resumptions = new Reminder();
  private readonly unpluggings = new Reminder();
  private readonly factsheets = new Reminder();
  private cancelId = randomUUID();
  private pauseId = '';
  /** For vehicles that do not say so themselves. */
  private isPaused = false;
  private isPollDue = true;
  private quiet = QUIET.least;

  /** `ownsPause`: a pause that it is in is ours to end. One from its own button is not. */
  constructor(
    private readonly contact: Contact,
    private readonly route: VehicleRoute,
    private readonly writer: Writer,
    private readonly style: () => OrderStyle,
    public ownsPause: boolean,
  ) {
    this.isPaused = ownsPause;
  }

  get isIgnored(): boolean {
    return this.route.order?.unacknowledged !== undefined && this.orders.count > MOST_UNANSWERED;
  }

  /** Asks for its state at the next chance. */
  poll(): void {
    this.isPollDue = true;
    this.polls.count = 0;
  }

  hear(state: VehicleState, now: number): void {
    const { actions, errors } = state;
    const isCancel = (id = ''): boolean => id.startsWith(this.cancelId);
    const ended = [...actions.keys()].filter((id) => hasEnded(actions.get(id)));
    this.hasAnsweredCancel ||=
      ended.some(isCancel) || errors.some(({ references }) => isCancel(references.get('actionId')));

    const wasPaused = this.isPaused;
    if (state.isPaused !== undefined) this.isPaused = state.isPaused;
    else if (ended.includes(this.pauseId)) this.isPaused = this.pauseId.startsWith(OUR_PAUSE);
    // Some vehicles list an instant action in one state only, and that may be lost.
    if (this.isPaused && !wasPaused)
      this.ownsPause ||=
        now < this.pauses.sentAt + LATEST_MESSAGE || ended.some((id) => id.startsWith(OUR_PAUSE));
    this.isPollDue = false;
    this.polls.count = 0;
    if (state.isDriving) this.quiet = QUIET.least;
  }

  /** What the vehicle says against the message under way, if it has refused it more than once. */
  rejection({ errors }: VehicleState): string | undefined {
    const order = this.route.order?.unacknowledged;
    if (!order || this.orders.count < 3) return undefined;
    const error = errors.findLast(
      ({ type, references }) =>
        REJECTIONS.includes(type) &&
        (references.get('topic') ?? 'order').endsWith('order') &&
        (references.get('orderId') ?? order.orderId) === order.orderId &&
        Number(references.get('orderUpdateId') ?? order.orderUpdateId) === order.orderUpdateId,
    );
    return error && (error.description || error.type);
  }

  /**
   * Floor is freed only on proof: a cancellation may be lost, an order may yet be on its way, and a vehicle that
   * gives no position may be anywhere on its base.
   */
  provesNoOrder(state: VehicleState, now: number): boolean {
    const { order } = this.route;
    if (!state.pose || (order?.unacknowledged && now < this.orders.sentAt + LATEST_MESSAGE)) return false;
    if (!state.isAutomatic) return !state.hasNodes;
    const hasEndedOurs = order?.orderId === state.orderId && !order.unacknowledged;
    return state.isDone && (this.hasAnsweredCancel || hasEndedOurs);
  }

  compose(wishes: Wishes, now: number): Post {
    const { addressee, state } = this.contact;
    if (!addressee) return { packets: [], isBinding: false };
    const actions = this.questions(now);
    const questions = actions.length;
    let order: Order | undefined;
    if (state && this.contact.isOnline(now)) {
      const isToDrive = wishes.mayDrive && !this.isPaused && !state.isFieldViolated;
      const { unpluggings, route } = this;
      // Many vehicles take no order while they charge.
      const isPluggedIn = isToDrive && state.isCharging && route.hasNews;
      if (unpluggings.isDue(isPluggedIn, now) && unpluggings.count <= OPTIONAL_TRIES)
        actions.push(['stopCharging', randomUUID()]);
      actions.push(...this.commands(wishes, state, now));
      if (isToDrive && (!isPluggedIn || unpluggings.count > OPTIONAL_TRIES)) order = this.order(state, now);
    }
    if (order ?? actions.length > questions) this.quiet = QUIET.least;
    const packets = actions.map(([type, id]) => this.writer.instantAction(addressee, type, id));
    if (order) packets.push(this.writer.order(addressee, order));
    return { packets, isBinding: order !== undefined || actions.some(([type]) => type === 'startPause') };
  }

  private questions(now: number): [type: string, id: string][] {
    const { contact, route, polls, factsheets } = this;
    const quiet = route.order ? this.quiet : QUIET.most;
    const isUnsure =
      this.isPollDue || !contact.isOnline(now) || contact.isInDoubt(now) || now - contact.heardAt > quiet;
    this.isPollDue = isUnsure;
    const lacksFactsheet = !contact.factsheet && contact.state !== undefined;
    const isToAsk = polls.isDue(isUnsure, now);
    if (isToAsk && polls.count === 1) this.quiet = Math.min(QUIET.most, 2 * this.quiet);
    const types = [
      isToAsk && 'stateRequest',
      factsheets.count < OPTIONAL_TRIES && factsheets.isDue(lacksFactsheet, now) && 'factsheetRequest',
    ];
    return types.flatMap((type) => (type ? [[type, randomUUID()]] : []));
  }

  private commands(wishes: Wishes, state: VehicleState, now: number): [type: string, id: string][] {
    const { isToCancel, isToPause } = wishes;
    const commands: [string, string][] = [];
    if (this.pauses.isDue(isToPause && !this.isPaused, now)) {
      this.ownsPause = true;
      commands.push(['startPause', (this.pauseId = OUR_PAUSE + randomUUID())]);
    }
    if (!isToPause && !this.isPaused) this.ownsPause = false;
    if (this.resumptions.isDue(!isToPause && this.ownsPause, now))
      commands.push(['stopPause', (this.pauseId = randomUUID())]);
    if (this.cancels.isDue(isToCancel && state.isAutomatic, now))
      commands.push(['cancelOrder', `${this.cancelId}-${this.cancels.count}`]);
    return commands;
  }

  /** An answer to an earlier cancellation proves nothing about the next. */
  beginCancel(): void {
    this.cancelId = randomUUID();
    this.hasAnsweredCancel = false;
    this.cancels.count = 0;
  }

  private order(state: VehicleState, now: number): Order | undefined {
    const { route, orders } = this;
    const { mostNodes = Infinity, orderInterval = 0 } = this.contact.factsheet ?? {};
    if (now - orders.sentAt < orderInterval) return undefined;
    if (route.hasNews) {
      orders.count = 0;
      route.release(this.style(), mostNodes, state.isLoaded);
    }
    const order = route.order?.unacknowledged;
    return orders.isDue(order !== undefined, now) ? order : undefined;
  }
}
