import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convexHull } from '../geometry/convex.js';
import { rectangle } from '../geometry/polygon.js';
import { between, maps, points, polygonsAbout, poses } from '../testing/arbitraries.js';
import { bruteGap, solidsOf } from '../testing/brute-force.js';
import { gridToWorld, worldToGrid } from './floor-map.js';
import { indexFloor } from './floor.js';

const caps = fc.constantFrom(0.1, 1, Infinity);

describe('a floor', () => {
  it('gives the clearance that brute force gives, and never overstates a depth', () => {
    const property = fc.property(maps, fc.array(points, { minLength: 8 }), caps, (map, places, cap) => {
      const [floor, solids] = [indexFloor(map), solidsOf(map)];
      for (const place of places) {
        const gap = bruteGap({ parts: [place], inflation: 0 }, solids);
        if (gap > 1e-9) expect(floor.clearance(...place, cap)).toBeCloseTo(Math.min(cap, gap), 9);
        else expect(floor.clearance(...place, cap)).toBeLessThan(1e-8);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('lets a disc slide where brute force does', () => {
    const slides = fc.array(fc.tuple(points, points, between(0.01, 0.5)), { minLength: 8 });
    const property = fc.property(maps, slides, (map, list) => {
      const [floor, solids] = [indexFloor(map), solidsOf(map)];
      for (const [a, b, radius] of list) {
        const gap = bruteGap({ parts: [[...a, ...b]], inflation: radius }, solids);
        expect(floor.isCapsuleFree(...a, ...b, radius)).toBe(gap > -1e-9);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('gives the clearance of a convex shape that brute force gives', () => {
    const shapes = fc.array(polygonsAbout(poses, 1), { minLength: 8 });
    const property = fc.property(maps, shapes, caps, (map, list, cap) => {
      const [floor, solids] = [indexFloor(map), solidsOf(map)];
      for (const shape of list.map((polygon) => convexHull(polygon.flat()))) {
        const gap = bruteGap({ parts: [shape], inflation: 0 }, solids);
        if (gap > -1e-9) expect(floor.convexClearance(shape, cap)).toBeCloseTo(Math.min(cap, gap), 8);
        else expect(floor.convexClearance(shape, cap)).toBeLessThan(0);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it('sees a shape that fills an obstacle exactly, or swallows one whole', () => {
    const floor = indexFloor({
      kind: 'shapes',
      bounds: [0, 0, 8, 8],
      obstacles: [{ polygon: rectangle(3, 3, 4, 4) }],
    });
    expect(floor.convexClearance(rectangle(3, 3, 4, 4).flat(), 0)).toBeLessThan(0);
    expect(floor.convexClearance(rectangle(1, 1, 4.5, 4.5).flat(), 0)).toBeLessThan(0);
  });

  it('reads any value but 0 in a grid as blocked', () => {
    const origin = { x: 0, y: 0, theta: 0 };
    const blocked = Uint8Array.of(0, 100, 255);
    const floor = indexFloor({ kind: 'grid', width: 3, height: 1, resolution: 1, origin, blocked });
    expect(floor.clearance(0.75, 0.5)).toBe(0.25);
    expect(floor.clearance(1.5, 0.5)).toBeLessThan(0);
  });
});

describe('grid coordinates', () => {
  it('turn about the origin, and back', () => {
    const origin = { x: 1, y: 2, theta: Math.PI / 2 };
    const map = {
      kind: 'grid',
      width: 1,
      height: 1,
      resolution: 0.5,
      origin,
      blocked: Uint8Array.of(0),
    } as const;
    expect(gridToWorld(map, 4, 2)).toEqual([expect.closeTo(0), expect.closeTo(4)]);
    expect(worldToGrid(map, 0, 4)).toEqual([expect.closeTo(4), expect.closeTo(2)]);
  });
});
