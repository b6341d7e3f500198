import { defineScenario, InputError, stateAt, type ScenarioSpec } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { centralized } from '../plan/strategies/centralized.js';
import { decoupled } from '../plan/strategies/decoupled.js';
import { prioritized } from '../plan/strategies/prioritized.js';
import type { Strategy } from '../model/strategy.js';
import {
  asciiSite,
  box,
  CELL,
  completedShift,
  drivenShift,
  GROUNDS,
  trips,
  type Logged,
} from '../testing/shifts.js';
import { simulateShift } from './simulate-shift.js';

const HALL = `A..........C
              .a..####..c.
              ....####....
              .b........d.
              B..........D`;
const WORK = trips('AD BC CB DA AC BD');
const AT_C = { center: [11.5 * CELL, 4.5 * CELL], radius: 0.4 };

const statesOf = ({ log }: Logged, id: string) =>
  log.flatMap((event) => (event.type === 'task' && event.id === id ? event.state : []));
const plansBy = ({ log }: Logged, by: string) =>
  log.filter((event) => event.type === 'planned' && event.by === by).length;

describe('tasks', () => {
  it('are picked up and dropped off at their stations, after their release and for their dwell', async () => {
    const site = asciiSite(HALL, 'floor', { tasks: trips('AD BC CB', { release: 3, dwell: 2 }) });
    const { tasks, robots, metrics } = await completedShift(site);
    for (const [at, { robot, pickedAt = NaN, deliveredAt = NaN }] of tasks.entries()) {
      const { trajectory = [] } = robots.find(({ id }) => id === robot) ?? {};
      const { pickup, dropoff } = site.tasks?.[at] ?? {};
      for (const [name, end] of [
        [pickup, pickedAt],
        [dropoff, deliveredAt],
      ] as const) {
        const { x = NaN, y = NaN } = site.stations?.find((station) => station.name === name) ?? {};
        for (const pose of [0, 1, 2].map((before) => stateAt(trajectory, end - before)))
          expect(norm(pose.x - x, pose.y - y)).toBeLessThan(1e-6);
      }
      expect(pickedAt).toBeGreaterThanOrEqual(5);
    }
    expect(metrics.throughput).toBe(3 / metrics.duration);
  });

  it('go to the robot that is nearest by travel, not by air', async () => {
    const site = asciiSite(`B....b..A\n.########\n........a`, 'floor', { tasks: trips('AB') });
    expect((await completedShift(site)).tasks[0].robot).toBe('b');
  });

  it('go by priority, and none starves behind nearer ones', async () => {
    const near = Array.from({ length: 40 }, (_, at) => ({
      id: `near${at}`,
      pickup: 'A',
      dropoff: 'B',
      release: 4 * at,
    }));
    const far = { pickup: 'C', dropoff: 'B' };
    const tasks = [
      ...near,
      { id: 'far', ...far, release: 1 },
      { id: 'urgent', ...far, release: 30, priority: 1 },
    ];
    const shift = await completedShift(asciiSite(`AaB.............C`, 'floor', { tasks }));
    const order = shift.tasks
      .toSorted((a, b) => (a.deliveredAt ?? 0) - (b.deliveredAt ?? 0))
      .map(({ id }) => id);
    expect(order.indexOf('urgent')).toBeLessThan(8);
    expect(order.indexOf('far')).toBeGreaterThan(order.indexOf('near1'));
    expect(order.indexOf('far')).toBeLessThan(order.indexOf('near30'));
  });

  it('can be cancelled before release, on the way, and with the load, which is taken back', async () => {
    const tasks = [...trips('BA AB'), { id: 'late', pickup: 'A', dropoff: 'B', release: 5 }];
    const events = [
      { at: 1, cancel: 'late' },
      { at: 5, cancel: 't1' },
      { at: 16, cancel: 't0' },
    ];
    const shift = await drivenShift(
      asciiSite(`Aa..................B\n.....................`, 'floor', { tasks, events }),
      { duration: 40 },
    );
    expect(shift.tasks.map(({ state }) => state)).toEqual(['cancelled', 'cancelled', 'cancelled']);
    expect(statesOf(shift, 't1')).toEqual(['queued', 'assigned', 'picked', 'cancelled']);
    const atA = shift.robots[0].trajectory.filter(
      ({ x, y, v }) => v === 0 && norm(x - CELL / 2, y - 1.5 * CELL) < 1e-6,
    );
    expect(atA.at(-1)?.t).toBeGreaterThan(7);
  });

  it('that no robot can ever do fail with the reason, and block nothing else', async () => {
    const { tasks } = await drivenShift(asciiSite(`Aa.B#C`, 'floor', { tasks: trips('AC AB') }));
    expect(tasks).toMatchObject([
      { state: 'failed', reason: expect.stringContaining('no way from A') as string },
      { state: 'done' },
    ]);
  });

  it('come from a seeded generator, and the same seed gives the same shift', async () => {
    const site = asciiSite(HALL, 'floor', { tasks: { rate: 0.2, count: 12 } });
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => completedShift(site, { seed, delay: 0.05 })),
    );
    expect([again.robots, again.tasks]).toEqual([first.robots, first.tasks]);
    expect(other.tasks).not.toEqual(first.tasks);
  });
});

describe.each(GROUNDS)('disturbances on %s', (ground) => {
  it('a robot that breaks down stays an obstacle, and gives back the task it has not picked up', async () => {
    const site = asciiSite(`.b..........\n..a.......AB`, ground, {
      tasks: trips('AB'),
      events: [{ at: 2, breakDown: 'a' }],
    });
    const shift = await completedShift(site);
    expect(statesOf(shift, 't0')).toEqual(['queued', 'assigned', 'queued', 'assigned', 'picked', 'done']);
    expect(shift.tasks[0].robot).toBe('b');
    expect(shift.robots[0].trajectory.at(-1)?.t).toBeLessThan(4);
  });

  it('one that carries a load delivers it once it is repaired', async () => {
    const events = [
      { at: 6, breakDown: 'a' },
      { at: 30, repair: 'a' },
    ];
    const shift = await completedShift(asciiSite(`aA..........B`, ground, { tasks: trips('AB'), events }));
    expect(statesOf(shift, 't0')).toContain('blocked');
    expect(shift.tasks[0].deliveredAt).toBeGreaterThan(30);
  });

  it('a closed station holds up its own tasks only, until it opens', async () => {
    const events = [
      { at: 0, close: 'spill', circle: AT_C },
      { at: 60, open: 'spill' },
    ];
    const shift = await completedShift(asciiSite(HALL, ground, { tasks: trips('AC BD DA'), events }));
    expect(shift.log).toContainEqual(
      expect.objectContaining({
        id: 't0',
        state: 'blocked',
        reason: expect.stringContaining('the closed area spill') as string,
      }),
    );
    expect(shift.tasks.map(({ deliveredAt = NaN }) => deliveredAt > 60)).toEqual([true, false, false]);
  });

  describe('a robot whose drop-off closes while it carries the load', () => {
    const closing = { at: 4, close: 'spill', circle: { center: [12.5 * CELL, 0.5 * CELL], radius: 0.4 } };
    const tasks = [...trips('AC'), { id: 'other', pickup: 'B', dropoff: 'A', release: 2 }];
    const siteWith = (...events: NonNullable<ScenarioSpec['events']>) =>
      asciiSite(`aA..B.......C`, ground, { tasks, events: [closing, ...events] });

    it('takes it back, does other work, and fetches it again once the way is open', async () => {
      const {
        tasks: [first, other],
      } = await completedShift(siteWith({ at: 200, open: 'spill' }));
      expect(other.deliveredAt).toBeLessThan(200);
      expect(first.pickedAt).toBeGreaterThan(200);
    });

    it('turns round if the way opens while it takes it back', async () => {
      const shift = await completedShift(siteWith({ at: 90.5, open: 'spill' }));
      expect(statesOf(shift, 't0')).toEqual(['queued', 'assigned', 'picked', 'blocked', 'assigned', 'done']);
    });

    it('lets the task be cancelled while it takes it back', async () => {
      const shift = await drivenShift(siteWith({ at: 91, cancel: 't0' }));
      expect(shift.tasks.map(({ state }) => state)).toEqual(['cancelled', 'done']);
    });

    it('is named as the reason for tasks that only it could do, if it has no way back', async () => {
      const behind = { at: 4, close: 'leak', circle: { center: [1.5 * CELL, 0.5 * CELL], radius: 0.4 } };
      const site = asciiSite(`aA..B..D....C`, ground, {
        tasks: [...trips('AC'), { id: 'other', pickup: 'B', dropoff: 'D', release: 2 }],
        events: [closing, behind],
      });
      expect((await drivenShift(site)).tasks[1].reason).toContain('Robot a could do it, but holds a load');
    });
  });

  it('nobody parks where a robot is yet to join', async () => {
    const site = asciiSite(`ABa.b\n.....`, ground, {
      stations: { A: [0.5 * CELL, 1.5 * CELL], B: [1.5 * CELL, 1.5 * CELL], P: [4.5 * CELL, 1.5 * CELL] },
      parking: ['P'],
      tasks: trips('AB'),
      events: [{ at: 30, join: 'b' }],
    });
    expect((await completedShift(site, { duration: 40 })).robots[1].from).toBe(30);
  });

  it('a robot that finds no room to join is named', async () => {
    const events = [
      { at: 1.5, breakDown: 'a' },
      { at: 5, join: 'b' },
    ];
    const site = asciiSite(`a.b..AB\nc......`, ground, { tasks: trips('AB AB'), events });
    expect((await simulateShift(site)).reason).toContain('Robot b could not join');
  });

  it('robots join and leave', async () => {
    const events = [
      { at: 8, join: 'c' },
      { at: 5, leave: 'a' },
    ];
    const { robots, tasks } = await completedShift(asciiSite(HALL, ground, { tasks: [...WORK], events }));
    expect(robots.find(({ id }) => id === 'c')?.from).toBeGreaterThanOrEqual(8);
    expect(robots.find(({ id }) => id === 'a')?.until).toBeGreaterThanOrEqual(5);
    expect(tasks.some(({ robot }) => robot === 'c')).toBe(true);
  });
});

describe('rolling planning', () => {
  const strategies = GROUNDS.flatMap((ground) =>
    [decoupled(), centralized(), prioritized()].map((strategy) => ({
      ground,
      strategy,
      name: strategy.name,
    })),
  );

  it.each(strategies)('drives the plans of $name on $ground', async ({ ground, strategy }) => {
    const shift = await completedShift(asciiSite(HALL, ground, { tasks: WORK }), { strategy, delay: 0.05 });
    expect(plansBy(shift, 'strategy')).toBeGreaterThan(plansBy(shift, 'nothing'));
  });

  it('goes on when the strategy fails', async () => {
    const strategy: Strategy = {
      name: 'hopeless',
      *solve() {
        yield { stage: 'thinking' };
        return { status: 'failed', reason: 'No.' };
      },
    };
    expect(
      plansBy(await completedShift(asciiSite(HALL, 'floor', { tasks: WORK }), { strategy }), 'alone'),
    ).toBeGreaterThan(10);
  });

  it('refuses a plan that would deadlock, whatever its strategy says', async () => {
    const headOn: Strategy = {
      name: 'reckless',
      *solve({ robots }) {
        const build = () =>
          robots.map(({ id, start, goal = start }) => ({
            id,
            trajectory: [
              { t: 0, ...start },
              { t: 9, x: goal.x, y: goal.y, theta: 0 },
            ],
          }));
        yield { sumOfCosts: 18, build };
        return undefined;
      },
    };
    const site = asciiSite(`.......\n.a...b.`, 'floor', {
      goals: [
        [6.5 * CELL, 0.5 * CELL],
        [0.5 * CELL, 0.5 * CELL],
      ],
    });
    expect(plansBy(await completedShift(site, { strategy: headOn }), 'strategy')).toBe(0);
  });

  it('gets long robots past each other in dead ends too narrow for two of their turning circles', async () => {
    const starts = [
      [2, 1.5],
      [2, 5.5],
      [7, 1.5],
      [7, 5.5],
      [11, 1.5],
    ];
    const site = defineScenario({
      map: { bounds: [0, 0, 16, 7], obstacles: [{ polygon: box(4, 3.1, 16, 3.9) }] },
      defaults: { footprint: box(-0.3, -0.35, 1, 0.35), drive: 'differential' },
      robots: starts.map((start, at) => ({ id: `r${at}`, start })),
      stations: { A: [14.5, 1.5], B: [14.5, 5.5], C: [1.5, 3.5] },
      tasks: { count: 8 },
    });
    expect((await completedShift(site, { seed: 3 })).metrics.tasksDone).toBe(8);
  });

  it('halts robots safely when it is late, and they go on afterwards', async () => {
    const site = asciiSite(HALL, 'floor', { tasks: WORK });
    const [prompt, late] = await Promise.all(
      [0, 2].map((planningLag) => completedShift(site, { planningLag })),
    );
    expect(late.metrics.duration).toBeGreaterThan(prompt.metrics.duration + 4);
  });

  it('lets robots go ahead of one that is late', async () => {
    const site = asciiSite(HALL, 'floor', { tasks: { count: 40 } });
    expect((await completedShift(site, { delay: 0.2 })).log.some(({ type }) => type === 'switch')).toBe(true);
  });
});

describe('a long shift', () => {
  it('charges its robots in turn, so that none runs flat', async () => {
    const defaults = { radius: 0.35, maxAccel: 1, battery: { runtime: 300, chargeTime: 30, level: 0.5 } };
    const site = asciiSite(HALL, 'floor', { defaults, chargers: ['D'], tasks: { count: 120 } });
    expect((await completedShift(site)).metrics.duration).toBeGreaterThan(400);
  });

  it('leaves robots that start on parking places where they are, even with no room to turn', async () => {
    const bays = [1, 1.8, 2.6, 3.4].map((y) => [0.7, y]);
    const site = defineScenario({
      map: { bounds: [0, 0, 12, 10] },
      defaults: { footprint: box(-0.4, -0.3, 0.6, 0.3), drive: 'differential' },
      robots: bays.map((start, at) => ({ id: `r${at}`, start })),
      stations: { A: [10, 2], B: [10, 8], ...Object.fromEntries(bays.map((bay, at) => [`p${at}`, bay])) },
      parking: bays.map((_, at) => `p${at}`),
      tasks: trips('AB', { release: 100 }),
    });
    const { robots } = await drivenShift(site, { duration: 30 });
    expect(robots.map(({ trajectory }) => trajectory.length)).toEqual([1, 1, 1, 1]);
  });

  it('gives the same figures without a record, and keeps no trajectory or finished task', async () => {
    const site = asciiSite(HALL, 'lanes', { tasks: { rate: 0.05 } });
    const [kept, lean] = await Promise.all(
      [true, false].map((record) => drivenShift(site, { record, duration: 5000, delay: 0.05 })),
    );
    expect(lean.history).toEqual(kept.history);
    expect(lean.metrics.taskTime).toEqual(kept.metrics.taskTime);
    expect(lean.robots).toEqual([]);
    expect(lean.tasks.length).toBe(kept.tasks.length - kept.metrics.tasksDone);
  });

  it('ends early when it is aborted', async () => {
    const stop = new AbortController();
    const site = asciiSite(HALL, 'floor', { tasks: { rate: 0.1 } });
    const shift = await simulateShift(site, {
      duration: 1e6,
      signal: stop.signal,
      onProgress: stop.abort.bind(stop),
    });
    expect(shift.status).toBe('timeout');
    expect(shift.robots).toHaveLength(4);
  });

  it.each([
    [{}, 'has no tasks'],
    [{ tasks: { rate: 1 } }, 'never end'],
    [{ tasks: WORK, events: [{ at: 1, appear: 'box', circle: AT_C }] }, 'Use "close"'],
  ])('is refused for %j', async (rest, complaint) => {
    const refusal = simulateShift(asciiSite(HALL, 'floor', rest));
    await expect(refusal).rejects.toThrow(complaint);
    await expect(refusal).rejects.toBeInstanceOf(InputError);
  });
});
