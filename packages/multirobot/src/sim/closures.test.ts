import { defineScenario, stateAt, type Trajectory } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiSite, box, CELL, completedShift, drivenShift, GROUNDS, trips } from '../testing/shifts.js';

const posesOf = (trajectory: Trajectory) =>
  Array.from({ length: 10 * (trajectory.at(-1)?.t ?? 0) + 2 }, (_, tenth) => stateAt(trajectory, tenth / 10));

describe('a closure', () => {
  it.each([0.02, 0.1, 0.3, 0.6])('that reaches %d m into a robot sends it back and round', async (depth) => {
    const west = 5.45 - depth;
    const site = defineScenario({
      map: { bounds: [0, 0, 20, 10] },
      robots: [{ id: 'a', radius: 0.35, margin: 0.1, drive: 'differential', maxAccel: 1, start: [5, 3] }],
      stations: { A: [17, 3], B: [17, 8] },
      tasks: trips('AB'),
      events: [{ at: 0, close: 'spill', polygon: box(west, 0, 14, 6) }],
    });
    const { robots } = await completedShift(site);
    const inside = posesOf(robots[0].trajectory).filter(({ x, y }) => x > west && x < 14 && y < 6);
    expect(inside.filter(({ x }) => x > 5.01)).toEqual([]);
  });

  it.each([2, 3, 4, 5, 6])('that comes at %i s is entered no further than was granted', async (at) => {
    const site = defineScenario({
      map: { bounds: [0, 0, 30, 14] },
      robots: [{ id: 'a', radius: 0.35, drive: 'differential', maxSpeed: 1, maxAccel: 1, start: [2, 3] }],
      stations: { A: [28, 3], B: [28, 12] },
      tasks: trips('AB'),
      events: [{ at, close: 'spill', polygon: box(7, 0, 25, 10) }],
    });
    const { robots } = await completedShift(site);
    expect(posesOf(robots[0].trajectory).filter(({ x, y }) => x > 11 && x < 25 && y < 10)).toEqual([]);
  });

  it('of a long lane is left at its nearer end by a robot that is part of the way along', async () => {
    const site = defineScenario({
      lanes: {
        nodes: { a: [0, 0], b: [40, 0], c: [20, 10] },
        edges: ['ab', 'ac', 'cb'].map((id) => ({ id, from: id[0], to: id[1], twoWay: true })),
      },
      robots: [{ id: 'a', radius: 0.35, start: 'a' }],
      stations: { A: 'a', B: 'b' },
      tasks: trips('AB'),
      events: [{ at: 7, close: 'ab' }],
    });
    const onLane = (await completedShift(site)).robots[0].trajectory.filter(({ x, y }) => y === 0 && x < 39);
    expect(Math.max(...onLane.map(({ x }) => x))).toBeCloseTo(8, -1);
  });

  describe.each(GROUNDS)('on %s', (ground) => {
    const closing = (from: number, to: number) => [
      { at: 0, close: 'spill', polygon: box(from * CELL, 0, to * CELL, CELL) },
    ];

    it('is left towards the floor, though a dead end is nearer', async () => {
      const site = asciiSite(`AB....#######\n..........a.C`, ground, {
        tasks: trips('AB'),
        events: closing(7, 11),
      });
      const { robots } = await completedShift(site);
      expect(robots[0].trajectory.filter(({ x }) => x > 10.6 * CELL)).toEqual([]);
    });

    it('across the only way is not crossed by a robot that just touches it', async () => {
      const site = asciiSite(`......########\nA..........a.B`, ground, {
        tasks: trips('BA'),
        events: closing(7, 11.3),
      });
      const { robots, tasks } = await drivenShift(site);
      expect(robots[0].trajectory.filter(({ x }) => x < 11.4 * CELL)).toEqual([]);
      expect(tasks[0].reason).toContain('the closed area spill');
    });
  });
});
