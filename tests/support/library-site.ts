import { defineScenario, type ScenarioSpec } from '@fleetweave/core';
import { expect, vi } from 'vitest';
import { Desk } from './cli.js';
import { LibraryFleet, type LibraryOptions } from './library-fleet.js';
import { Mosquitto } from './mosquitto.js';
import { serve, type Served } from './serve.js';
import type { HallTask } from './two-halls.js';
import { Witness } from './witness.js';

/** The library spends two ticks on an edge at least, so hurried vehicles need a high rate of them. */
const HURRIED: LibraryOptions = { interfaceName: 'uagv', timeLapse: 100, tickRate: 200 };
/** Only a site that is stuck takes this long over one pick or drop. */
const PATIENCE = { timeout: 30_000, interval: 50 };

/** `fleetweave serve`, Mosquitto and vda-5050-lib's vehicles, in three processes. The controller is not told of the hurry. */
export class LibrarySite {
  private readonly jobs: HallTask[] = [];
  private served?: Served;

  private constructor(
    private readonly desk: Desk,
    readonly broker: Mosquitto,
    readonly fleet: LibraryFleet,
    readonly witness: Witness,
  ) {}

  /** All but the controller. */
  static async build(spec: ScenarioSpec, changes: Partial<LibraryOptions> = {}): Promise<LibrarySite> {
    const options = { ...HURRIED, ...changes };
    const scenario = defineScenario(spec);
    const broker = await Mosquitto.start();
    const witness = await Witness.listen(broker.url, [`${options.interfaceName}/#`], scenario.robots);
    const fleet = new LibraryFleet(scenario);
    await fleet.start(broker.port, options);
    return new LibrarySite(new Desk({ 'site.json': JSON.stringify(spec) }), broker, fleet, witness);
  }

  get controller(): Served {
    if (!this.served) throw new Error('The controller has not been started.');
    return this.served;
  }

  async startController(): Promise<void> {
    this.served = await serve(this.desk, 'site.json', '--broker', this.broker.url, '--state', 'state');
  }

  async post(jobs: readonly HallTask[]): Promise<void> {
    for (const job of jobs) expect((await this.controller.post('/api/tasks', job)).status).toBe(201);
    this.jobs.push(...jobs);
  }

  /** Waits until the vehicles have begun so many picks and drops. */
  async untilHandled(count: number): Promise<void> {
    const { handled } = this.fleet;
    while (handled.length < count) {
      const before = handled.length;
      await this.until(() => handled.length > before);
    }
  }

  async until(condition: () => boolean | Promise<boolean>): Promise<void> {
    try {
      await vi.waitUntil(condition, PATIENCE);
    } catch (cause) {
      const robots = JSON.stringify(await this.controller.robots());
      throw new Error(`The site is stuck.\n${robots}\n${this.controller.stderr()}`, { cause });
    }
  }

  /** Waits for the end of the work, and holds the controller's books to what the vehicles did. */
  async expectAllDoneOnce(): Promise<void> {
    const { fleet, witness, jobs } = this;
    await this.untilHandled(2 * jobs.length);
    await this.until(async () => (await this.controller.tasks()).every(({ state }) => state !== 'active'));
    const tasks = await this.controller.tasks();
    expect(tasks).toMatchObject(jobs.map((job) => ({ ...job, state: 'done' })));

    const trips = fleet.vehicles.flatMap(({ id }) => {
      const own = fleet.handled.filter((line) => line.startsWith(`${id} `));
      return own.flatMap((line, at) => (at % 2 === 0 ? `${line}, ${own[at + 1]}` : []));
    });
    const booked = tasks.map(
      ({ robot, pickup, dropoff }) => `${robot} pick ${pickup}, ${robot} drop ${dropoff}`,
    );
    expect(trips.sort()).toEqual(booked.sort());
    expect(witness.floor.overlaps).toEqual([]);
    expect(fleet.floor.overlaps).toEqual([]);
    expect(witness.complaints).toEqual([]);
    expect(witness.judged).toContain('order');
  }
}
