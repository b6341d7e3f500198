import { defineScenario, type ScenarioSpec } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { prioritized } from '../plan/strategies/prioritized.js';
import { box, completedShift, drivenShift, trips } from '../testing/shifts.js';

const PACE = { reverse: false, maxSpeed: 1.2, maxAccel: 1 };
const FORKLIFT = {
  ...PACE,
  footprint: box(-1.1, -0.4, 1.1, 0.4),
  drive: 'differential',
  maxTurnRate: 1,
} as const;
const CAR = { ...PACE, footprint: box(-0.3, -0.4, 1.1, 0.4), drive: 'car', minTurnRadius: 1.2 } as const;
const rack = (...sides: Parameters<typeof box>) => ({ polygon: box(...sides) });

describe.each([
  ['forklift', FORKLIFT],
  ['car', CAR],
])('a %s that cannot reverse', (_, defaults) => {
  const deadEnd = (rest: Partial<ScenarioSpec>) =>
    defineScenario({
      map: { bounds: [0, 0, 20, 12], obstacles: [rack(10, 4, 20, 5.3), rack(10, 6.7, 20, 8)] },
      defaults,
      robots: [{ id: 'a', start: [3, 6, 0] }],
      stations: { I: [16, 6], P: [4, 3], Q: [4, 9] },
      ...rest,
    });

  it.each([undefined, prioritized()])(
    'is not sent into a dead end, and does its other work',
    async (strategy) => {
      const { tasks, robots } = await drivenShift(deadEnd({ tasks: trips('PI PQ IQ') }), { strategy });
      expect(tasks.map(({ state }) => state)).toEqual(['failed', 'done', 'failed']);
      expect(tasks[0].reason).toContain('could not leave I');
      expect(robots[0].trajectory.filter(({ x, y }) => x > 11 && Math.abs(y - 6) < 1)).toEqual([]);
    },
  );

  it('does not park in a dead end', async () => {
    const tasks = [...trips('PQ'), { id: 'later', pickup: 'Q', dropoff: 'P', release: 80 }];
    expect((await completedShift(deadEnd({ tasks, parking: ['I'] }))).tasks).toHaveLength(2);
  });

  const aisle = (rest: Partial<ScenarioSpec>) =>
    defineScenario({
      map: { bounds: [0, 0, 24, 12], obstacles: [rack(7, 4.3, 17, 5.3), rack(7, 6.7, 17, 7.7)] },
      defaults,
      robots: [
        { id: 'west', start: [3, 6, 0] },
        { id: 'east', start: [21, 6, Math.PI] },
      ],
      stations: { A: [9, 6], B: [15, 6], P: [4, 2.5], Q: [20, 9.5] },
      ...rest,
    });

  it.each([0, 0.1])('never meets another nose to nose in an aisle, with delays of %d', async (delay) => {
    const shift = await completedShift(aisle({ tasks: trips('AQ BP PB QA AP BQ') }), { delay });
    expect(new Set(shift.tasks.map(({ robot }) => robot)).size).toBe(2);
  });

  it('stays out of an aisle whose far end is closed, until that opens', async () => {
    const events = [
      { at: 0, close: 'spill', polygon: box(15, 5.3, 16, 6.7) },
      { at: 100, open: 'spill' },
    ];
    const { tasks } = await completedShift(aisle({ tasks: trips('AP PQ'), events }));
    expect(tasks.map(({ pickedAt = NaN }) => pickedAt > 100)).toEqual([true, false]);
  });
});

it.each([1, 2, 3])('cars that cannot reverse work among racks, with seed %i', async (seed) => {
  const site = defineScenario({
    map: { bounds: [0, 0, 26, 14], obstacles: [3.2, 6.4, 9.6].map((y) => rack(7, y, 19, y + 1.4)) },
    defaults: CAR,
    robots: [2.5, 5.5, 8.5, 11.5].map((y, at) => ({
      id: `r${at}`,
      start: at % 2 ? [3, y, 0] : [23, y, Math.PI],
    })),
    stations: { A: [10, 5.5], B: [16, 5.5], C: [10, 8.7], D: [16, 8.7], E: [13, 1.6], F: [13, 12.4] },
    tasks: { count: 12, dwell: 2 },
  });
  expect((await completedShift(site, { seed, delay: 0.02 })).metrics.tasksDone).toBe(12);
});
