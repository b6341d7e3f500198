import { bodyOf, placeBody, regionGap, stateAt, type Trajectory } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { asciiSite, CELL, completedShift, GROUNDS, trips } from '../testing/shifts.js';

const cell = (column: number, row: number) => [(column + 0.5) * CELL, (row + 0.5) * CELL];
const visits = (trajectory: Trajectory, [x, y]: number[]) =>
  trajectory.some((knot) => norm(knot.x - x, knot.y - y) < 0.5 * CELL);

// Each of these is a failure that users of fleet managers report.
describe.each(GROUNDS)('a shift on %s', (ground) => {
  it.each([0, 0.1])('takes five robots both ways through a single lane, with delays of %d', async (delay) => {
    const site = asciiSite(
      `A.a########d.C
       ..b........e..
       B.c########..D`,
      ground,
      { tasks: trips('AC CB BD DA CA AD DB BC AC CB') },
    );
    const { tasks } = await completedShift(site, { delay });
    expect(new Set(tasks.map(({ robot }) => robot)).size).toBe(5);
  });

  it('serves three robots that want one station in a dead end, one after another', async () => {
    const site = asciiSite(
      `aA...###
       bB.....S
       cC...###`,
      ground,
      { tasks: trips('AS BS CS', { dwell: 4 }) },
    );
    const { tasks } = await completedShift(site);
    const [first, second, third] = tasks.map(({ deliveredAt = NaN }) => deliveredAt).sort((a, b) => a - b);
    expect(new Set(tasks.map(({ robot }) => robot)).size).toBe(3);
    expect(Math.min(second - first, third - second)).toBeGreaterThan(4);
    expect(third).toBeLessThan(55);
  });

  it('moves an idle robot out of the only lane', async () => {
    const site = asciiSite(
      `######.##
       Aa..Pb..B`,
      ground,
      { tasks: trips('AB', { release: 10 }), parking: ['P'], robots: [{ id: 'b', maxSpeed: 0.3 }] },
    );
    const { tasks, robots } = await completedShift(site);
    expect(tasks).toHaveLength(1);
    expect(robots.some(({ trajectory }) => visits(trajectory, cell(6, 1)))).toBe(true);
  });

  it('lets two robots swap ends a thousand times', async () => {
    const [west, east] = [cell(0, 0), cell(4, 0)];
    const goals = Array.from({ length: 1000 }, (_, swap) =>
      swap % 2 === 0 ? [east, west] : [west, east],
    ).flat();
    const site = asciiSite(
      `##.##
       a...b`,
      ground,
      { goals },
    );
    expect((await completedShift(site)).metrics.tasksDone).toBe(2000);
  });

  it('keeps the next robot back from one that is still turning', async () => {
    const footprint = [
      [-0.4, -0.25],
      [0.45, -0.25],
      [0.45, 0.25],
      [-0.4, 0.25],
    ];
    const site = asciiSite(
      `###C###
       ###.###
       ba...##
       ###.###`,
      ground,
      {
        defaults: { footprint, drive: 'differential', maxAccel: 1, maxTurnRate: 0.1 },
        goals: [cell(3, 3), cell(4, 1)],
      },
    );
    const { robots, tasks } = await completedShift(site, { delay: 0.1 });
    const body = bodyOf(site.robots[0]);
    let gap = Infinity;
    for (let time = 0; time < 60; time += 0.05) {
      const [a, b] = robots.map(({ trajectory }) => placeBody(body, stateAt(trajectory, time)));
      gap = Math.min(gap, regionGap(a, b));
    }
    expect(gap).toBeGreaterThanOrEqual(0);
    // A quarter turn takes the first robot over 15 s, and the second cannot pass before.
    expect(tasks.find(({ robot }) => robot === 'b')?.deliveredAt).toBeGreaterThan(15);
  });

  it('closes a lane with one robot on it and another routed through it', async () => {
    const closure =
      ground === 'lanes'
        ? { close: '6,0-7,0' }
        : { close: 'aisle', circle: { center: [7 * CELL, 0.5 * CELL], radius: 0.3 } };
    const site = asciiSite(
      `............
       .##########.
       b...a.....AB`,
      ground,
      { goals: [cell(11, 0), cell(10, 0)], events: [{ at: 2.5, ...closure }] },
    );
    const { robots } = await completedShift(site);
    const [onIt, behind] = robots.map(({ trajectory }) => trajectory);
    expect(onIt.every(({ y, t }) => y < CELL || t > 8)).toBe(true);
    expect(visits(behind, cell(0, 2))).toBe(true);
    expect(visits(behind, cell(7, 0))).toBe(false);
  });

  it('gets a robot past two others at a junction', async () => {
    const site = asciiSite(
      `##.####
       ##.####
       a...bcB`,
      ground,
      { goals: [cell(6, 0)] },
    );
    const { robots } = await completedShift(site);
    // Either the two pull into the junction, or the one does and they pass it.
    const pulledIn = robots.map(({ trajectory }) => trajectory.some(({ y }) => y > 1.2 * CELL));
    expect(pulledIn[0] || (pulledIn[1] && pulledIn[2])).toBe(true);
    expect(visits(robots[0].trajectory, cell(6, 0))).toBe(true);
  });

  it('parks elsewhere when the nearest place is out of reach', async () => {
    const site = asciiSite(
      `P#.......
       ##a.A.B.Q`,
      ground,
      { tasks: trips('BA'), parking: ['P', 'Q'] },
    );
    const { robots } = await completedShift(site, { duration: 40 });
    const [x, y] = cell(8, 0);
    expect(robots[0].trajectory.at(-1)).toMatchObject({
      x: expect.closeTo(x) as number,
      y: expect.closeTo(y) as number,
    });
  });

  it('sends an idle robot rather than one that charges', async () => {
    const battery = { runtime: 3600, chargeTime: 600 };
    const site = asciiSite(
      `Ca.........b
       .A.B........`,
      ground,
      {
        chargers: ['C'],
        tasks: trips('AB', { release: 10 }),
        robots: [
          { id: 'a', battery: { ...battery, level: 0.7 } },
          { id: 'b', battery },
        ],
      },
    );
    const { tasks, robots } = await completedShift(site);
    expect(tasks[0].robot).toBe('b');
    expect(visits(robots[0].trajectory.slice(-1), cell(0, 1))).toBe(true);
  });

  it('backs a robot out of a dead end in which it cannot turn', async () => {
    const footprint = [
      [-0.8, -0.3],
      [0.8, -0.3],
      [0.8, 0.3],
      [-0.8, 0.3],
    ];
    const site = asciiSite(
      `.....#####
       .....#####
       .a.B....A.
       .....#####
       .....#####`,
      ground,
      { defaults: { footprint, drive: 'differential', maxAccel: 1, maxTurnRate: 1 }, tasks: trips('AB') },
    );
    const { robots, tasks } = await completedShift(site);
    const [there, later] = [0, 2].map((after) =>
      stateAt(robots[0].trajectory, (tasks[0].pickedAt ?? NaN) + after),
    );
    expect(later.x).toBeLessThan(there.x - 0.5);
    expect(Math.cos(later.theta - there.theta)).toBeCloseTo(1);
  });
});
