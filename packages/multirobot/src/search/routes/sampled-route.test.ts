import {
  bodyOf,
  indexFloor,
  motionLength,
  placeBody,
  runSearch,
  seededRandom,
  withKeepOuts,
  type RobotSpec,
  type Scenario,
} from '@fleetweave/core';
import { motionTurn } from '@fleetweave/core/internal';
import { prm } from '@fleetweave/planners';
import { gaussian } from '@fleetweave/samplers';
import { assert, describe, expect, it } from 'vitest';
import { timeInLockstep } from '../../plan/product-space/time-in-lockstep.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { verifyPlan } from '../../verify/verify-plan.js';
import { flowsInto, freeFlowTime } from '../../model/free-flow.js';
import type { Route } from '../../model/route.js';
import { sampledRoute, type SampledRouteRequest } from './sampled-route.js';

const AISLE = `
  .....###.....
  .....###..A..
  .....###.....
  .............
  .....###.....
  ..a..###.....
  .....###.....
`;
/** It fits the aisle only lengthwise. */
const FORKLIFT: RobotSpec = {
  footprint: [
    [-0.5, -0.4],
    [1.1, -0.4],
    [1.1, 0.4],
    [-0.5, 0.4],
  ],
  maxAccel: 0.5,
  maxTurnRate: 1,
};
const ROBOTS = {
  'a disc with 5 mm to spare': { radius: 0.495, drive: 'differential', maxAccel: 1 },
  'a body that must slide sideways': {
    footprint: [
      [0, -0.9],
      [0.9, -0.9],
      [0.9, 0.9],
      [0, 0.9],
    ],
  },
  'a forklift': { ...FORKLIFT, drive: 'differential' },
  'a forklift that cannot reverse': { ...FORKLIFT, drive: 'differential', reverse: false },
  'a car': { ...FORKLIFT, drive: 'car', minTurnRadius: 1.5 },
  'a car that cannot reverse': { radius: 0.3, drive: 'car', minTurnRadius: 0.8, reverse: false },
} satisfies Record<string, RobotSpec>;

function routeIn(
  { map, robots: [robot] }: Scenario,
  seed: number,
  changes: Partial<SampledRouteRequest> = {},
): Route | undefined {
  const request = {
    floor: indexFloor(map),
    robot,
    body: bodyOf(robot),
    random: seededRandom(seed),
    tries: 4000,
  };
  return runSearch(sampledRoute({ ...request, ...changes }));
}

function expectDrivable(scenario: Scenario, route: Route | undefined): asserts route {
  assert(route);
  const legs = route.map((motion, at) => ({ motion, from: at, until: at + 1 }));
  expect(verifyPlan(scenario, { robots: timeInLockstep(scenario, [legs]).build() }).violations).toEqual([]);
  route.forEach((motion, at) => {
    expect(motion.from).toEqual(at === 0 ? scenario.robots[0].start : route[at - 1].to);
    expect(Math.max(motionLength(motion), Math.abs(motionTurn(motion)))).toBeGreaterThanOrEqual(1e-7);
  });
}

describe.each(Object.entries(ROBOTS))('%s', (_, defaults: RobotSpec) => {
  it.each([[[10.5, 5.5]], [[10.5, 5.5, 2]]])('gets through an aisle to %j in a few motions', (goal) => {
    const scenario = asciiFloor(AISLE, { defaults, robots: { a: { goal } } });
    for (let seed = 1; seed <= 4; seed++) {
      const route = routeIn(scenario, seed);
      expectDrivable(scenario, route);
      expect(route.length).toBeLessThan(16);
    }
  });
});

it('drives straight to a goal in plain view, without drawing a sample', () => {
  const scenario = asciiFloor('a...A', { defaults: { drive: 'differential' } });
  expect(routeIn(scenario, 1, { tries: 0 })).toHaveLength(1);
});

it('leaves an idle robot where it is', () => {
  expect(routeIn(asciiFloor('.a.'), 1)).toEqual([]);
});

it('beats stopping to spin at both ends of the aisle', () => {
  const scenario = asciiFloor(AISLE, { defaults: ROBOTS['a forklift'] });
  // Three straights from rest to rest by way of (4, 3.5) and (9, 3.5), and three spins of 0.93 rad.
  const stopAndSpin = 2.5 + 5 + 2.5 + 3 * 2 + 3 * 0.93;
  const times = [1, 2, 3, 4, 5].map((seed) =>
    freeFlowTime(routeIn(scenario, seed) ?? [], scenario.robots[0]),
  );
  expect(Math.min(...times)).toBeGreaterThan(10);
  expect(times.sort((a, b) => a - b)[2]).toBeLessThan(0.85 * stopAndSpin);
});

it('rounds the corners of a holonomic robot that would have to stop at them', () => {
  const scenario = asciiFloor(AISLE, { defaults: { maxAccel: 0.5 } });
  const route = routeIn(scenario, 1);
  expectDrivable(scenario, route);
  expect(route.slice(1).every((motion, at) => flowsInto(route[at], motion))).toBe(true);
});

it('finds the mouth of a trap in a field a hundred times its width', () => {
  const { map, robots } = asciiFloor(
    `
    #########...
    #.......#...
    #....####...
    #...........
    #....####...
    #.a.....#.A.
    #.......#...
    #########...
    `,
    { defaults: { ...FORKLIFT, drive: 'differential' }, map: 'shapes' },
  );
  assert(map.kind === 'shapes');
  const scenario: Scenario = { robots, map: { ...map, bounds: [-450, -450, 450, 450] } };
  for (let seed = 1; seed <= 3; seed++) expectDrivable(scenario, routeIn(scenario, seed));
});

it('takes either side of a pillar, as its seed decides', () => {
  const scenario = asciiFloor(`
    .......
    a.###.A
    .......
  `);
  const sides = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => routeIn(scenario, seed)?.some(({ to }) => to.y > 2));
  expect(new Set(sides)).toEqual(new Set([true, false]));
  expect(routeIn(scenario, 1)).toEqual(routeIn(scenario, 1));
});

it('gives up when a parked robot closes the aisle', () => {
  const scenario = asciiFloor(AISLE);
  const parked = placeBody(bodyOf(scenario.robots[0]), { x: 6.5, y: 3.5, theta: 0 });
  expect(
    routeIn(scenario, 1, { floor: withKeepOuts(indexFloor(scenario.map), [parked]), tries: 300 }),
  ).toBeUndefined();
});

it('takes another planner and sampler', () => {
  const scenario = asciiFloor(AISLE);
  expectDrivable(scenario, routeIn(scenario, 1, { planner: prm(), sampler: gaussian() }));
});
