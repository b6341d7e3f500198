import {
  indexFloor,
  isMotionFree,
  seededRandom,
  stepBudget,
  type Bounds,
  type Floor,
  type Obstacle,
} from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import {
  adaptiveLocality,
  calm,
  exploit,
  hybridSelection,
  lowDispersion,
  type Locality,
} from '@fleetweave/samplers';
import { describe, expect, it } from 'vitest';
import { motionsOf } from './arcs.js';
import { CarPaths, frameOf } from './car-paths.js';
import { choosePath } from './choose-path.js';
import { Guidance } from './guidance.js';
import { LocalSearch } from './local-search.js';
import { provingTest, steppingTest } from './path-tests.js';

const CAR = { shape: { kind: 'disc', radius: 0.205 }, margin: 0, minTurnRadius: 0.48 } as const;
const SMALL = { curvatures: 5, megabytes: 4 };
const paths = new CarPaths(CAR, SMALL);
const frame = frameOf({ x: 0, y: 0, theta: 0 });
const box = (...bounds: Bounds): Obstacle => ({ polygon: rectangle(...bounds) });
const floorOf = (...obstacles: Obstacle[]): Floor =>
  indexFloor({ kind: 'shapes', bounds: [-4, -4, 8, 4], obstacles });
const everything = (floor: Floor) =>
  new LocalSearch(paths, provingTest(), { selection: lowDispersion() }).search(
    floor,
    frame,
    stepBudget(Infinity),
    false,
  );

describe.each([
  ['a disc', paths],
  [
    'a long body',
    new CarPaths(
      {
        ...CAR,
        margin: 0.02,
        shape: {
          kind: 'polygon',
          points: [
            [-0.1, -0.15],
            [0.4, -0.15],
            [0.4, 0.15],
            [-0.1, 0.15],
          ],
        },
      },
      { ...SMALL, stages: 3 },
    ),
  ],
])('%s in clutter', (_, own) => {
  it('has exactly the free paths as survivors, with either test, though many are dropped', () => {
    let dropped = 0;
    for (let seed = 1; seed <= 4; seed++) {
      const random = seededRandom(seed);
      const places = Array.from({ length: 24 }, () => [4 * random() - 2, 4 * random() - 2]).filter(
        ([x, y]) => Math.hypot(x, y) > 0.7,
      );
      const floor = floorOf(
        ...places.map(([x, y], at) =>
          at % 2 ? box(x, y, x + 0.1, y + 0.1) : { circle: { center: [x, y] as const, radius: 0.05 } },
        ),
      );
      const turned = frameOf({ x: 0.1, y: 0, theta: seed });
      const free = own.set.actions.flatMap((arcs, path) =>
        motionsOf(turned, arcs).every((motion) => isMotionFree(floor, own.body, motion)) ? path : [],
      );
      const found = new LocalSearch(own, provingTest(), { selection: exploit() }).search(
        floor,
        turned,
        stepBudget(Infinity),
        false,
      );
      expect(found.survivors.toSorted((a, b) => a - b)).toEqual(free);
      expect(found.isExhausted).toBe(true);
      for (let path = 0; path < 25; path++)
        expect(!steppingTest()(floor, own, turned, path)).toBe(free.includes(path));
      dropped += found.dropped;
    }
    expect(dropped).toBeGreaterThan(own.set.size / 2);
  });
});

describe('classes', () => {
  it('are one on an empty floor, and one on each side of a pillar', () => {
    expect(everything(floorOf()).classes).toHaveLength(1);
    const { classes } = everything(floorOf({ circle: { center: [1.1, 0], radius: 0.3 } }));
    expect(
      classes.map((own) => new Set(own.paths.map((path) => Math.sign(paths.poseAt(frame, path, 6).y))).size),
    ).toEqual([1, 1]);
    expect(classes[0].radius).toBeCloseTo(classes[1].radius, 1);
  });

  it('link every two survivors that are within a width, and no class to another', () => {
    const posts = [
      [1, 0],
      [1.2, 0.7],
      [0.9, -0.8],
    ].map(([x, y]) => box(x, y, x + 0.05, y + 0.05));
    const { classes, survivors } = everything(floorOf(...posts));
    expect(classes.length).toBeGreaterThan(2);
    expect(classes.flatMap((own) => own.paths)).toHaveLength(survivors.length);
    for (const own of classes) {
      const linked = survivors.filter((path) =>
        own.paths.some((member) => paths.set.distance(member, path) <= 0.41),
      );
      expect(new Set(linked)).toEqual(new Set(own.paths));
    }
  });

  it('have a path down an aisle as their centre, and about its free half width as their radius', () => {
    const { classes } = everything(floorOf(box(-1, 0.55, 3, 1), box(-1, -1, 3, -0.55)));
    expect(classes).toMatchObject([{ radius: expect.closeTo(0.345, 1) as unknown }]);
    expect(paths.poseAt(frame, classes[0].centre, paths.pieces).y).toBeCloseTo(0, 1);
  });

  it('yield the quickest way round, and on it a path that keeps its distance', () => {
    const floor = floorOf({ circle: { center: [1.2, -0.1], radius: 0.15 } });
    const goal = { x: 6, y: 0 };
    const situation = {
      floor,
      paths,
      frame,
      goal,
      guidance: new Guidance(floor, paths.halfWidth, frame, goal),
    };
    const chosen = choosePath(situation, everything(floor).classes) ?? NaN;
    const poses = Array.from({ length: 13 }, (_, pieces) => paths.poseAt(frame, chosen, pieces));
    expect(poses[12].x).toBeGreaterThan(1.4);
    expect(poses[8].y).toBeGreaterThan(0);
    expect(Math.min(...poses.map(({ x, y }) => floor.clearance(x, y)))).toBeGreaterThan(0.38);
  });
});

it('finds the gap of Figure 12 again with calm, and misses it without', () => {
  const findsGap = (locality: Locality, middle: number): boolean => {
    const floor = floorOf(box(1.2, middle + 0.27, 1.4, middle + 1), box(1.2, middle - 1, 1.4, middle - 0.27));
    const search = new LocalSearch(paths, provingTest(), { selection: hybridSelection(), locality });
    const isThrough = (from: typeof frame) => (path: number) => {
      const { x, y } = paths.poseAt(from, path, paths.pieces);
      return x > 1.4 && Math.abs(y - middle) < 0.8;
    };
    expect(search.search(floor, frame, stepBudget(Infinity), false).survivors.some(isThrough(frame))).toBe(
      true,
    );
    const onward = frameOf({ x: 0.03, y: 0, theta: 0 });
    return search.search(floor, onward, stepBudget(100), false).survivors.some(isThrough(onward));
  };
  for (const middle of [-0.25, 0.1, 0.15, 0.35, 0.5]) {
    expect([calm(), adaptiveLocality()].map((locality) => findsGap(locality, middle))).toEqual([true, false]);
  }
});
