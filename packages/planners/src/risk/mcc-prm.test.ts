import type { FloorMap, RiskOptions, Shape, State } from '@fleetweave/core';
import {
  armChecker,
  armRisk,
  armSpace,
  bodyChecker,
  bodyOf,
  bodyRisk,
  euclideanSpace,
  indexFloor,
  runSearch,
  se2Space,
  seededRandom,
  stepBudget,
} from '@fleetweave/core';
import { defineMap, Field } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { planPath } from '../plan-path.js';
import type { Problem, World } from '../planner.js';
import { shortcut } from '../smoothing/shortcut.js';
import { isDrivable, solve } from '../testing/problems.js';
import { cheapestWay } from './cheapest-way.js';
import { expectedCostOf, noRiskierThan } from './expected-cost.js';
import { lowerExpectedCost } from './lower-expected-cost.js';
import { mccPrm } from './mcc-prm.js';

const DISC: Shape = { kind: 'disc', radius: 0.3 };
const CART: Shape = {
  kind: 'polygon',
  points: [
    [-0.5, -0.25],
    [0.5, -0.25],
    [0.5, 0.25],
    [-0.5, 0.25],
  ],
};
const planner = mccPrm({ samples: 300 });

function post(bottom: number, top: number, sigma: number): object {
  return {
    polygon: [
      [4.5, bottom],
      [5.5, bottom],
      [5.5, top],
      [4.5, top],
    ],
    sigma,
  };
}

const mapOf = (...obstacles: object[]): FloorMap =>
  defineMap(new Field({ bounds: [0, 0, 10, 8], obstacles }));
/** A vague door on the straight way, and a wide one that is certain above it. */
const TWO_DOORS = mapOf(post(0, 1.5, 0.25), post(2.5, 4, 0.25), post(3.5, 5.5, 0));
const ONE_DOOR = mapOf(post(0, 1.5, 0.15), post(2.5, 8, 0.15));

function trip(map: FloorMap, shape: Shape, options: RiskOptions, y = 2): Problem {
  const checker = {
    ...bodyChecker(indexFloor(map), bodyOf({ shape, margin: 0 })),
    risk: bodyRisk(map, { shape }, options),
  };
  return shape.kind === 'disc'
    ? { space: euclideanSpace([0, 0], [10, 8]), checker, start: [1, y], goal: [9, y] }
    : { space: se2Space([0, 0, 10, 8], 0.6), checker, start: [1, y, 0], goal: [9, y, 0] };
}

const crashRateOf = ({ checker }: Problem, path: readonly State[]): number =>
  checker.risk?.assess(path).probability ?? NaN;

describe('mccPrm', () => {
  it.each([DISC, CART])('goes round a risky door for a $kind, if a collision costs enough', (shape) => {
    const [bold, wary] = [0, 100].map((collisionCost) => trip(TWO_DOORS, shape, { collisionCost }));
    const [short, safe] = [bold, wary].map((problem) => solve(planner, problem));
    expect([short.length, isDrivable(wary, safe.path)]).toEqual([8, true]);
    expect(crashRateOf(bold, short.path)).toBeGreaterThan(0.4);
    expect(crashRateOf(wary, safe.path)).toBeLessThan(0.02);
  });

  it('takes a cost that depends on distance', () => {
    const lengthAt = (times: number): number =>
      solve(planner, trip(TWO_DOORS, DISC, { collisionCost: (length) => times * length })).length;
    expect(lengthAt(0.2)).toBe(8);
    expect(lengthAt(50)).toBeGreaterThan(11);
  });

  it('swings an arm clear of an uncertain obstacle', () => {
    const map = mapOf({ circle: { center: [5, 6.6], radius: 0.4 }, sigma: 0.3 });
    const arm = { base: [5, 4], radius: 0.1, links: [{ length: 1 }, { length: 1 }] } as const;
    const [bold, wary] = [0, 100].map((collisionCost) => {
      const checker = { ...armChecker(indexFloor(map), arm), risk: armRisk(map, arm, { collisionCost }) };
      const problem = { space: armSpace(arm), checker, start: [0.3, 0], goal: [2.8, 0] };
      return crashRateOf(problem, solve(mccPrm({ samples: 150 }), problem).path);
    });
    expect(bold).toBeGreaterThan(0.3);
    expect(wary).toBeLessThan(0.02);
  });

  it('still weighs risk when its budget cuts it short', () => {
    const problem = trip(TWO_DOORS, DISC, {});
    const { path, states } = solve(mccPrm(), problem, 1, { budget: stepBudget(200) });
    expect(states).toBeLessThan(210);
    expect(crashRateOf(problem, path)).toBeLessThan(0.02);
  });
});

describe('smoothing', () => {
  it('keeps the safety that plain shortcuts give back', () => {
    const problem = trip(TWO_DOORS, DISC, {});
    const { path } = solve(planner, problem);
    const shortened = (world: World): State[] =>
      runSearch(shortcut(world, path, { random: seededRandom(1) }));
    expect(crashRateOf(problem, shortened(problem))).toBeGreaterThan(0.4);
    expect(crashRateOf(problem, shortened(noRiskierThan(path, problem)))).toBeLessThan(0.02);
    const result = planPath(problem, { planner, smooth: true });
    expect(result.status === 'solved' && crashRateOf(problem, result.path)).toBeLessThan(0.02);
  });

  it('moves a path to the middle of the only door', () => {
    const problem = trip(ONE_DOOR, DISC, {}, 1.82);
    const [grazing, middle] = [1.82, 2].map((y) => [Float64Array.of(1, y), Float64Array.of(9, y)]);
    const path = runSearch(lowerExpectedCost(problem, grazing, { random: seededRandom(1) }));
    expect(isDrivable(problem, path)).toBe(true);
    expect(expectedCostOf(problem, path)).toBeLessThan(expectedCostOf(problem, grazing) - 20);
    expect(crashRateOf(problem, path)).toBeLessThan(crashRateOf(problem, middle) + 0.04);
  });
});

it('finds the cheapest way, and costs no edge that length alone rules out', () => {
  const places = [0, 1, 1.5, -9, 2];
  const tolls: Record<string, number> = { '0,4': 5, '0,1': 0.5, '0,2': 2 };
  const costed: number[] = [];
  const lengthOf = (from: number, to: number): number => Math.abs(places[from] - places[to]);
  const search = cheapestWay({
    start: 0,
    lengthOf,
    isGoal: (node) => node === 4,
    neighboursOf: (node) => (node === 1 ? [2] : places.keys()),
    estimate: (node) => lengthOf(node, 4),
    costOf(from, to) {
      costed.push(to);
      return lengthOf(from, to) + (tolls[`${from},${to}`] ?? 0);
    },
  });
  expect(runSearch(search)).toEqual([0, 1, 2, 4]);
  expect(costed).not.toContain(3);
});
