import {
  defineScenario,
  motionLength,
  placeBody,
  seededRandom,
  withKeepOuts,
  type Obstacle,
  type RobotSpec,
  type Scenario,
} from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { instanceOf } from '../../model/instance.js';
import type { Itinerary } from '../../model/route.js';
import type { Instance } from '../../model/strategy.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { itineraryFaults } from '../../testing/itinerary-faults.js';
import { searchRounds } from '../../testing/search-rounds.js';
import { searchRoadmaps } from './search-roadmaps.js';

const FORKLIFT: RobotSpec = {
  footprint: [
    [-0.6, -0.4],
    [1.2, -0.4],
    [1.2, 0.4],
    [-0.6, 0.4],
  ],
  drive: 'differential',
};
const CAR: RobotSpec = { ...FORKLIFT, drive: 'car', minTurnRadius: 1.5 };

const instance = (scenario: Scenario): Instance => instanceOf(scenario, { seed: 1, effort: 'first' });

function box(minX: number, minY: number, maxX: number, maxY: number): Obstacle {
  return {
    polygon: [
      [minX, minY],
      [maxX, minY],
      [maxX, maxY],
      [minX, maxY],
    ],
  };
}

function hall(width: number, height: number, obstacles: Obstacle[], robots: RobotSpec[]): Scenario {
  return defineScenario({
    version: 1,
    map: { bounds: [0, 0, width, height], obstacles },
    robots: robots.map((robot, at) => ({ id: `r${at}`, ...robot })),
  });
}

/** Two robots that face each other along a line, each bound for the other's place. */
function headOn(robot: RobotSpec, west: number, east: number, y: number): RobotSpec[] {
  return [
    { ...robot, start: [west, y, 0], goal: [east, y] },
    { ...robot, start: [east, y, Math.PI], goal: [west, y] },
  ];
}

function expectSolved(given: Instance, { rounds = 1, spare = 1e-3 } = {}): Itinerary[] {
  const { itineraries = [], reasons } = searchRounds(searchRoadmaps(given, seededRandom(1)), rounds);
  expect(itineraries, reasons.at(-1)).toHaveLength(given.robots.length);
  expect(itineraryFaults(given, itineraries, spare)).toEqual([]);
  return itineraries;
}

describe.each(['grid', 'shapes'] as const)('discs on a map of %s', (map) => {
  const solves = (drawing: string, defaults: RobotSpec = {}): Itinerary[] =>
    expectSolved(instance(asciiFloor(drawing, { map, defaults })));

  it('pass each other at a bay', () => {
    solves(`
      ######.###
      aB......bA`);
  });

  it('back out of a dead end to enter it in the other order', () => {
    solves(`
      ABCD.###
      ....abcd
      .....###`);
  });

  it('change places in a lane rather than push each other past their goals', () => {
    solves(`
      ..############..
      .....aBAb.......
      ..############..`);
  });

  it('pass both ways through a long single lane, spinning where they must', () => {
    solves(
      `
      abcd##############efgh
      ......................
      EFGH##############ABCD`,
      { drive: 'differential', reverse: false },
    );
  });

  it('send an idle robot out of the way and back, and leave another alone', () => {
    const [, inTheWay, aside] = solves(`
      c..#####...
      .a...b...A.
      ...#####...`);
    expect(inTheWay.length).toBeGreaterThan(0);
    expect(aside).toEqual([]);
  });
});

describe('tight places', () => {
  const disc = { radius: 0.35 };

  it('keeps to the far wall to get past a shallow bay', () => {
    const walls = [box(0, 1, 7.5, 1.5), box(8.5, 1, 12, 1.5)];
    expectSolved(instance(hall(12, 1.5, walls, headOn(disc, 1, 11, 0.5))), { rounds: 12 });
  });

  it('finds two lanes in a corridor barely two robots wide', () => {
    expectSolved(instance(hall(12, 1.42, [], headOn(disc, 1, 11, 0.71))));
  });

  it('finds a door barely one robot wide in a thin wall', () => {
    const walls = [box(5, 0, 5.05, 2.64), box(5, 3.36, 5.05, 6)];
    expectSolved(instance(hall(10, 6, walls, [...headOn(disc, 1, 9, 1), ...headOn(disc, 1, 9, 5)])));
  });

  it('sends the small robot into a bay that the big one does not fit', () => {
    const robots: RobotSpec[] = [
      { radius: 0.7, start: [1, 0.75], goal: [13, 0.75] },
      { radius: 0.25, start: [13, 0.75], goal: [1, 0.75] },
    ];
    expectSolved(instance(hall(14, 2.2, [box(0, 1.5, 3, 2.2), box(3.7, 1.5, 14, 2.2)], robots)));
  });

  it('reverses a row of robots that touch', () => {
    const robots = [0, 1, 2, 3].map((at): RobotSpec => ({
      radius: 0.5,
      start: [0.5 + at, 0.5],
      goal: [3.5 - at, 0.5],
    }));
    expectSolved(instance(hall(5, 5, [], robots)), { spare: 0 });
  });

  it('reverses a packed room in which no two robots are of one size', () => {
    const place = (at: number): [number, number] => [0.5 + (at % 6), 0.5 + Math.floor(at / 6)];
    const robots = Array.from({ length: 24 }, (_, at) => ({
      radius: 0.2 + at / 100,
      start: place(at),
      goal: place(35 - at),
    }));
    expectSolved(instance(hall(6, 6, [], robots)), { rounds: 3 });
  });

  it('keeps out of what is on the floor but not on the map', () => {
    const open = instance(asciiFloor('.....\na...A\n.....'));
    const floor = withKeepOuts(open.floor, [placeBody(open.bodies[0], { x: 2.5, y: 1.5, theta: 0 })]);
    expectSolved({ ...open, floor });
  });
});

describe('bodies that are not discs', () => {
  const lane = (robot: RobotSpec): Instance =>
    instance(
      hall(
        26,
        9,
        [box(9, 0, 17, 3.85), box(9, 5.15, 17, 9)],
        [...headOn(robot, 2, 24, 3), ...headOn(robot, 2, 24, 6)],
      ),
    );

  it.each<[string, RobotSpec]>([
    ['forklifts', FORKLIFT],
    ['forklifts that cannot reverse', { ...FORKLIFT, reverse: false }],
    ['holonomic carts', { ...FORKLIFT, drive: 'holonomic' }],
    ['cars', CAR],
    ['cars that cannot reverse', { ...CAR, reverse: false }],
  ])('take turns in a lane that they fit only lengthwise: %s', (_, robot) => {
    expectSolved(lane(robot), { rounds: 3 });
  });

  it('change places in a row where they are parked too close to spin', () => {
    const robots = [0, 1, 2, 3].map((at): RobotSpec => ({
      ...FORKLIFT,
      start: [2 + 0.9 * at, 0.7, Math.PI / 2],
      goal: [4.7 - 0.9 * at, 0.7, Math.PI / 2],
    }));
    expectSolved(instance(hall(8, 8, [], robots)), { rounds: 3 });
  });
});

describe('the search', () => {
  const crossing = instance(asciiFloor('a.b.c\n.....\nC.B.A', { map: 'shapes' }));

  it('gives the same itineraries for the same seed', () => {
    expect(expectSolved(crossing)).toEqual(expectSolved(crossing));
  });

  it('does not wander when nothing is in the way', () => {
    const [legs] = expectSolved(instance(asciiFloor('.......\na.....A\n.......')));
    expect(legs.reduce((sum, { motion }) => sum + motionLength(motion), 0)).toBeCloseTo(6);
  });

  it('goes on in a sealed corridor, saying who is stuck and where', () => {
    const sealed = instance(asciiFloor('aB...bA'));
    const { itineraries, reasons } = searchRounds(searchRoadmaps(sealed, seededRandom(1)), 6);
    expect(itineraries).toBeUndefined();
    expect(reasons).toHaveLength(6);
    expect(reasons[5]).toMatch(/^No way past the other robots was found for "[ab]" at \([\d.]+, [\d.]+\)/);
  });

  it('names only the robot that is walled off', () => {
    const walled = instance(asciiFloor('a.#.A\nbB#..'));
    const { reasons } = searchRounds(searchRoadmaps(walled, seededRandom(1)), 1);
    expect(reasons).toEqual([
      'No route to the goal was found for "a" at (0.5, 1.5), even with the others away.',
    ]);
  });
});
