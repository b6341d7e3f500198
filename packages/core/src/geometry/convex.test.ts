import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { points } from '../testing/arbitraries.js';
import { bruteConvexGap, cornersOf } from '../testing/brute-force.js';
import { boundsOf, convexGap, convexHull } from './convex.js';
import { rectangle } from './polygon.js';

const clouds = fc.array(points, { minLength: 1, maxLength: 7 });
const hulls = clouds.map((cloud) => convexHull(cloud.flat()));

describe('convexGap', () => {
  it('is the distance when apart, and minus the depth when overlapping', () => {
    const square = rectangle(0, 0, 1, 1).flat();
    expect(convexGap(square, [4, 5])).toBe(5);
    expect(convexGap(square, rectangle(1, 0, 2, 1).flat())).toBe(0);
    expect(convexGap(square, rectangle(0.75, 0, 2, 1).flat())).toBe(-0.25);
  });

  it('agrees with brute force for points, segments and polygons', () => {
    const property = fc.property(hulls, hulls, (a, b) => {
      expect(convexGap(a, b)).toBeCloseTo(bruteConvexGap(a, b), 9);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it('measures along the line for pieces of one slanted line, despite rounding', () => {
    const property = fc.property(points, fc.nat(628), ([x, y], hundredths) => {
      const at = (distance: number) => [
        x + distance * Math.cos(hundredths / 100),
        y + distance * Math.sin(hundredths / 100),
      ];
      expect(convexGap([...at(0), ...at(1)], [...at(3), ...at(7)])).toBeCloseTo(2, 9);
      expect(convexGap([...at(0), ...at(1)], at(3))).toBeCloseTo(2, 9);
      expect(convexGap(convexHull([0, 0.3, 0.7, 1].flatMap(at)), at(3))).toBeCloseTo(2, 9);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});

describe('convexHull', () => {
  it('holds every point, has only those points for corners, and has their bounds', () => {
    const property = fc.property(clouds, (cloud) => {
      const hull = convexHull(cloud.flat());
      for (const point of cloud) expect(bruteConvexGap(hull, point)).toBeLessThan(1e-9);
      for (const corner of cornersOf(hull)) expect(cloud).toContainEqual(corner);
      expect(boundsOf(hull)).toEqual(boundsOf(cloud.flat()));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
