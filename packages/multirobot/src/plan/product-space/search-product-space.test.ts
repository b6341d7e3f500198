import {
  defineScenario,
  runSearch,
  seededRandom,
  stateAt,
  type RobotSpec,
  type Scenario,
  type Search,
} from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { prm, rrtConnect, type Planner } from '@fleetweave/planners';
import { assert, describe, expect, it } from 'vitest';
import { candidateOf } from '../../schedule/reservations/candidate.js';
import { retime } from '../../schedule/time-itineraries.js';
import { instanceOf } from '../../model/instance.js';
import type { Itinerary } from '../../model/route.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { AMR } from '../../testing/solve.js';
import { verifyPlan } from '../../verify/verify-plan.js';
import { searchProductSpace } from './search-product-space.js';
import { timeInLockstep } from './time-in-lockstep.js';

const BOX: RobotSpec = {
  footprint: [
    [-0.3, -0.25],
    [0.6, -0.25],
    [0.6, 0.25],
    [-0.3, 0.25],
  ],
};

const SCENARIOS = {
  'two robots pass by a bay': asciiFloor(`
    ####.###
    aB....bA
  `),
  'an idle robot steps out of a door and back': asciiFloor(
    `
    ..###..
    a..b..A
    ..###..
    `,
    { defaults: AMR },
  ),
  'eight robots cross a circle': defineScenario({
    map: { bounds: [-5, -5, 5, 5], obstacles: [] },
    robots: Array.from({ length: 8 }, (_, at) => {
      const [x, y] = [4 * Math.cos((at * Math.PI) / 4), 4 * Math.sin((at * Math.PI) / 4)];
      return { id: `r${at}`, radius: 0.3, start: [x, y], goal: [-x, -y] };
    }),
  }),
  'a car, a forklift and a sliding box change places': asciiFloor(
    `
    ........
    .a....c.
    ...#.B..
    .C...bA.
    ........
    `,
    {
      defaults: { ...BOX, maxAccel: 0.7, maxTurnRate: 1 },
      robots: {
        a: { drive: 'car', minTurnRadius: 1 },
        b: { drive: 'differential', reverse: false, goal: [4.5, 3.5, 2] },
      },
    },
  ),
};

const instanceFor = (scenario: Scenario) => instanceOf(scenario, { seed: 1, effort: 'first' });

/** The search never gives up by itself, so a test must. */
function within<Result>(slices: number, search: Search<Result>): Result | 'still searching' {
  for (let slice = 0; slice < slices; slice++) {
    const step = search.next();
    if (step.done) return step.value;
  }
  return 'still searching';
}

function solve(scenario: Scenario, seed: number, planner?: Planner): Itinerary[] {
  const result = within(
    10_000,
    searchProductSpace(instanceFor(scenario), { planner, random: seededRandom(seed) }),
  );
  assert(Array.isArray(result));
  const robots = timeInLockstep(scenario, result).build();
  expect(verifyPlan(scenario, { robots }).violations).toEqual([]);
  return result;
}

describe.each([rrtConnect(), prm()])('with $name', (planner) => {
  it.each(Object.entries(SCENARIOS))('%s, in lockstep and retimed', (_, scenario) => {
    for (const seed of [1, 2]) {
      const retimed = runSearch(retime(instanceFor(scenario), solve(scenario, seed, planner)));
      assert(retimed);
      expect(verifyPlan(scenario, { robots: candidateOf(retimed, []).build() }).violations).toEqual([]);
    }
  });
});

it('keeps robots a third of a radius apart where there is room', () => {
  const scenario = asciiFloor(`
    ......
    aB..bA
    ......
  `);
  const [a, b] = timeInLockstep(scenario, solve(scenario, 1)).build();
  const distances = Array.from({ length: 2000 }, (_, tick) => {
    const [here, there] = [a, b].map(({ trajectory }) => stateAt(trajectory, tick / 100));
    return norm(here.x - there.x, here.y - there.y);
  });
  expect(Math.min(...distances)).toBeGreaterThan(0.7 + 0.35 / 3 - 1e-6);
});

it('does without the spare distance where the corridor is too narrow for it', () => {
  const scenario = defineScenario({
    map: { bounds: [0, 0, 4, 1.3], obstacles: [] },
    defaults: { radius: 0.305 },
    robots: [
      { id: 'east', start: [0.5, 0.65], goal: [3.5, 0.65] },
      { id: 'west', start: [3.5, 0.65], goal: [0.5, 0.65] },
    ],
  });
  expect(solve(scenario, 1)).toHaveLength(2);
});

it('parts boxes that start side by side, touching', () => {
  const scenario = defineScenario({
    map: { bounds: [0, 0, 6, 4], obstacles: [] },
    defaults: BOX,
    robots: [
      { id: 'low', start: [1, 1.75], goal: [5, 3] },
      { id: 'high', start: [1, 2.25], goal: [5, 1] },
    ],
  });
  expect(solve(scenario, 1)).toHaveLength(2);
});

it('leaves alone a fleet that has already arrived', () => {
  expect(solve(asciiFloor('a.b'), 1)).toEqual([[], []]);
});

it('searches on in a corridor where robots cannot pass', () => {
  const search = searchProductSpace(instanceFor(asciiFloor('aB..bA')), { random: seededRandom(1) });
  expect(within(1200, search)).toBe('still searching');
});

it('repeats with its seed', () => {
  const scenario = SCENARIOS['an idle robot steps out of a door and back'];
  expect(solve(scenario, 3)).toEqual(solve(scenario, 3));
});
