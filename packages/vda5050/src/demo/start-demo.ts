import type { Scenario } from '@fleetweave/core';
import type { BrokerAddress } from '../mqtt/broker-address.js';
import { DemoStore } from './demo-store.js';
import { Radio } from './radio.js';
import { SimulatedVehicle, STATE_PERIOD } from './simulated-vehicle.js';

const TICK_MS = 20;
/** After a longer stall the vehicles lose time, rather than leap across the floor. */
const LONGEST_TICK_MS = 250;

export interface DemoOptions {
  /** The folder in which the vehicles keep their poses and orders. Without it, they begin at their starts. */
  readonly state?: string;
  /** What topics begin with. Default `uagv/v2`. */
  readonly prefix?: string;
  /** How many times faster than life they are. Default 1. */
  readonly speed?: number;
}

export interface Demo {
  /** Rejects if the vehicles have halted because they cannot go on, as when the disk is full. */
  readonly failure: Promise<never>;
  /** The vehicles freeze where they are, and go offline. */
  stop(): Promise<void>;
}

/** Puts a simulated vehicle on a broker for each robot of a scenario. They connect as soon as they can. */
export function startDemo(scenario: Scenario, broker: BrokerAddress, options: DemoOptions = {}): Demo {
  const { state, prefix, speed = 1 } = options;
  const store = state === undefined ? undefined : new DemoStore(state);
  const radios = scenario.robots
    .map((robot) => {
      const memory = store?.load(robot.id);
      return new SimulatedVehicle(robot, { prefix, memory, statePeriod: STATE_PERIOD * speed });
    })
    .map((vehicle) => new Radio(vehicle, broker.settings()));

  let lastTick = performance.now();
  function tick(): void {
    const now = performance.now();
    const seconds = (speed * Math.min(now - lastTick, LONGEST_TICK_MS)) / 1000;
    lastTick = now;
    const news = radios.flatMap((radio) => {
      radio.vehicle.advance(seconds);
      const messages = radio.vehicle.takeMessages(Date.now());
      return messages.length > 0 ? [{ radio, messages }] : [];
    });
    // The controller frees the floor behind a reported pose, so no restart may bring a vehicle back there.
    store?.save(news.map(({ radio: { vehicle } }) => [vehicle.robot.id, vehicle.snapshot()]));
    for (const { radio, messages } of news) for (const message of messages) radio.send(message);
  }

  let timer: NodeJS.Timeout;
  const failure = new Promise<never>((_, reject) => {
    timer = setInterval(() => {
      try {
        tick();
      } catch (cause) {
        clearInterval(timer);
        const reason = cause instanceof Error ? cause.message : String(cause);
        reject(new Error(`The demo's vehicles cannot go on: ${reason}`, { cause }));
      }
    }, TICK_MS);
  });

  let stopped: Promise<void> | undefined;
  async function stop(): Promise<void> {
    clearInterval(timer);
    await Promise.all(radios.map((radio) => radio.close()));
    store?.close();
  }
  return { failure, stop: () => (stopped ??= stop()) };
}
