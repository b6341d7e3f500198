import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyOf, type Body } from '../bodies/body.js';
import { isMotionFree, isPoseFree } from '../bodies/collision.js';
import { convexGap } from '../geometry/convex.js';
import type { Point } from '../geometry/plane.js';
import { polygonContains, rectangle } from '../geometry/polygon.js';
import type { Goal } from '../model/robot.js';
import { seededRandom } from '../random.js';
import { runSearch } from '../search.js';
import { between, bodies, footprints, maps, poses } from '../testing/arbitraries.js';
import { fractions } from '../testing/brute-force.js';
import { indexFloor } from './floor.js';
import { inscribedCircle } from './reach-circle.js';
import { proveOutOfReach, type ReachOptions } from './reach.js';

const DISC = bodyOf({ shape: { kind: 'disc', radius: 0.35 }, margin: 0 });

function polygonBody(points: readonly Point[]): Body {
  return bodyOf({ shape: { kind: 'polygon', points }, margin: 0 });
}

interface Door extends ReachOptions {
  readonly width: number;
  readonly thickness?: number;
  readonly angle?: number;
  readonly hasGoalHeading?: boolean;
}

/** A wall through (0, 0) with one door, between a start and a goal. */
function isProvedShut(body: Body, door: Door): boolean {
  const { width, thickness = 0.4, angle = 0, hasGoalHeading = false } = door;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const obstacles = [rectangle(0, -20, thickness, 1), rectangle(0, 1 + width, thickness, 20)].map((wall) => ({
    polygon: wall.map(([x, y]): Point => [cos * x - sin * y, sin * x + cos * y]),
  }));
  const floor = indexFloor({ kind: 'shapes', bounds: [-6, -6, 6, 6], obstacles });
  const start = { x: -3 * cos, y: -3 * sin, theta: angle };
  const goal: Goal = { x: 3 * cos, y: 3 * sin, theta: hasGoalHeading ? 1 : undefined };
  return runSearch(proveOutOfReach(floor, body, start, goal, door));
}

describe('proveOutOfReach', () => {
  it('tells a door a millimetre too narrow from one that is just wide enough, at any angle', () => {
    const property = fc.property(between(0, 6), fc.constantFrom(1e-4, 0.4), (angle, thickness) => {
      expect(isProvedShut(DISC, { width: 0.699, angle, thickness })).toBe(true);
      expect(isProvedShut(DISC, { width: 0.7, angle, thickness, maxCells: 40_000 })).toBe(false);
      expect(isProvedShut(DISC, { width: 0.701, angle, thickness })).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  it('judges a footprint by its width, even when its reference point is outside it', () => {
    const trailer = polygonBody(rectangle(0.2, -0.3, 1.8, 0.3));
    for (const hasGoalHeading of [true, false]) {
      expect(isProvedShut(trailer, { width: 0.58, hasGoalHeading })).toBe(true);
      expect(isProvedShut(trailer, { width: 0.61, hasGoalHeading })).toBe(false);
    }
  });

  it('proves nothing for a goal beyond a wall that only the reference point has to cross', () => {
    const floor = indexFloor({
      kind: 'shapes',
      bounds: [0, 0, 8, 4],
      obstacles: [{ polygon: rectangle(4, 0, 4.1, 4) }],
    });
    const body = polygonBody(rectangle(1, -0.3, 2, 0.3));
    const prove = (goal: Goal) => runSearch(proveOutOfReach(floor, body, { x: 1, y: 2, theta: 0 }, goal));
    expect(prove({ x: 4.5, y: 2 })).toBe(false);
    expect(prove({ x: 4.5, y: 2, theta: Math.PI })).toBe(false);
    expect(prove({ x: 4.5, y: 2, theta: 0 })).toBe(true);
  });

  it('finds a room sealed by cells that meet only at their corners, from its small side', () => {
    const blocked = Uint8Array.from({ length: 1000 * 1000 }, (_, cell) =>
      Number(Math.abs((cell % 1000) - 900) + Math.abs(Math.floor(cell / 1000) - 900) === 40),
    );
    const origin = { x: 0, y: 0, theta: 0 };
    const floor = indexFloor({ kind: 'grid', width: 1000, height: 1000, resolution: 0.05, origin, blocked });
    const [outside, inside] = [1, 45].map((x) => ({ x, y: x, theta: 0 }));
    expect(runSearch(proveOutOfReach(floor, DISC, outside, inside, { maxCells: 20_000 }))).toBe(true);
    expect(runSearch(proveOutOfReach(floor, DISC, inside, outside, { maxCells: 20_000 }))).toBe(true);
  });

  it('gives up when its budget is spent', () => {
    expect(isProvedShut(DISC, { width: 0.6, maxCells: 50 })).toBe(false);
  });

  it('never denies a place that a body has just walked to', () => {
    const property = fc.property(maps, bodies, poses, fc.nat(), (map, body, start, seed) => {
      const floor = indexFloor(map);
      fc.pre(isPoseFree(floor, body, start));
      const random = seededRandom(seed);
      let from = start;
      for (let step = 0; step < 200; step++) {
        const to = {
          x: from.x + 2 * random() - 1,
          y: from.y + 2 * random() - 1,
          theta: from.theta + random() - 0.5,
        };
        if (isMotionFree(floor, body, { from, to, curvature: 0 })) from = to;
      }
      const goal = seed % 2 ? from : { x: from.x, y: from.y };
      expect(runSearch(proveOutOfReach(floor, body, start, goal, { maxCells: 20_000 }))).toBe(false);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

describe('inscribedCircle', () => {
  it('lies inside the footprint', () => {
    const property = fc.property(footprints, (points) => {
      const body = polygonBody(points);
      const { x, y, radius } = inscribedCircle(body);
      expect(polygonContains(points, x, y)).toBe(true);
      for (const angle of fractions(90).map((part) => 2 * Math.PI * part)) {
        const rim = [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
        expect(Math.min(...body.parts.map((part) => convexGap(part, rim)))).toBeLessThan(1e-9);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it('reaches across the seams of a concave footprint', () => {
    const elbow = polygonBody([[0, 0], [3, 0], [3, 1], [1, 1], [1, 3], [0, 3]]); // prettier-ignore
    expect(inscribedCircle(elbow).radius).toBeCloseTo(2 - Math.SQRT2, 2);
  });
});
