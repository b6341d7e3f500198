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
  private greetedAt?: number;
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
    const message = JSON.parse(packet.payload) as Header;
    const writtenAt = Date.parse(message.timestamp);
    if (packet.topic === this.topics[0]) this.noteOrder(message as Header & Order, writtenAt, receivedAt);
    else if (this.greetedAt !== undefined && packet.payload.includes('"stateRequest"')) {
      this.log.greetings.push({ publishedAt: this.greetedAt, answeredAt: writtenAt });
      this.greetedAt = undefined;
    }
  }

  greet(now: number): Publication {
    this.greetedAt = now;
    const topic = this.topics[0].replace(/order$/, 'connection');
    return { topic, payload: JSON.stringify({ connectionState: 'ONLINE' }), qos: 0, retain: false };
  }

  override takeMessages(now: number): Publication[] {
    const messages = super.takeMessages(now);
    const last = messages.at(-1);
    if (last?.topic.endsWith('/state')) this.noteState(JSON.parse(last.payload) as State, now);
    return messages;
  }

  private noteOrder(order: Order, writtenAt: number, receivedAt: number): void {
    const isUpdate = order.orderId === this.heard?.orderId;
    if (isUpdate && order.orderUpdateId === this.heard?.orderUpdateId) return;
    this.heard = order;
    if (this.pickedAt !== undefined) this.log.departures.push(receivedAt - this.pickedAt);
    this.pickedAt = undefined;
    const line = order.nodes
      .filter(({ released }) => released)
      .map(({ nodePosition: { x, y } }): Point => [x, y]);
    this.places = isUpdate ? [...this.places, ...line.slice(1)] : line;
    if (isUpdate && line.length > 1)
      this.log.releases.push({ robot: this.robot.id, line, writtenAt, receivedAt });
  }

  private noteState(state: State, now: number): void {
    const before = this.said?.orderId === state.orderId ? this.said : undefined;
    const isAcknowledgement = state.orderUpdateId !== before?.orderUpdateId;
    const hasActed = state.loads.length !== this.said?.loads.length;
    const passed = state.lastNodeSequenceId / 2;
    // The edge into a station is held until the load has been handled.
    const from = hasActed ? Math.max(0, passed - 1) : (before?.lastNodeSequenceId ?? 0) / 2;
    if (hasActed && state.loads.length > 0) this.pickedAt = now;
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
