import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  bodyOf,
  indexFloor,
  isPoseFree,
  placeBody,
  type Body,
  type Floor,
  type LiveRobot,
  type LiveTask,
  type Scenario,
} from '@fleetweave/core';
import { regionsOverlap } from '@fleetweave/core/internal';
import { BehaviorSubject, Subject, VirtualAction, VirtualTimeScheduler } from 'rxjs';
import { onTestFinished } from 'vitest';
import type { Packet } from '../bus.js';
import type { Controller } from '../controller.js';
import { SimulatedVehicle } from '../demo/simulated-vehicle.js';
import { startController } from '../master/start-controller.js';
import type { Order } from '../protocol/messages.js';

const STEP_MS = 50;
const EPOCH = Date.UTC(2030, 0);

export interface RigOptions {
  /** Whether the state is on disk, as `kill` needs. */
  readonly isStored?: boolean;
  readonly statePeriod?: number;
}

/** A controller and simulated vehicles in virtual time, joined by a wire that tests can spoil. It throws when bodies touch. */
export class Rig {
  controller: Controller;
  readonly vehicles: ReadonlyMap<string, SimulatedVehicle>;
  readonly connected$ = new BehaviorSubject(true);
  /** All that the controller has sent. */
  readonly sent: Packet[] = [];
  /** Each change of a vehicle's load, as "a picks" or "a drops". */
  readonly handled: string[] = [];
  /** The delays in seconds after which copies of a message arrive: none if it is lost. */
  fate: (packet: Packet) => number[] = () => [0];
  /** Changes what vehicles say. */
  dialect: (packet: Packet) => Packet = (packet) => packet;
  folder: string | undefined;
  private failure: Error | undefined;
  private readonly clock = new VirtualTimeScheduler(VirtualAction, 0);
  private readonly incoming$ = new Subject<Packet>();
  private readonly loaded = new Set<string>();
  private readonly floor: Floor;
  private readonly bodies: readonly Body[];
  private readonly open = new Set<string>();

  constructor(
    readonly scenario: Scenario,
    { isStored = false, statePeriod }: RigOptions = {},
  ) {
    this.floor = indexFloor(scenario.map);
    this.bodies = scenario.robots.map((robot) => bodyOf({ ...robot, margin: 0 }));
    this.folder = isStored ? scratchFolder() : undefined;
    this.vehicles = new Map(
      scenario.robots.map((robot) => [robot.id, new SimulatedVehicle(robot, { statePeriod })]),
    );
    this.controller = this.start();
    for (const vehicle of this.vehicles.values()) vehicle.connect();
    onTestFinished(() => {
      this.controller.stop();
    });
  }

  get seconds(): number {
    return this.clock.now() / 1000;
  }

  get isAllDone(): boolean {
    return this.open.size === 0;
  }

  vehicle(id: string): SimulatedVehicle {
    const vehicle = this.vehicles.get(id);
    if (!vehicle) throw new Error(`There is no vehicle ${id}.`);
    return vehicle;
  }

  robot(id: string): LiveRobot | undefined {
    return this.controller.robots().find((robot) => robot.id === id);
  }

  ordersTo(id: string): Order[] {
    return this.sent.flatMap(({ topic, payload }) =>
      topic.endsWith(`/${id}/order`) ? (JSON.parse(payload) as Order) : [],
    );
  }

  /** Hands the controller a message at once. */
  inject(packet: Packet): void {
    this.incoming$.next(packet);
  }

  /** The next controller finds only what was on disk at this moment. It starts after so many seconds. */
  kill(downFor = 0): void {
    const [before, after] = [this.folder ?? '', scratchFolder()];
    cpSync(before, after, { recursive: true });
    this.controller.stop();
    this.run(downFor);
    this.folder = after;
    this.controller = this.start();
  }

  run(seconds: number): void {
    for (let left = 1000 * seconds; left > 0; left -= STEP_MS) this.step();
  }

  until(isReached: () => boolean, mostSeconds = 600): void {
    const end = this.seconds + mostSeconds;
    while (!isReached() && this.seconds < end) this.run(0.1);
    if (!isReached()) {
      const open = this.controller.tasks({ states: ['queued', 'active'], limit: 3 });
      throw new Error(
        `Waited in vain:\n${[...this.controller.robots(), ...open].map((each) => JSON.stringify(each)).join('\n')}`,
      );
    }
  }

  finish(mostSeconds?: number): void {
    this.until(() => this.isAllDone, mostSeconds);
  }

  private start(): Controller {
    const publish = (packet: Packet): void => {
      this.sent.push(packet);
      this.carry(packet, () => this.vehicles.get(packet.topic.split('/')[3])?.receive(packet));
    };
    const bus = { connected$: this.connected$, listen: () => this.incoming$, publish };
    const controller = startController(this.scenario, bus, { state: this.folder }, this.clock);
    const note = ({ id, state }: LiveTask): unknown =>
      state === 'queued' || state === 'active' ? this.open.add(id) : this.open.delete(id);
    controller.tasks().forEach(note);
    controller.events$.subscribe({
      next: (event) => event.type === 'task' && note(event.task),
      error: (error: Error) => (this.failure = error),
    });
    return controller;
  }

  private carry(packet: Packet, deliver: () => void): void {
    for (const delay of this.connected$.value ? this.fate(packet) : [])
      this.clock.schedule(deliver, 1000 * delay);
  }

  private step(): void {
    const { clock, loaded } = this;
    for (const [id, vehicle] of this.vehicles) {
      vehicle.advance(STEP_MS / 1000);
      for (const packet of vehicle.takeMessages(EPOCH + clock.now())) {
        if (packet.topic.endsWith('/state') && packet.payload.includes('"loads":[{') !== loaded.has(id)) {
          this.handled.push(`${id} ${loaded.has(id) ? 'drops' : 'picks'}`);
          if (!loaded.delete(id)) loaded.add(id);
        }
        this.carry(packet, this.inject.bind(this, this.dialect(packet)));
      }
    }
    this.checkBodies();
    clock.maxFrames += STEP_MS;
    clock.flush();
    clock.frame = clock.maxFrames;
    if (this.failure) throw this.failure;
  }

  private checkBodies(): void {
    const bodies = [...this.vehicles.values()].map(({ robot, pose }, at) => {
      const body = this.bodies[at];
      if (!isPoseFree(this.floor, body, pose))
        throw new Error(`${robot.id} hits a wall at ${this.seconds} s.`);
      return { id: robot.id, region: placeBody(body, pose) };
    });
    for (const [at, { id, region }] of bodies.entries()) {
      const other = bodies.slice(0, at).find((each) => regionsOverlap(region, each.region));
      if (other) throw new Error(`${id} and ${other.id} collide at ${this.seconds} s.`);
    }
  }
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'fleetweave-'));
  onTestFinished(() => {
    rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}
