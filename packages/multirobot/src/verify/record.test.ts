import type { Knot, RobotPlan, Scenario, TemporaryObstacle } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../testing/ascii-floor.js';
import { verifyPlan } from './verify-plan.js';

const corridor = asciiFloor('a.b.A');
const along = (...rows: [t: number, x: number][]): Knot[] =>
  rows.map(([t, x]) => ({ t, x, y: 0.5, theta: 0 }));
/** It covers the middle of the corridor from 1.3 s to 2.7 s. */
const a = { id: 'a', trajectory: along([0, 0.5], [4, 4.5]) };
const b = { id: 'b', trajectory: along([0, 2.5]) };

function judge(scenario: Scenario, robots: RobotPlan[], obstacles?: TemporaryObstacle[]): string[] {
  return verifyPlan(scenario, { kind: 'run', robots, obstacles }).violations.map(({ message }) => message);
}

describe('robots that come and go', () => {
  const having = (type: 'join' | 'leave', at: number): Scenario => ({
    ...corridor,
    events: [{ type, at, id: 'b' }],
  });

  it('are met only while they are on the floor', () => {
    expect(judge(having('join', 2), [a, { ...b, from: 2.8 }])).toEqual([]);
    expect(judge(having('join', 2), [a, { ...b, from: 2.6 }])).toEqual([
      expect.stringMatching(/^At 2.6 s.*collide/),
    ]);
    expect(judge(having('leave', 1), [a, { ...b, until: 1.2 }])).toEqual([]);
    expect(judge(having('leave', 1), [a, { ...b, until: 1.4 }])).toEqual([
      expect.stringContaining('collide'),
    ]);
  });

  it('may not come down on one that has long been standing', () => {
    const parked = { id: 'a', trajectory: along([0, 0.5], [2, 2.5]) };
    expect(judge(having('join', 2), [parked, { ...b, from: 900 }])).toEqual([
      expect.stringMatching(/^At 900 s/),
    ]);
  });

  it('cannot be hidden', () => {
    const collide: unknown = expect.stringContaining('collide');
    expect(judge(corridor, [a, { ...b, from: 3 }])).toEqual([
      expect.stringContaining('from the start'),
      collide,
    ]);
    expect(judge(corridor, [a, { ...b, until: 1 }])).toEqual([expect.stringContaining('for good'), collide]);
    expect(judge(having('leave', 2), [a, { ...b, until: 1 }])).toEqual([
      expect.stringContaining('until 2 s'),
      collide,
    ]);
    expect(judge(having('join', 3), [a])).toEqual([expect.stringContaining('no trajectory')]);
    expect(judge(having('join', 5), [a])).toEqual([]);
  });

  it('stand still while off the floor', () => {
    const moving = { id: 'b', trajectory: along([0, 2.5], [1, 2.6]) };
    expect(judge(having('join', 3), [a, { ...moving, from: 3 }])[0]).toContain('off the floor');
    expect(judge(having('leave', 0), [a, { ...moving, until: 0.5 }])[0]).toContain('off the floor');
  });
});

describe('obstacles that come and go', () => {
  const alone = asciiFloor('a...A');
  const area = { circle: { center: [2.5, 0.5], radius: 0.35 } } as const;
  const crate = { id: 'crate', ...area };
  const appearing = (at: number): Scenario => ({
    ...alone,
    events: [{ type: 'appear', id: 'crate', at, area }],
  });

  it('are met only while they are on the floor', () => {
    expect(
      judge(
        alone,
        [a],
        [
          { ...crate, from: 0, until: 1.29 },
          { ...crate, from: 2.71 },
        ],
      ),
    ).toEqual([]);
    expect(judge(alone, [a], [{ ...crate, from: 0, until: 1.31 }])).toEqual([
      expect.stringMatching(/^At 1.301 s.*"crate"/),
    ]);
    expect(judge(alone, [a], [{ ...crate, from: 2.69 }])).toHaveLength(1);
    expect(
      judge(alone, [{ id: 'a', trajectory: along([0, 0.5], [2, 2.5]) }], [{ ...crate, from: 50 }]),
    ).toHaveLength(1);
  });

  it('cannot be dropped, put off, cut short or moved', () => {
    expect(judge(appearing(3), [a], [{ ...crate, from: 3 }])).toEqual([]);
    expect(judge(appearing(5), [a])).toEqual([]);
    const dropped = [expect.stringContaining('must record the obstacle "crate"')];
    expect(judge(appearing(3), [a])).toEqual(dropped);
    expect(judge(appearing(3), [a], [{ ...crate, from: 3.5 }])).toEqual(dropped);
    expect(judge(appearing(3), [a], [{ ...crate, from: 3, until: 3.5 }])).toEqual(dropped);
    const moved = { id: 'crate', circle: { center: [9, 9], radius: 0.35 }, from: 1 } as const;
    expect(judge(appearing(1), [a], [moved])).toEqual([expect.stringContaining('overlaps')]);
  });
});
