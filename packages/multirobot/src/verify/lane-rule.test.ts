import { defineScenario, type Knot, type LanesSpec } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { verifyPlan } from './verify-plan.js';

// The lane from n to s crosses the one from b to c at (6, 0), where there is no node.
const lanes: LanesSpec = {
  nodes: { a: [0, 0], b: [4, 0], c: [8, 0], d: [0, 4], e: [4, 4], n: [6, 2], s: [6, -2] },
  edges: [
    { from: 'a', to: 'b', twoWay: true },
    { from: 'b', to: 'c', maxSpeed: 0.5 },
    { from: 'a', to: 'd', barred: ['r'] },
    {
      from: 'b',
      to: 'e',
      via: [
        [4, 2],
        [2, 2],
        [2, 4],
      ],
    },
    { from: 'n', to: 's' },
  ],
};
const scenario = defineScenario({ lanes, robots: [{ id: 'r', radius: 0.3, maxSpeed: 2, start: 'a' }] });

type KnotTuple = readonly [t: number, x: number, y: number, rest?: Partial<Knot>];

function judge(stops: readonly KnotTuple[], first: Partial<Knot> = {}): string[] {
  const trajectory = [[0, 0, 0, first] as const, ...stops].map(([t, x, y, rest]) => ({
    t,
    x,
    y,
    theta: 0,
    ...rest,
  }));
  return verifyPlan(scenario, { kind: 'run', robots: [{ id: 'r', trajectory }] }).violations.map(
    ({ kind, message }) => `${kind}: ${message}`,
  );
}

describe('the lane rule', () => {
  it.each<[string, KnotTuple[]]>([
    ['one segment over two lanes', [[16, 8, 0]]],
    [
      'a change of speed at the node',
      [
        [2, 4, 0],
        [10, 8, 0],
      ],
    ],
    [
      'turning back on a two-way lane',
      [
        [2, 2, 0],
        [3, 2, 0],
        [5, 0, 0],
      ],
    ],
    [
      'a rounded bend',
      [
        [4, 4, 0],
        [6, 4, 1.8, { curvature: 5 }],
        [7, 3.8, 2],
        [9, 2, 2],
      ],
    ],
  ])('passes %s', (_, stops) => {
    expect(judge(stops)).toEqual([]);
  });

  it.each<[KnotTuple[], string]>([
    [[[8, 8, 0]], 'near (4, 0), "r" moves at 1 m/s on lane "b-c", over its maxSpeed of 0.5'],
    [[[4, 0, 4]], 'drives on lane "a-d", which is barred to it'],
    [
      [
        [16, 8, 0],
        [24, 4, 0],
      ],
      'At 16 s, near (8, 0), "r" drives against the direction of lane "b-c"',
    ],
    [
      [
        [12, 6, 0],
        [14, 6, -2],
      ],
      'changes to lane "n-s" where there is no node',
    ],
    [
      [
        [2, 2, -0.2],
        [4, 4, 0],
      ],
      'leaves the lanes',
    ],
    [
      [
        [4, 4, 0],
        [5, 4, 1],
        [7, 3, 2],
      ],
      'leaves the lanes',
    ],
  ])('catches %j', (stops, message) => {
    expect(judge(stops)).toEqual([expect.stringMatching(/^lane: /)]);
    expect(judge(stops)[0]).toContain(message);
  });

  it('sees an arc leave a lane between two knots that are on it', () => {
    expect(judge([[4, 4, 0]], { curvature: 0.06 })).toEqual([expect.stringContaining('leaves the lanes')]);
  });

  it('finds the moment at which a robot that speeds up breaks the limit', () => {
    expect(
      judge([
        [4, 4, 0, { v: 0 }],
        [12, 8, 0],
      ]),
    ).toEqual([expect.stringContaining('near (5.01, 0)')]);
  });

  it('does not forgive a thousand small steps what it forgives one', () => {
    const steps = Array.from({ length: 1000 }, (_, at): KnotTuple => [17 + at, 8 - at / 1e4, 0]);
    expect(judge([[16, 8, 0], ...steps.slice(0, 2)])).toEqual([]);
    expect(judge([[16, 8, 0], ...steps])).toEqual([expect.stringContaining('against the direction')]);
  });
});
