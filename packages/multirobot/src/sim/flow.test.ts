import { defineScenario, stateAt, type ScenarioSpec } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiSite, box, CELL, completedShift, drivenShift, GROUNDS, trips } from '../testing/shifts.js';
import { AMR } from '../testing/solve.js';
import { simulateShift } from './simulate-shift.js';

describe('a long lane', () => {
  const site = defineScenario({
    lanes: {
      nodes: { a: [0, 0], b: [4, 0], c: [64, 0] },
      edges: [
        { from: 'a', to: 'b' },
        { from: 'b', to: 'c' },
      ],
    },
    defaults: { radius: 0.35 },
    robots: [
      { id: 'first', start: 'b' },
      { id: 'second', start: 'a' },
    ],
    stations: { A: 'a', B: 'b', C: 'c' },
    tasks: trips('BC AB', { dwell: 0 }),
  });

  it('is granted in parts, so a follower need not wait for the end of it', async () => {
    expect((await completedShift(site)).tasks[1].deliveredAt).toBeLessThan(12);
  });

  it('is granted whole if that is asked for', async () => {
    expect((await completedShift(site, { lanePart: Infinity })).tasks[1].deliveredAt).toBeGreaterThan(60);
  });

  it('has no parts of no length', async () => {
    await expect(simulateShift(site, { lanePart: 0 })).rejects.toThrow('lanePart is 0');
  });
});

describe.each(GROUNDS)('traffic on %s', (ground) => {
  it('waits outside a long single lane, and never backs out of it', async () => {
    const site = asciiSite(
      `.A..####################....
       .a........................b.
       ....####################..B.`,
      ground,
      { tasks: trips('AB BA') },
    );
    for (const [at, { trajectory }] of (await completedShift(site)).robots.entries()) {
      const inLane = trajectory
        .filter(({ x }) => x > 5 * CELL && x < 23 * CELL)
        .map(({ x }) => (at === 0 ? x : -x));
      expect(inLane).toEqual(inLane.toSorted((a, b) => a - b));
    }
  });

  it('does not stand for a leader that is far away', async () => {
    const site = asciiSite(
      `##############################.#
       a...............................
       ##############################.#
       ##############################b#`,
      ground,
      {
        goals: [
          [31.5 * CELL, 2.5 * CELL],
          [30.5 * CELL, 3.5 * CELL],
        ],
      },
    );
    expect((await completedShift(site)).tasks.find(({ robot }) => robot === 'b')?.deliveredAt).toBeLessThan(
      6,
    );
  });
});

it('forms a one-way street of each of two aisles', async () => {
  const site = asciiSite(
    `.A.a................e..C.
     ...b.###############f....
     ...c.###############g....
     .B.d................h..D.`,
    'floor',
    { tasks: trips(Array(20).fill('AC DB AD CB BC DA BD CA').join(' ')) },
  );
  const { robots } = await drivenShift(site, { duration: 400 });
  const eastwards = [0, 1].map((aisle) => {
    const passes = robots.flatMap(({ trajectory }) =>
      Array.from({ length: 300 }, (_, second) =>
        [100 + second, 101 + second].map((time) => stateAt(trajectory, time)),
      )
        .filter(
          ([from, to]) => from.x < 12 * CELL !== to.x < 12 * CELL && Number(from.y > 2 * CELL) === aisle,
        )
        .map(([from, to]) => to.x > from.x),
    );
    return passes.filter(Boolean).length / passes.length;
  });
  expect(Math.abs(eastwards[0] - eastwards[1])).toBeGreaterThan(0.8);
});

it('takes a crowded one-way loop through its tasks without passing a station twice', async () => {
  const ring = [...Array(16).keys()];
  const site = defineScenario({
    lanes: {
      nodes: Object.fromEntries(
        ring.map((at) => [at, [5 * Math.cos((at * Math.PI) / 8), 5 * Math.sin((at * Math.PI) / 8)]]),
      ),
      edges: ring.map((at) => ({ from: String(at), to: String((at + 1) % 16) })),
    },
    defaults: { radius: 0.35, ...AMR },
    robots: ring.slice(2).map((at) => ({ id: `r${at}`, start: String(at) })),
    stations: { A: '1', B: '5', C: '9', D: '13' },
    tasks: trips('AB AB DB BC DB AC CD AC BD CA DA BA CB AD', { dwell: 2 }),
  });
  expect((await completedShift(site)).metrics.duration).toBeLessThan(400);
});

describe('more robots', () => {
  const hall = (count: number, rest: Partial<ScenarioSpec>) =>
    defineScenario({
      map: { bounds: [0, 0, 16, 16] },
      defaults: { radius: 0.35, ...AMR },
      robots: Array.from({ length: count }, (_, at) => ({
        id: `r${at}`,
        start: [1.5 + 1.3 * (at % 11), 15 - 1.3 * Math.floor(at / 11)],
      })),
      stations: { A: [1, 2], B: [1, 5], C: [15, 2], D: [15, 5] },
      ...rest,
    });

  it('deliver at least 95% of what the best smaller fleet does', async () => {
    const done: number[] = [];
    for (const count of [4, 10, 20, 33]) {
      const site = hall(count, { tasks: trips(Array(100).fill('AC BD AD BC').join(' '), { dwell: 3 }) });
      const { tasksDone } = (await drivenShift(site, { duration: 400, record: false })).metrics;
      expect(tasksDone).toBeGreaterThanOrEqual(0.95 * Math.max(0, ...done));
      done.push(tasksDone);
    }
    expect(done[2]).toBeGreaterThan(1.5 * done[0]);
  });

  it('are set to work though many others hold loads that cannot be delivered', async () => {
    const ends = Array.from({ length: 10 }, (_, at) => at);
    const site = hall(14, {
      stations: {
        A: [1, 2],
        B: [1, 5],
        ...Object.fromEntries(
          ends.flatMap((at): [string, number[]][] => [
            [`from${at}`, [1.5 + 1.3 * at, 13]],
            [`to${at}`, [2 + 1.3 * at, 0.5]],
          ]),
        ),
      },
      tasks: [
        ...ends.map((at) => ({ id: `stuck${at}`, pickup: `from${at}`, dropoff: `to${at}` })),
        { id: 'free', pickup: 'A', dropoff: 'B', release: 40 },
      ],
      events: [{ at: 7, close: 'spill', polygon: box(0, 0, 16, 1) }],
    });
    const { tasks } = await drivenShift(site, { duration: 65 });
    expect(tasks.filter(({ pickedAt, deliveredAt }) => pickedAt && !deliveredAt)).toHaveLength(10);
    expect(tasks.at(-1)?.state).toBe('done');
  });

  it('stay idle rather than queue at one station', async () => {
    const site = hall(33, { tasks: trips(Array(100).fill('AC').join(' '), { dwell: 10 }) });
    const { metrics } = await drivenShift(site, { duration: 300 });
    expect(metrics.utilisation).toBeLessThan(0.35);
    expect(metrics.tasksDone).toBeGreaterThanOrEqual(16);
  });
});

describe('assignment', () => {
  it('matches robots with tasks for the least travel in all, not the nearest pair first', async () => {
    const site = asciiSite(`B....a..A...b\n.............\nC...........D`, 'floor', { tasks: trips('AD BC') });
    expect((await completedShift(site)).tasks.map(({ robot }) => robot)).toEqual(['b', 'a']);
  });

  it('keeps a task for a robot that is about to be free beside it', async () => {
    const tasks = [...trips('AB', { dwell: 5 }), { id: 'next', pickup: 'C', dropoff: 'A', release: 9 }];
    const site = asciiSite(`aABC......................b\n...........................`, 'floor', { tasks });
    expect((await completedShift(site)).tasks.map(({ robot }) => robot)).toEqual(['a', 'a']);
  });

  it("follows the user's own policy", async () => {
    const site = asciiSite(`aA..B.......b\n.............`, 'floor', { tasks: trips('AB BA AB') });
    const { tasks } = await completedShift(site, {
      assignmentCost: ({ robot, cost }) => (robot === 'b' ? cost : Infinity),
    });
    expect(tasks.map(({ robot }) => robot)).toEqual(['b', 'b', 'b']);
  });
});

describe('a battery', () => {
  const site = (runtime: number, level: number) =>
    defineScenario({
      map: { bounds: [0, 0, 80, 6] },
      robots: [{ id: 'a', radius: 0.35, start: [2, 3], battery: { runtime, chargeTime: 60, level } }],
      stations: { P: [2, 3], A: [4, 3], B: [72, 3] },
      chargers: ['P'],
      tasks: trips('AB'),
    });

  it.each([
    [200, 1],
    [170, 0.92],
  ])('of %i s does a task that needs 140 s, from a charge of %d', async (runtime, level) => {
    expect((await completedShift(site(runtime, level))).metrics.tasksDone).toBe(1);
  });

  it('that is too small is refused with the numbers', async () => {
    expect((await drivenShift(site(120, 1))).tasks[0].reason).toMatch(
      /takes 15\d s of driving and a reserve of 6 s, and a full charge lasts 120 s/,
    );
  });
});

describe('a flood of random tasks', () => {
  const site = asciiSite('aA..B', 'floor', { tasks: { count: 1e9, rate: 1e6 } });

  it('is refused if it is all to be done', async () => {
    await expect(simulateShift(site)).rejects.toThrow('over 10,000,000 tasks');
  });

  it('is drawn only as it is needed', async () => {
    const { tasks, metrics } = await drivenShift(site, { duration: 20 });
    expect(tasks.length).toBeLessThan(21_000);
    expect(metrics.tasksDone).toBeGreaterThan(1);
  });
});

it.each([
  ['a car', { footprint: box(-0.3, -0.4, 1.1, 0.4), drive: 'car', minTurnRadius: 1.2 }],
  [
    'a long body that needs its true footprint',
    { footprint: box(-1, -0.3, 1, 0.3), drive: 'differential', maxTurnRate: 1 },
  ],
] as const)('%s crosses open floor at nearly its top speed', async (_, body) => {
  const site = defineScenario({
    map: {
      bounds: [0, 0, 34, 16],
      obstacles: [{ polygon: box(0, 0, 4, 1.5) }, { polygon: box(0, 2.5, 4, 4) }],
    },
    robots: [{ id: 'a', start: [6, 2, 0], maxSpeed: 1.5, maxAccel: 1, ...body }],
    stations: { A: [30, 12], B: [2, 2] },
    goals: [[30, 12]],
  });
  expect((await completedShift(site)).metrics.duration).toBeLessThan((1.3 * 26) / 1.5 + 1.5);
});
