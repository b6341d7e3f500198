import { randomUUID } from 'node:crypto';
import type { Pose } from '@fleetweave/core';
import { pointSegmentDistanceSquared, wrapAngle } from '@fleetweave/core/internal';
import type { Command } from '@fleetweave/multirobot';
import type { Order } from '../protocol/messages.js';
import type { VehicleState } from '../protocol/read.js';
import { orderOf, type OrderStyle } from './order-of.js';
import { CHORD_TURN, type Errand, type OrderWaypoint, type WaypointLayer } from './waypoints.js';

/** An order that a vehicle has, or may have, as it is stored. */
export interface OpenOrder {
  readonly orderId: string;
  orderUpdateId: number;
  /** That of the first waypoint. */
  firstSequenceId: number;
  /** From the last node that the vehicle has passed to the last that it has been sent. */
  readonly base: OrderWaypoint[];
  /** One message is under way at a time, since the next could not be stitched to one that was lost. */
  unacknowledged?: Order;
}

/**
 * What one vehicle has been granted, and how much of that it has been sent and has driven. An order lasts until
 * its errand is made, or until the vehicle has driven all that there is.
 */
export class VehicleRoute {
  /** The last step that the vehicle has finished. */
  finished = 0;
  /** Granted, and not yet sent. They follow the base or, with no order, begin where the vehicle stands. */
  private unsent: OrderWaypoint[] = [];
  private horizon: Command['horizon'] = [];

  constructor(
    private readonly layer: WaypointLayer,
    public order: OpenOrder | undefined,
  ) {}

  /** The line on which the vehicle must be. */
  get line(): readonly OrderWaypoint[] {
    return this.order?.base ?? this.unsent.slice(0, 1);
  }

  /** The errand that it has been sent. */
  get errand(): Errand | undefined {
    return this.order?.base.at(-1)?.errand;
  }

  /** The same, or one that it is about to be sent. */
  get grantedErrand(): Errand | undefined {
    return this.unsent.at(-1)?.errand ?? this.errand;
  }

  get hasNews(): boolean {
    const { order, unsent } = this;
    if (order) return unsent.length > 0 && !order.unacknowledged;
    return unsent.length > 1 || unsent.at(0)?.errand !== undefined;
  }

  /** All the waypoints that it has yet to pass, sent or not. */
  get ahead(): OrderWaypoint[] {
    return [...(this.order?.base ?? []), ...this.unsent].slice(1);
  }

  /** An inherited order's steps were numbered by another coordinator, and must not count for the new ones. */
  beginAt(pose: Pose): void {
    this.finished = 0;
    this.unsent = [this.layer.first(pose, this.finished)];
  }

  /** Forgets what has not been sent. */
  truncate(): void {
    this.unsent = [];
    this.horizon = [];
  }

  take({ steps, horizon }: Command): void {
    if (!this.order && !this.hasNews) {
      // The coordinator may have moved the vehicle onto a node close by.
      const [{ motions, end }] = steps;
      const [{ step, mustFace, theta, nodeId }] = this.unsent;
      const first = this.layer.first(motions.at(0)?.from ?? end, step);
      this.unsent = [first.nodeId === nodeId ? { ...first, mustFace, theta } : first];
    }
    const fixed = this.order?.base.slice(-1) ?? [];
    const waypoints = [...fixed, ...this.unsent];
    this.layer.lay(waypoints, 1, steps);
    this.unsent = waypoints.slice(fixed.length);
    this.horizon = horizon;
    this.finished = this.line[0].step;
  }

  /** The next message, given `hasNews`. From now on the vehicle may drive what is in it. */
  release(style: OrderStyle, mostNodes: number, isLoaded: boolean | undefined): Order {
    const before = this.order?.base.slice(-1) ?? [];
    const added = this.unsent.splice(0, mostNodes - before.length);
    const base = [...before, ...added];
    const last = base[base.length - 1];
    const horizon = this.unsent.length > 0 || last.errand ? [] : this.horizonAfter(last);
    horizon.splice(mostNodes - base.length);
    if (last.errand) last.errand.wasLoaded = isLoaded;

    const order = (this.order ??= newOrder());
    const firstSequenceId = order.firstSequenceId + 2 * (order.base.length - before.length);
    const { orderId } = order;
    order.base.push(...added);
    order.unacknowledged = orderOf(
      { orderId, orderUpdateId: ++order.orderUpdateId, firstSequenceId, base, horizon },
      style,
    );
    return order.unacknowledged;
  }

  /**
   * Leaves behind the nodes that a vehicle has passed, by its word and by its position: many count a node as
   * passed well before they are there.
   */
  follow(state: VehicleState, tolerance: number): void {
    const { order } = this;
    const { pose } = state;
    if (order?.orderId !== state.orderId) return;
    if (state.orderUpdateId === order.orderUpdateId) order.unacknowledged = undefined;
    const claimed = Math.floor((state.passed - order.firstSequenceId) / 2);
    const passed = pose ? Math.min(claimed, lastPieceNear(order.base, pose, tolerance)) : 0;
    if (passed <= 0) return;
    order.base.splice(0, passed);
    order.firstSequenceId += 2 * passed;
    this.finished = order.base[0].step;
  }

  /** Whether the vehicle has come to the end of all that it was sent. */
  isAtEnd(state: VehicleState): boolean {
    const { order } = this;
    const isAcknowledged = order?.orderId === state.orderId && !order.unacknowledged;
    return isAcknowledged && order.base.length === 1 && !state.hasNodes;
  }

  /** Whether the vehicle had taken the order, and has given it up before the end. */
  isAbandoned(state: VehicleState): boolean {
    const { order } = this;
    if (!order) return false;
    const acknowledged = order.orderUpdateId - (order.unacknowledged ? 1 : 0);
    if (acknowledged < 0) return false;
    if (state.orderId !== order.orderId || state.orderUpdateId < acknowledged) return true;
    return state.isDone && !order.unacknowledged && (order.base.length > 1 || this.errand !== undefined);
  }

  /** Ends the order at its last node, errand and all. */
  close(): void {
    const last = this.order?.base.at(-1);
    if (!last) return;
    this.finished = last.errand?.step ?? last.step;
    this.order = undefined;
    this.unsent.unshift({ ...last, step: this.finished, edge: undefined, errand: undefined });
  }

  isOnLine(pose: Pose, tolerance: number): boolean {
    return this.line.length === 0 || lastPieceNear(this.line, pose, tolerance) >= 0;
  }

  /** Whether a vehicle that stands has a heading that it is to have near there, or one on the way between two such. */
  isFacingAlong({ theta }: Pose): boolean {
    const [here, next = here] = this.line;
    const ends = [here.theta, next.theta];
    if (next.edge?.length) {
      const course = Math.atan2(next.y - here.y, next.x - here.x);
      const { orientation = 0, orientationType } = next.edge;
      ends.splice(1, 0, orientation + (orientationType === 'GLOBAL' ? 0 : course));
    }
    return ends.slice(1).some((end, at) => {
      const turn = wrapAngle(end - ends[at]);
      return Math.abs(wrapAngle(theta - ends[at] - turn / 2)) <= Math.abs(turn) / 2 + CHORD_TURN;
    });
  }

  private horizonAfter(last: OrderWaypoint): OrderWaypoint[] {
    const waypoints = [{ ...last }];
    this.layer.lay(waypoints, 1, this.horizon);
    return waypoints.slice(1).filter(({ edge }) => edge?.length !== 0);
  }
}

function newOrder(): OpenOrder {
  return { orderId: randomUUID(), orderUpdateId: -1, firstSequenceId: 0, base: [] };
}

/** The last waypoint from which the line passes near a place, or -1. */
function lastPieceNear(line: readonly OrderWaypoint[], { x, y }: Pose, tolerance: number): number {
  return line.findLastIndex((from, at) => {
    const to = line.at(at + 1) ?? from;
    return pointSegmentDistanceSquared(x, y, from.x, from.y, to.x, to.y) <= tolerance ** 2;
  });
}
