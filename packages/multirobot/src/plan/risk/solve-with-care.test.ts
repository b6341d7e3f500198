import {
  defineScenario,
  drawWorld,
  seededRandom,
  type RobotSpec,
  type Scenario,
  type SolvedPlan,
} from '@fleetweave/core';
import { rrtConnect } from '@fleetweave/planners';
import { describe, expect, it } from 'vitest';
import { onGrid } from '../../grid/on-grid.js';
import { auto } from '../strategies/auto.js';
import { centralized } from '../strategies/centralized.js';
import { decoupled } from '../strategies/decoupled.js';
import { prioritized } from '../strategies/prioritized.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { pretendThreads } from '../../testing/pretend-threads.js';
import { AMR, failToSolve, solve } from '../../testing/solve.js';
import { serveThread } from '../../serve-thread.js';
import { verifyPlan } from '../../verify/verify-plan.js';
import { assessPlan } from './assess-plan.js';

const STRATEGIES = Object.entries({
  auto: auto(),
  decoupled: decoupled(),
  prioritized: prioritized(),
  centralized: centralized(),
  'decoupled with a planner': decoupled({ planner: rrtConnect() }),
  'centralized with a planner': centralized({ planner: rrtConnect() }),
});
const CART = [
  [-0.6, -0.25],
  [0.6, -0.25],
  [0.6, 0.25],
  [-0.6, 0.25],
];
const EAST = { id: 'east', start: [1, 2], goal: [11, 2] };
const WEST = { id: 'west', start: [11, 3], goal: [1, 3] };

interface DoorOptions {
  readonly sigma?: number;
  readonly isShut?: boolean;
  readonly defaults?: RobotSpec;
}

/** A wall with a vague door at y = 2 and, unless it is shut, a wide and certain one at the top. */
function doors(
  robots: RobotSpec[],
  { sigma = 0.2, isShut = false, defaults = {} }: DoorOptions = {},
): Scenario {
  const post = (bottom: number, top: number): number[][] => [
    [5.5, bottom],
    [6.5, bottom],
    [6.5, top],
    [5.5, top],
  ];
  const obstacles = [
    { polygon: post(0, 1.5), sigma },
    { polygon: post(2.5, 4), sigma },
    { polygon: post(3.5, isShut ? 8 : 6) },
  ];
  return defineScenario({
    map: { bounds: [0, 0, 12, 8], obstacles },
    defaults: defaults.footprint ? defaults : { radius: 0.3, ...defaults },
    robots,
  });
}

function withSigma(scenario: Scenario, sigma: number): Scenario {
  return scenario.map.kind === 'grid' ? { ...scenario, map: { ...scenario.map, sigma } } : scenario;
}

const risksOf = ({ robots }: SolvedPlan): number[] =>
  robots.map((robot) => robot.collisionProbability ?? NaN);
const trajectoriesOf = ({ robots }: SolvedPlan): unknown[] => robots.map((robot) => robot.trajectory);

describe.each(STRATEGIES)('%s', (_, strategy) => {
  it('goes round a risky door, and stays safe through improvement', async () => {
    const plan = await solve(doors([EAST, WEST], { defaults: AMR }), strategy, { effort: 'balanced' });
    expect(plan.metrics.collisionProbability).toBeLessThan(0.01);
  });

  it('goes through the middle of a risky door that is the only one', async () => {
    const scenario = doors([{ ...EAST, start: [1, 6], goal: [11, 6] }], { sigma: 0.1, isShut: true });
    // Each of four corners is two deviations from the middle line.
    expect(risksOf(await solve(scenario, strategy, { effort: 'balanced' }))[0]).toBeLessThan(0.13);
  });

  it('keeps a robot out of a door that is worth the risk only to another', async () => {
    const robots = [
      { id: 'near', start: [4.5, 2], goal: [7.5, 2] },
      { id: 'far', start: [1, 3.5], goal: [11, 3.5] },
    ];
    const plan = await solve(doors(robots, { sigma: 0.12 }), strategy, {
      collisionCost: 20,
      effort: 'balanced',
    });
    const [near, far] = risksOf(plan);
    expect(near).toBeGreaterThan(0.1);
    expect(far).toBeLessThan(0.01);
  });
});

it.each([
  ['a rectangle', { footprint: CART, ...AMR }],
  ['a car', { footprint: CART, drive: 'car', minTurnRadius: 1 }],
] as const)('weighs risk for %s, whose bounding circle does not fit the door', async (_, defaults) => {
  expect(risksOf(await solve(doors([EAST], { defaults }), auto()))[0]).toBeLessThan(0.02);
  const shut = doors([EAST], { defaults, isShut: true, sigma: 0.1 });
  expect(risksOf(await solve(shut, auto()))[0]).toBeLessThan(0.06);
});

it('gives up caution only where two robots cannot otherwise pass', async () => {
  const site = asciiFloor(`
    c....#....C
    ...........
    ...........
    ###########
    #####.#####
    aB.......bA`);
  const [a, b, c] = risksOf(await solve(withSigma(site, 0.1), prioritized(), { effort: 'balanced' }));
  // The bay is a deviation and a half wider than a robot on each side, so only thin pads leave it open.
  expect(Math.max(a, b)).toBeGreaterThan(0.05);
  expect(c).toBeLessThan(0.01);
});

it('says infeasible only of the map as drawn', async () => {
  const plan = await failToSolve(doors([{ ...EAST, radius: 0.6 }], { isShut: true }), auto());
  expect([plan.status, plan.reason]).toEqual(['infeasible', expect.stringContaining('east')]);
});

it('plans as on the certain map when no deviation or no cost is left', async () => {
  const certain = await solve(doors([EAST, WEST], { sigma: 0 }), auto());
  const careless = await solve(doors([EAST, WEST]), auto(), { collisionCost: 0 });
  expect(certain.metrics).not.toHaveProperty('collisionProbability');
  expect(trajectoriesOf(careless)).toEqual(trajectoriesOf(certain));
});

it('gives the same plan on any number of threads', async () => {
  const robots = [1, 2, 3, 4, 5].flatMap((y) => [
    { id: `east-${y}`, start: [1, y], goal: [10, 6 - y] },
    { id: `west-${y}`, start: [11, y], goal: [2, 6 - y] },
  ]);
  const threads = pretendThreads(2, serveThread);
  const [alone, shared] = await Promise.all(
    [undefined, threads].map((each) => solve(doors(robots), auto(), { effort: 'balanced', threads: each })),
  );
  expect(threads.tally.replies).toBeGreaterThan(1);
  expect(trajectoriesOf(shared)).toEqual(trajectoriesOf(alone));
  expect(shared.metrics.collisionProbability).toBeLessThan(0.02);
});

describe('the reported risk', () => {
  it("is the rate at which the verifier finds a crash in whole drawn maps, each robot's and the fleet's", async () => {
    const scenario = doors([EAST, { ...WEST, footprint: CART, ...AMR, start: [11, 2.6, Math.PI] }], {
      sigma: 0.1,
      isShut: true,
    });
    const plan = await solve(scenario, auto(), { collisionCost: 0 });
    const random = seededRandom(1);
    const crashed = Array.from({ length: 500 }, () =>
      verifyPlan({ ...scenario, map: drawWorld(scenario.map, random) }, plan).violations.flatMap(
        ({ robots }) => robots,
      ),
    );
    const rates = [
      ...plan.robots.map(({ id }) => crashed.filter((ids) => ids.includes(id))),
      crashed.filter((ids) => ids.length > 0),
    ];
    [...risksOf(plan), plan.metrics.collisionProbability ?? NaN].forEach((reported, at) => {
      expect(Math.abs(reported - rates[at].length / crashed.length)).toBeLessThan(0.05);
    });
  });

  it('marks the stretch in the door, and counts a robot that only stands', () => {
    const scenario = doors([EAST, { id: 'idle', start: [5.1, 0.7] }]);
    const robots = [
      {
        id: 'east',
        trajectory: [
          { t: 0, x: 1, y: 2, theta: 0 },
          { t: 10, x: 11, y: 2, theta: 0 },
        ],
      },
      { id: 'idle', trajectory: [{ t: 0, x: 5.1, y: 0.7, theta: 0 }] },
    ];
    const risk = assessPlan(scenario, { robots }, { worlds: 4500 });
    const [east, idle] = risk.robots;
    expect(east.riskyStretches).toMatchObject([
      { from: expect.closeTo(3.75, 0) as number, to: expect.closeTo(6.25, 0) as number },
    ]);
    expect(idle.probability).toBeCloseTo(0.24, 1);
    expect(risk.interval[1] - risk.interval[0]).toBeCloseTo(0.028, 2);
  });

  it('is there for grid moves too', async () => {
    const plan = await solve(withSigma(asciiFloor('.###.\na...A'), 0.15), onGrid());
    expect(plan.metrics.collisionProbability).toBeCloseTo(0.16, 1);
  });
});
