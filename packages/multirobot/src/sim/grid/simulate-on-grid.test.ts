import { seededRandom, stateAt, type Goal, type Scenario, type Station, type Task } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import type { Shift } from '../shift.js';
import { pictureScenario, randomGridScenario } from '../../testing/grid-scenarios.js';
import { simulateOnGrid, type GridShiftOptions } from './simulate-on-grid.js';

function cell(column: number, row: number): Goal {
  return { x: column + 0.5, y: row + 0.5 };
}

function task(id: string, pickup: string, dropoff: string, more: Partial<Task> = {}): Task {
  return { id, pickup, dropoff, release: 0, dwell: 0, priority: 0, ...more };
}

function placeAt({ robots }: Shift, id: string | undefined, time: number): Goal {
  const { x, y } = stateAt(robots.find((robot) => robot.id === id)?.trajectory ?? [], time);
  return { x, y };
}

/** A few robots among scattered walls, with the places that they would have gone to as stations. */
function randomFloor(seed: number, robots: number): Scenario & { stations: Station[] } {
  const scenario = randomGridScenario(seededRandom(seed), 12, 10, 2 * robots);
  const stations = scenario.robots.map(({ id, start, goal = start }) => ({ name: id, x: goal.x, y: goal.y }));
  return { ...scenario, robots: scenario.robots.slice(0, robots), stations };
}

describe('goals on a grid', () => {
  const HALL = pictureScenario('a.... ..... b....');

  it('are dealt out in turn, skipping one that the robot stands on', async () => {
    const goals = [cell(4, 2), cell(0, 0), cell(4, 2), cell(3, 0), cell(2, 2)];
    const shift = await simulateOnGrid({ ...HALL, goals });
    expect(shift).toMatchObject({ status: 'solved', metrics: { duration: 6, tasksDone: 3 } });
    expect(shift.tasks.map(({ id, deliveredAt }) => `${id} at ${deliveredAt}`)).toEqual([
      'a:0 at 4',
      'b:1 at 3',
      'a:2 at 6',
    ]);
  });

  it('come round again for as long as the shift lasts', async () => {
    const goals = [cell(4, 2), cell(4, 0), cell(0, 2), cell(0, 0)];
    const { metrics } = await simulateOnGrid({ ...HALL, goals }, { duration: 40 });
    expect(metrics).toMatchObject({ duration: 40, tasksDone: 20, throughput: 0.5, waiting: 0 });
  });

  it('fail with a reason where walls shut them off, and hold up no other', async () => {
    const shift = await simulateOnGrid(
      { ...pictureScenario('a.#.'), goals: [cell(3, 0), cell(1, 0)] },
      { duration: 9 },
    );
    expect(shift.metrics.tasksDone).toBe(1);
    expect(shift.tasks[0].reason).toMatch(/No free cells lead robot "a"/);
  });

  it.each([1, 2, 3])(
    'are reached at the end of a dead end far longer than the lookahead, seed %d',
    async (seed) => {
      const wall = '#'.repeat(30);
      const scenario = pictureScenario(`a..${wall} b..${'.'.repeat(30)} c..${wall}`);
      const goals = [0, 1, 2, 3].flatMap((turn) => Array<Goal>(3).fill(turn % 2 ? cell(0, 1) : cell(32, 1)));
      expect(await simulateOnGrid({ ...scenario, goals }, { seed })).toMatchObject({
        status: 'solved',
        metrics: { tasksDone: 12 },
      });
    },
  );

  it('end in failure when two robots can never pass', async () => {
    const shift = await simulateOnGrid({ ...pictureScenario('a.b'), goals: [cell(2, 0), cell(0, 0)] });
    expect([shift.status, shift.reason]).toEqual(['failed', expect.stringContaining('block each other')]);
  });

  it('give the same run for the same seed, and are all reached in a crowd', async () => {
    const floor = randomFloor(1, 40);
    const random = seededRandom(2);
    const goals = Array.from({ length: 200 }, () => floor.stations[randomIndex(random, 80)]);
    const [first, second] = [
      await simulateOnGrid({ ...floor, goals }),
      await simulateOnGrid({ ...floor, goals }),
    ];
    expect(first.status).toBe('solved');
    expect(second.robots).toEqual(first.robots);
    for (const { id, robot, deliveredAt = NaN } of first.tasks) {
      const [, index, turn] = /r(\d+):(\d+)/.exec(id)?.map(Number) ?? [];
      expect(goals[40 * turn + index]).toMatchObject(placeAt(first, robot, deliveredAt));
    }
  });
});

describe('tasks on a grid', () => {
  const stations = [cell(0, 0), cell(5, 0), cell(7, 0)].map((place, at) => ({ ...place, name: 'xyz'[at] }));

  it('go by priority to the nearest free robot, and report the impossible', async () => {
    const tasks = [task('low', 'y', 'x'), task('high', 'y', 'x', { priority: 1 }), task('cut off', 'x', 'z')];
    const shift = await simulateOnGrid({ ...pictureScenario('a.....#. ....b.#.'), stations, tasks });
    expect(shift.tasks.map(({ robot, reason }) => robot ?? reason)).toEqual([
      'a',
      'b',
      'No free cells lead from "x" to "z".',
    ]);
  });

  it('get an idle robot out of the dead end that they lead into', async () => {
    const scenario = pictureScenario('...##### ...##### a......b');
    expect(await simulateOnGrid({ ...scenario, stations, tasks: [task('t', 'x', 'z')] })).toMatchObject({
      status: 'solved',
      metrics: { tasksDone: 1 },
    });
  });

  it.each([
    [1, 0, 2],
    [2, 0.1, 0],
    [3, 0.1, 2.5],
    [4, 0.02, 15],
  ])(
    'are each done once, with a full dwell at each end: seed %d, delay %d, dwell %d',
    async (seed, delay, dwell) => {
      const floor = randomFloor(seed, 12);
      const names = floor.stations.map(({ name }) => name);
      const tasks = names.map((name, at) =>
        task(name, name, names[(7 * at + 1) % 24], { dwell, release: 2 * at }),
      );
      const shift = await simulateOnGrid({ ...floor, tasks }, { seed, delay });
      expect(shift).toMatchObject({ status: 'solved', metrics: { tasksDone: 24 } });
      for (const [at, { robot, pickedAt = NaN, deliveredAt = NaN }] of shift.tasks.entries()) {
        expect(pickedAt - dwell).toBeGreaterThanOrEqual(2 * at);
        for (let before = 0; before <= dwell; before += 0.5) {
          expect(floor.stations[at]).toMatchObject(placeAt(shift, robot, pickedAt - before));
          expect(floor.stations[(7 * at + 1) % 24]).toMatchObject(
            placeAt(shift, robot, deliveredAt - before),
          );
        }
      }
    },
  );

  it('may be drawn at random, and take longer when robots are delayed', async () => {
    const floor = randomFloor(5, 8);
    const names = floor.stations.map(({ name }) => name);
    const scenario = { ...floor, demand: { count: 40, pickups: names, dropoffs: names, dwell: 0 } };
    const [prompt, late] = [await simulateOnGrid(scenario), await simulateOnGrid(scenario, { delay: 0.3 })];
    expect([prompt, late].map(({ metrics }) => metrics.tasksDone)).toEqual([40, 40]);
    expect(late.metrics.duration).toBeGreaterThan(1.5 * prompt.metrics.duration);
  });
});

describe('simulateOnGrid', () => {
  const scenario = { ...pictureScenario('a....'), goals: [cell(4, 0), cell(0, 0)] };

  it('keeps the fleet moving on a budget that is gone at once', async () => {
    const { metrics } = await simulateOnGrid(scenario, { duration: 40, stepBudget: 1e-6 });
    expect(metrics.tasksDone).toBe(10);
  });

  it('stops when told to, with what was driven', async () => {
    const stop = new AbortController();
    const onProgress = (): void => {
      stop.abort();
    };
    const shift = await simulateOnGrid(scenario, { duration: 1e6, signal: stop.signal, onProgress });
    expect(shift.status).toBe('timeout');
    expect(placeAt(shift, 'a', 1)).toEqual(cell(1, 0));
  });

  it.each<[Partial<Scenario>, GridShiftOptions, RegExp]>([
    [{}, { duration: 2.5 }, /whole seconds/],
    [{}, { stepBudget: 0 }, /stepBudget is 0/],
    [{ goals: [{ x: 1, y: 0.5 }] }, {}, /not the centre of a free cell/],
    [{ events: [{ at: 1, type: 'leave', id: 'a' }] }, {}, /know no events/],
    [{ robots: [{ ...scenario.robots[0], drive: 'differential' }] }, {}, /no time to turn/],
    [
      { robots: [{ ...scenario.robots[0], battery: { runtime: 9, chargeTime: 9, level: 1 } }] },
      {},
      /battery/,
    ],
  ])('refuses %j with %j', async (change, options, words) => {
    await expect(simulateOnGrid({ ...scenario, ...change }, options)).rejects.toThrow(words);
  });
});
