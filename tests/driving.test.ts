import type { Bounds, Scenario, ScenarioSpec } from '@fleetweave/core';
import { defineScenario, indexFloor, runSearch, stateAt } from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import { verifyPlan } from '@fleetweave/multirobot';
import {
  CarPaths,
  driving,
  HierarchicalPlanner,
  type DriveOptions,
  type DriveRecord,
} from '@fleetweave/planners';
import { describe, expect, it } from 'vitest';

type CarSpec = NonNullable<ScenarioSpec['robots']>[number];

const box = (...bounds: Bounds) => ({ polygon: rectangle(...bounds) });
const CAR = {
  id: 'car',
  radius: 0.2,
  drive: 'car',
  minTurnRadius: 0.5,
  reverse: false,
  maxSpeed: 0.6,
  maxAccel: 0.5,
  start: [1, 3, 0],
  goal: [9, 3],
} as const;
const PILLAR = { circle: { center: [5, 3], radius: 0.6 } } as const;
const WALL = box(5, 0, 5.2, 6);

function yard(car: Partial<CarSpec> = {}, rest: Partial<ScenarioSpec> = {}): Scenario {
  return defineScenario({
    version: 1,
    map: { bounds: [0, 0, 10, 6] },
    robots: [{ ...CAR, ...car }],
    ...rest,
  });
}

const libraries = new Map<string, CarPaths>();
function pathsFor({ robots: [car] }: Scenario): CarPaths {
  const key = JSON.stringify([car.shape, car.margin, car.minTurnRadius]);
  const paths = libraries.get(key) ?? new CarPaths(car, { curvatures: 5, megabytes: 2 });
  libraries.set(key, paths);
  return paths;
}

/** Whatever its outcome, a drive breaks no rule and ends at rest. */
function drive(scenario: Scenario, options: DriveOptions = {}): DriveRecord {
  const run = runSearch(
    driving(scenario, { paths: pathsFor(scenario), testsPerCycle: 50, period: 0.25, ...options }),
  );
  expect(verifyPlan(scenario, run).violations).toEqual([]);
  expect(run.robots[0].trajectory.at(-1)?.v).toBe(0);
  return run;
}

const endOf = ({ robots }: DriveRecord) => stateAt(robots[0].trajectory, Infinity);
const near = (value: number): unknown => expect.closeTo(value, 5);

describe('a drive', () => {
  it.each<[string, Partial<CarSpec>]>([
    ['a car', {}],
    ['one that starts and stops at once', { maxAccel: undefined }],
    ['one that is too fast for its turns', { maxSpeed: 5, maxTurnRate: 0.8 }],
    [
      'a long body with a margin',
      { radius: undefined, margin: 0.03, footprint: box(-0.1, -0.15, 0.45, 0.15).polygon },
    ],
    ['a differential robot', { drive: 'differential', minTurnRadius: undefined }],
    ['a car that starts the wrong way round', { start: [2.5, 3, Math.PI] }],
    ['a goal in a corner', { goal: [9.75, 5.75] }],
    ['a goal with a heading', { goal: [8, 3, 2.5] }],
    ['a goal just beside the start', { start: [2, 3, 0], goal: [2, 3.5] }],
    ['a goal at the start', { goal: [1, 3] }],
  ])('arrives, for %s', (_, car) => {
    const scenario = yard(car, { map: { bounds: [0, 0, 10, 6], obstacles: [PILLAR] } });
    const run = drive(scenario);
    const { x = NaN, y = NaN, theta } = scenario.robots[0].goal ?? {};
    expect(run.failure).toBeUndefined();
    expect(endOf(run)).toMatchObject({ x: near(x), y: near(y), ...(theta && { theta: near(theta) }) });
  });

  it.each([0.013, 30])('keeps the rules with a cycle every %f s', (period) => {
    expect(drive(yard({ goal: [4, 4] }), { period, testsPerCycle: 10 }).failure).toBeUndefined();
  });

  it('takes an event that falls on a cycle, but for rounding, as one moment', () => {
    const run = drive(yard({ maxAccel: undefined }, { events: [{ at: 1, appear: 'gate', ...WALL }] }), {
      period: 0.1,
    });
    expect(run.robots[0].trajectory.slice(-2).map(({ t }) => t)).toEqual([near(0.9), 1]);
  });

  it('goes round a parked robot, and round an obstacle that appears', () => {
    const robots = [CAR, { id: 'parked', radius: 0.4, start: [3.5, 3] }] as const;
    const run = drive(
      yard(
        {},
        {
          robots,
          events: [
            { at: 6.1, appear: 'crate', ...box(6, 1.5, 6.5, 4.5) },
            { at: 900, appear: 'late', ...PILLAR },
          ],
        },
      ),
    );
    expect(run.failure).toBeUndefined();
    expect(run.obstacles).toMatchObject([{ id: 'crate', from: 6.1 }]);
  });

  it('brakes for a wall that closes its way, and goes on if the wall will go', () => {
    const closing = { at: 6, appear: 'gate', ...WALL };
    const blocked = drive(yard({}, { events: [closing] }));
    expect(blocked.failure).toMatch(/^At 7 s, near \(4, 3\), "car" stopped: no way/);
    const patient = drive(yard({}, { events: [closing, { at: 5000, vanish: 'gate' }] }));
    expect(patient.failure).toBeUndefined();
    expect(patient.metrics.stops).toBe(1);
    expect(patient.metrics.cycles).toBeLessThan(100);
  });

  it('stops with no survivor, after trying every path within its budget for each cycle', () => {
    const scenario = yard(
      {},
      {
        events: [
          {
            at: 3,
            appear: 'cup',
            polygon: [
              [2, 2.4],
              [3.2, 2.4],
              [3.2, 3.6],
              [2, 3.6],
              [2, 3.5],
              [3.1, 3.5],
              [3.1, 2.5],
              [2, 2.5],
            ],
          },
        ],
      },
    );
    let last = { most: 0, tried: 0 };
    const run = drive(scenario, {
      testsPerCycle: 5,
      onCycle({ tested, dropped }, _time, { speed }) {
        last = {
          most: Math.max(last.most, tested.length),
          tried: speed > 1e-6 ? 0 : last.tried + tested.length + dropped,
        };
        return undefined;
      },
    });
    expect(run.failure).toContain('no path of 1.88 m ahead survives');
    expect(last).toEqual({ most: 5, tried: 625 });
  });

  it('gives up on a goal that only a disc could reach', () => {
    const obstacles = [box(6, 0, 10, 2.7), box(6, 3.25, 6.6, 6), box(7.15, 2.7, 10, 6)];
    expect(
      drive(yard({ goal: [6.875, 5.6] }, { map: { bounds: [0, 0, 10, 6], obstacles } })).failure,
    ).toMatch(/gave up|no path/);
  });
});

describe('the planner in a control loop', () => {
  const scenario = yard({}, { map: { bounds: [0, 0, 10, 6], obstacles: [PILLAR] } });
  const [car] = scenario.robots;
  const floor = indexFloor(scenario.map);

  it('brings a car that drifts to its goal', () => {
    const planner = new HierarchicalPlanner(floor, car, { paths: pathsFor(scenario), testsPerCycle: 50 });
    let state = { ...car.start, speed: 0 };
    for (
      let cycles = 0, cycle = planner.step(state);
      cycle.status !== 'arrived';
      cycle = planner.step(state)
    ) {
      const ideal = stateAt(cycle.trajectory, 0.1);
      state = { ...ideal, y: ideal.y + 0.002, theta: ideal.theta - 0.005 };
      expect(floor.clearance(state.x, state.y)).toBeGreaterThan(0.2);
      expect(++cycles).toBeLessThan(250);
    }
    expect(Math.hypot(state.x - 9, state.y - 3)).toBeLessThan(0.1);
  });

  it('ends its tests when the time is up', () => {
    const planner = new HierarchicalPlanner(floor, car, { paths: pathsFor(scenario), cycleTime: 1e-9 });
    expect(planner.step({ ...car.start, speed: 0 }).tested).toHaveLength(1);
  });

  it('refuses what would make its proofs worthless', () => {
    const paths = pathsFor(scenario);
    expect(() => new HierarchicalPlanner(floor, { ...car, margin: 0.1 }, { paths })).toThrow('another body');
    expect(() => new HierarchicalPlanner(floor, car, { paths }).step({ ...car.start, speed: NaN })).toThrow(
      'finite',
    );
  });
});
