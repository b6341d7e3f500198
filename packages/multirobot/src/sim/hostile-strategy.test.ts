import type { Goal, Knot, Robot } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import type { Strategy } from '../model/strategy.js';
import { prioritized } from '../plan/strategies/prioritized.js';
import { asciiSite, CELL, completedShift, GROUNDS, trips } from '../testing/shifts.js';

const SITE = `a.A#B
              ...#.
              .....`;
const HOLONOMIC = { defaults: { radius: 0.35 }, tasks: trips('AB') };

function planning(knotsOf: (robot: Robot, goal: Goal) => Knot[]): Strategy {
  return {
    name: 'hostile',
    *solve({ robots }) {
      const build = () =>
        robots.map((robot) => ({ id: robot.id, trajectory: knotsOf(robot, robot.goal ?? robot.start) }));
      yield { sumOfCosts: 1, build };
      return undefined;
    },
  };
}

const straight = (seconds: number, offset = 0) =>
  planning(({ start }, { x, y }) => [
    { t: 0, ...start },
    { t: seconds, x: x - offset, y, theta: 0 },
  ]);

const HOSTILE: Record<string, [Strategy, string]> = {
  'drives through walls': [straight(100), 'overlaps a wall|against the direction of lane'],
  'is too fast': [straight(0.01), 'over its maxSpeed'],
  'ends in the wrong place': [straight(100, CELL), 'from its goal'],
  'begins in the wrong place': [planning((_, { x, y }) => [{ t: 0, x, y, theta: 0 }]), 'from its start'],
  'plans nonsense': [planning(({ start }) => [{ ...start, t: 0, x: NaN }]), 'finite number'],
  'moves the goal': [
    planning(({ start }, goal) => {
      Object.assign(goal, start);
      return [{ t: 0, ...start }];
    }),
    'from its goal',
  ],
  throws: [
    planning(() => {
      throw new Error('Oops.');
    }),
    'Oops.',
  ],
  'never answers': [
    {
      name: 'silent',
      async *solve() {
        yield await new Promise<never>(() => undefined);
        return undefined;
      },
    },
    'no plan within 0.2 s',
  ],
  'never ends': [
    {
      name: 'endless',
      *solve() {
        for (;;) yield { stage: 'thinking' };
      },
    },
    'no plan within 0.2 s',
  ],
};

describe.each(GROUNDS)('a strategy on %s', (ground) => {
  it.each(Object.keys(HOSTILE))('that %s is refused with the reason, and the task is done', async (name) => {
    const [strategy, reason] = HOSTILE[name];
    const { log } = await completedShift(asciiSite(SITE, ground, HOLONOMIC), { strategy, timeLimit: 0.2 });
    const reasons = log.flatMap((event) => (event.type === 'rejected' ? event.reason : []));
    expect(reasons).toContainEqual(expect.stringMatching(reason));
  });

  it('that ignores a closure is refused', async () => {
    const events = [{ at: 0, close: 'spill', circle: { center: [4.5 * CELL, 2.5 * CELL], radius: 0.3 } }];
    const site = asciiSite(`a.A...B\n.......\n.......`, ground, { ...HOLONOMIC, events });
    const { log, robots } = await completedShift(site, { strategy: straight(100) });
    expect(log).toContainEqual(
      expect.objectContaining({ type: 'rejected', reason: expect.stringContaining('closed') as string }),
    );
    expect(robots[0].trajectory.some(({ y }) => y < 2 * CELL)).toBe(true);
  });

  it('that is sound is never refused', async () => {
    const { log } = await completedShift(asciiSite(SITE, ground, HOLONOMIC), { strategy: prioritized() });
    expect(log.filter(({ type }) => type === 'rejected')).toEqual([]);
    expect(log).toContainEqual(expect.objectContaining({ type: 'planned', by: 'strategy' }));
  });
});
