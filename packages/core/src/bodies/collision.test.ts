import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rectangle } from '../geometry/polygon.js';
import { indexFloor } from '../maps/floor.js';
import { bodies, maps, motions, poses } from '../testing/arbitraries.js';
import { bruteGap, fractions, solidsOf } from '../testing/brute-force.js';
import { bodyOf, placeBody, regionGap } from './body.js';
import { bodyClearance, isMotionFree, isPoseFree } from './collision.js';
import { motionLength, motionTurn, poseAlong } from './motion.js';

describe('bodyClearance and isPoseFree', () => {
  it('agree with brute force', () => {
    const property = fc.property(maps, bodies, poses, (map, body, pose) => {
      const floor = indexFloor(map);
      const gap = bruteGap(placeBody(body, pose), solidsOf(map));
      expect(isPoseFree(floor, body, pose)).toBe(gap > -1e-9);
      if (gap > 0) expect(bodyClearance(floor, body, pose)).toBeCloseTo(gap, 9);
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });
});

describe('isMotionFree', () => {
  it('refuses what dense sampling refuses, and accepts what has room to spare', () => {
    const steps = 100;
    const property = fc.property(maps, bodies, motions, (map, body, motion) => {
      const solids = solidsOf(map);
      const gaps = fractions(steps).flatMap((fraction) => {
        const placed = placeBody(body, poseAlong(motion, fraction));
        return solids.map((solid) => regionGap(placed, solid));
      });
      const isFree = isMotionFree(indexFloor(map), body, motion);
      const stride = (motionLength(motion) + body.outerRadius * Math.abs(motionTurn(motion))) / steps;
      expect(Math.min(...gaps) > (isFree ? -1e-8 : stride / 2 + 1e-3)).toBe(isFree);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it('does not tunnel through a thin wall, and lets a box slide along one', () => {
    const floor = indexFloor({
      kind: 'shapes',
      bounds: [0, 0, 99, 9],
      obstacles: [{ polygon: rectangle(50, 1, 50 + 1e-6, 9) }],
    });
    const box = bodyOf({ shape: { kind: 'polygon', points: rectangle(-0.5, -0.5, 0.5, 0.5) }, margin: 0 });
    const along = (y: number) => ({ from: { x: 1, y, theta: 0 }, to: { x: 98, y, theta: 0 }, curvature: 0 });
    expect(isMotionFree(floor, box, along(0.5))).toBe(true);
    expect(isMotionFree(floor, box, along(0.5001))).toBe(false);
    expect(isMotionFree(floor, box, along(5))).toBe(false);
  });
});
