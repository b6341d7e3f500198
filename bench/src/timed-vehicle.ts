import type { Point, Robot } from '@fleetweave/core';
import type { Packet } from '../../packages/vda5050/src/bus.js';
import { SimulatedVehicle, type Publication } from '../../packages/vda5050/src/demo/simulated-vehicle.js';
import type { Header, Order } from '../../packages/vda5050/src/protocol/messages.js';
import type { ReleaseLog } from './release-log.js';

interface State {
  readonly orderId: string;
  readonly orderUpdateId: number;
  readonly lastNodeSequenceId: number;
  readonly driving: boolean;
  readonly loads: readonly unknown[];
  readonly errors: readonly unknown[];
}

/** A demo vehicle that notes when it reports progress, and when its base grows. */
export class TimedVehicle extends SimulatedVehicle {
  states = 0;
  drivingStates = 0;
  hasErred = false;
  private said?: State;
  private heard?: Order;
  private acknowledgedAt = 0;
  private pickedAt?: number;
  /** The released nodes of its order. */
  private places: Point[] = [];

  constructor(
    robot: Robot,
    private readonly log: ReleaseLog,
  ) {
    super(robot);
  }

  override receive(packet: Packet): void {
    const receivedAt = Date.now();
    super.receive(packet);
    if (packet.topic !== this.topics[0]) return;
    const order = JSON.parse(packet.payload) as Header & Order;
    const isUpdate = order.orderId === this.heard?.orderId;
    if (isUpdate && order.orderUpdateId === this.heard?.orderUpdateId) return;
    this.heard = order;
    if (this.pickedAt !== undefined) this.log.departures.push(receivedAt - this.pickedAt);
    this.pickedAt = undefined;
    const line = order.nodes
      .filter(({ released }) => released)
      .map(({ nodePosition: { x, y } }): Point => [x, y]);
    this.places = isUpdate ? [...this.places, ...line.slice(1)] : line;
    if (!isUpdate || line.length < 2) return;
    const { robot, acknowledgedAt } = this;
    const writtenAt = Date.parse(order.timestamp);
    this.log.releases.push({ robot: robot.id, line, acknowledgedAt, writtenAt, receivedAt });
  }

  override takeMessages(now: number): Publication[] {
    const messages = super.takeMessages(now);
    const last = messages.at(-1);
    if (last?.topic.endsWith('/state')) this.note(JSON.parse(last.payload) as State, now);
    return messages;
  }

  private note(state: State, now: number): void {
    const before = this.said?.orderId === state.orderId ? this.said : undefined;
    const isAcknowledgement = state.orderUpdateId !== before?.orderUpdateId;
    const hasActed = state.loads.length !== this.said?.loads.length;
    const passed = state.lastNodeSequenceId / 2;
    // The edge into a station is held until the load has been handled.
    const from = hasActed ? Math.max(0, passed - 1) : (before?.lastNodeSequenceId ?? 0) / 2;
    if (hasActed && state.loads.length > 0) this.pickedAt = now;
    if (isAcknowledgement) this.acknowledgedAt = now;
    if (isAcknowledgement || passed > from) {
      this.log.progress.push({
        robot: this.robot.id,
        publishedAt: now,
        line: this.places.slice(from, passed + 1),
      });
    }
    this.said = state;
    this.states++;
    if (state.driving) this.drivingStates++;
    this.hasErred ||= state.errors.length > 0;
  }
}
