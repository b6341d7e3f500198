import { defineScenario, seededRandom, withKeepOuts, type LanesSpec, type RobotPlan } from '@fleetweave/core';
import { rrt } from '@fleetweave/planners';
import { describe, expect, it } from 'vitest';
import { onGrid } from '../../grid/on-grid.js';
import { instanceOf } from '../../model/instance.js';
import { planFleet } from '../plan-fleet.js';
import { auto } from './auto.js';
import { centralized } from './centralized.js';
import { decoupled } from './decoupled.js';
import { prioritized } from './prioritized.js';
import { asciiLanes, onLanes } from '../../testing/ascii-lanes.js';
import { pretendThreads } from '../../testing/pretend-threads.js';
import { randomLaneSite } from '../../testing/random-lanes.js';
import { AMR, failToSolve, solve } from '../../testing/solve.js';
import { serveThread } from '../../serve-thread.js';

const LONG = [
  [1, 0.3],
  [-1, 0.3],
  [-1, -0.3],
  [1, -0.3],
];
const CAR = { footprint: LONG, drive: 'car', minTurnRadius: 2, maxAccel: 1 } as const;
const RING = asciiLanes(
  `
  A->-B
  ^   v
  D-<-C`,
  2,
);
const BAY = asciiLanes(`
  A--B--C--D--E
        |
        P`);

const reaches = ({ trajectory }: RobotPlan, [x, y]: readonly number[]): boolean =>
  trajectory.some((knot) => Math.hypot(knot.x - x, knot.y - y) < 1e-6);

function bayOfDepth(depth: number): LanesSpec {
  const edges = ['B', 'D', 'P'].map((to) => ({ from: 'C', to, twoWay: true }));
  return { nodes: { B: [-3, 0], C: [0, 0], D: [3, 0], P: [0, -depth] }, edges };
}

/** A straight, a quarter circle to the left sampled every 10 degrees, and another straight. */
function bend(radius: number): LanesSpec {
  const via = Array.from({ length: 8 }, (_, at) => ((at + 1) * Math.PI) / 18).map((angle) => [
    radius * Math.sin(angle),
    radius * (1 - Math.cos(angle)),
  ]);
  return {
    nodes: { A: [-4, 0], B: [0, 0], C: [radius, radius], D: [radius, radius + 4] },
    edges: [
      { from: 'A', to: 'B' },
      { from: 'B', to: 'C', via },
      { from: 'C', to: 'D' },
    ],
  };
}

describe.each([auto(), centralized(), prioritized(), decoupled()])('$name on lanes', (strategy) => {
  it('goes the long way round a one-way ring', async () => {
    const { metrics } = await solve(onLanes(RING, 'BA'), strategy);
    expect(metrics.sumOfCosts).toBeCloseTo(16);
  });

  it('turns a full ring, though nobody has a free node to go to', async () => {
    const { metrics } = await solve(onLanes(RING, 'AB BC CD DA'), strategy);
    expect(metrics.makespan).toBeCloseTo(8);
  });

  it('runs through nodes in a row without stopping', async () => {
    const { robots } = await solve(onLanes(BAY, 'AE', AMR), strategy);
    expect(robots[0].cost).toBeCloseTo(12 / 1.5 + 1.5);
  });

  it('brakes for a slow lane before it begins', async () => {
    const edges = [
      { from: 'A', to: 'B' },
      { from: 'B', to: 'C', maxSpeed: 0.5 },
    ];
    const { robots } = await solve(onLanes({ ...BAY, edges }, 'AC', { maxAccel: 1 }), strategy);
    expect(robots[0].cost).toBeCloseTo(3 + 0.5 + 0.125 + 6 + 0.25);
  });

  it('proves that a goal is against every lane', async () => {
    const { status, reason } = await failToSolve(onLanes(asciiLanes('A->-B'), 'BA'), strategy);
    expect(status).toBe('infeasible');
    expect(reason).toBe(
      'Robot "b" cannot get from "B" to its goal at "A": no lanes lead there in that direction.',
    );
  });

  it('keeps out of what the instance adds to the floor', async () => {
    const instance = instanceOf(onLanes(RING, 'AB'), { seed: 1, effort: 'first' });
    const [x, y] = RING.nodes.A;
    const solving = strategy.solve({
      ...instance,
      floor: withKeepOuts(instance.floor, [{ parts: [[x + 4, y]], inflation: 0.1 }]),
    });
    let step = await solving.next();
    while (!step.done) step = await solving.next();
    expect(step.value?.reason).toContain('walls leave it no room');
  });
});

describe.each([auto(), centralized()])('$name in tight places', (strategy) => {
  it.each([{}, AMR, { ...AMR, footprint: LONG }])('swaps two robots by a bay: %j', async (robot) => {
    const { robots } = await solve(onLanes(BAY, 'AE EA', robot), strategy);
    expect(robots.some((plan) => reaches(plan, BAY.nodes.P))).toBe(true);
  });

  it('has an idle robot step aside and return', async () => {
    const { robots } = await solve(onLanes(BAY, 'AE D', AMR), strategy);
    expect(reaches(robots[1], BAY.nodes.P)).toBe(true);
  });

  it('waits part of the way into a bay whose end is taken', async () => {
    const { robots } = await solve(onLanes(bayOfDepth(10), 'BD DB P'), strategy);
    expect(robots[2].cost).toBe(0);
  });

  it.each([
    ['a single lane', asciiLanes('A--B--C'), 'AC CA', {}],
    ['a bay that is too shallow', bayOfDepth(0.4), 'BD DB', {}],
    ['a one-way ring whose order must change', RING, 'AB BA C', {}],
    ['a bay too shallow for long bodies', bayOfDepth(0.2), 'BD DB', { ...AMR, footprint: LONG }],
  ])('proves %s infeasible', async (_, lanes, trips, robot) => {
    const { status, reason } = await failToSolve(onLanes(lanes, trips, robot), strategy);
    expect(status).toBe('infeasible');
    expect(reason).toContain('the lanes give them no way past each other');
  });

  it('names only the robots that are jammed', async () => {
    const lanes = asciiLanes('A--B   C--D--E--F--G--H');
    const { reason } = await failToSolve(onLanes(lanes, 'CE DF EG FH AB BA'), strategy);
    expect(reason).toMatch(/^Robots "a" and "b" are jammed/);
  });
});

describe('a ring so full that its robots can only move all at once', () => {
  const scenario = onLanes(asciiLanes('A>B\n^ v\nD<C', 0.5), 'AB BC CD DA', { radius: 0.345 });

  it('is not called infeasible, though the joint search moves them one at a time', async () => {
    const { status } = await planFleet(scenario, { strategy: centralized(), effort: 'first', timeLimit: 50 });
    expect(status).not.toBe('infeasible');
  });
});

describe('footprints on lanes', () => {
  const parallel = (gap: number): LanesSpec => ({
    nodes: { A: [0, 0], B: [10, 0], C: [10, gap], D: [0, gap] },
    edges: [
      { from: 'A', to: 'B' },
      { from: 'C', to: 'D' },
    ],
  });

  it('lets long bodies pass on parallel lanes where their circles could not', async () => {
    const { metrics } = await solve(
      onLanes(parallel(0.7), 'AB CD', { footprint: LONG, drive: 'differential' }),
      centralized(),
    );
    expect(metrics.sumOfCosts).toBeCloseTo(20);
  });

  it('knows that lanes with no node in common may still be too close', async () => {
    const lanes = parallel(0.4);
    const nodes = { ...lanes.nodes, A: [-2, 0], B: [12, 0] };
    expect((await failToSolve(onLanes({ ...lanes, nodes }, 'AB CD'), auto())).status).toBe('infeasible');
  });

  it('slides a holonomic body along a lane in which it cannot turn', async () => {
    const lanes = { nodes: { A: [0, 0], B: [0, 5] }, edges: [{ from: 'A', to: 'B' }] };
    const robots = [{ id: 'a', footprint: LONG, start: [0, 0, 0], goal: 'B' }];
    const { metrics } = await solve(
      defineScenario({ map: { bounds: [-1.01, -1, 1.01, 6] }, lanes, robots }),
      auto(),
    );
    expect(metrics.sumOfCosts).toBeCloseTo(5);
  });
});

describe('the choice of lanes', () => {
  const ends = { A: [0, 0], B: [8, 0] };
  const byPass = { id: 'round', from: 'A', to: 'B', via: [[4, 3]] };

  it.each([
    ['slow', { maxSpeed: 0.2 }, undefined],
    ['barred', { barred: ['a'] }, undefined],
    ['walled', {}, { bounds: [-1, -1, 9, 4], obstacles: [{ circle: { center: [4, -0.5], radius: 0.3 } }] }],
  ])('avoids a %s lane', async (_, trouble, map) => {
    const lanes = { nodes: ends, edges: [{ from: 'A', to: 'B', ...trouble }, byPass] };
    for (const strategy of [centralized(), prioritized()]) {
      expect((await solve(onLanes(lanes, 'AB', {}, { map }), strategy)).metrics.sumOfCosts).toBeCloseTo(
        9.95,
        1,
      );
    }
  });

  it('tells nodes at one position apart, and crosses a lane of no length', async () => {
    const nodes = { ...ends, C: [8, 0], D: [8, 4] };
    const edges = [
      { from: 'A', to: 'B' },
      { from: 'C', to: 'D' },
    ];
    expect((await failToSolve(onLanes({ nodes, edges }, 'AD'), auto())).status).toBe('infeasible');
    const linked = { nodes, edges: [...edges, { from: 'B', to: 'C' }] };
    const { robots } = await solve(onLanes(linked, 'AD', { ...AMR, footprint: LONG }), centralized());
    expect(reaches(robots[0], nodes.C)).toBe(true);
  });
});

describe('curves', () => {
  it.each([AMR, CAR])('are driven without a stop: %j', async (robot) => {
    const [{ trajectory }] = (await solve(onLanes(bend(2.4), 'AD', robot), auto())).robots;
    expect(Math.min(...trajectory.slice(1, -1).map(({ v = 0 }) => v))).toBeGreaterThan(0.99);
  });

  it('may be too tight for a car', async () => {
    const { status, reason } = await failToSolve(onLanes(bend(1.9), 'AD', CAR), auto());
    expect([status, reason]).toEqual(['infeasible', expect.stringContaining('cannot turn on the spot')]);
  });

  it('meet a car that stands slightly askew', async () => {
    const robots = [{ id: 'a', ...CAR, start: ['A', 0.02], goal: ['D', 1.57] }] as const;
    const [{ trajectory }] = (await solve(defineScenario({ lanes: bend(4), robots }), auto())).robots;
    expect(trajectory[0].theta).toBe(0.02);
    expect(trajectory.at(-1)?.theta).toBeCloseTo(1.57, 6);
  });
});

describe('on lanes', () => {
  it.each([decoupled({ planner: rrt() }), centralized({ planner: rrt() }), onGrid()])(
    'methods for open floor are refused',
    async (strategy) => {
      await expect(planFleet(onLanes(RING, 'AB'), { strategy })).rejects.toThrow('must keep to lanes');
    },
  );

  it('improvement keeps to them, and gives the same plan on any number of threads', async () => {
    const lanes = asciiLanes(`
      A-B-C-D
      | | | |
      E-F-G-H
      | | | |
      I-J-K-L`);
    const scenario = onLanes(lanes, 'AL LA DI ID EH HE', AMR);
    const first = await solve(scenario, centralized());
    const alone = await solve(scenario, centralized(), { effort: 'balanced' });
    const shared = await solve(scenario, centralized(), {
      effort: 'balanced',
      threads: pretendThreads(2, serveThread),
    });
    expect(alone.metrics.sumOfCosts).toBeLessThan(first.metrics.sumOfCosts);
    expect(shared.robots).toEqual(alone.robots);
  });

  it.each([1, 2, 3, 6, 7, 8])(
    'auto solves what any strategy does, and no proof is wrong: site %i',
    async (seed) => {
      const scenario = randomLaneSite(seededRandom(seed), 3, 4);
      const outcomes = [];
      for (const strategy of [auto(), centralized(), prioritized(), decoupled()]) {
        const plan = await planFleet(scenario, { strategy, effort: 'first', timeLimit: 50 });
        if (plan.status !== 'solved') expect(plan.reason).not.toContain('verifier');
        outcomes.push(plan.status);
      }
      const verdict = outcomes.includes('solved') ? 'solved' : 'infeasible';
      expect(outcomes.slice(0, 2)).toEqual([verdict, verdict]);
    },
  );
});
