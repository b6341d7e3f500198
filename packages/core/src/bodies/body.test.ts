import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rectangle } from '../geometry/polygon.js';
import { bodies, motions, poses } from '../testing/arbitraries.js';
import { bruteConvexGap, bruteGap, cornersOf, fractions } from '../testing/brute-force.js';
import { bodyOf, discBody, placeBody, regionGap, regionsOverlap, sweepBody } from './body.js';
import { poseAlong, sliceMotion } from './motion.js';

describe('bodyOf', () => {
  it('measures its circles from the reference point, margin included', () => {
    const bodyFrom = (minX: number) =>
      bodyOf({ shape: { kind: 'polygon', points: rectangle(minX, -3, 4, 3) }, margin: 0.5 });
    expect(bodyFrom(-1)).toMatchObject({ innerRadius: 1.5, outerRadius: 5.5 });
    expect(bodyFrom(0.25).innerRadius).toBe(0.25);
    expect(bodyFrom(1).innerRadius).toBe(0);
  });
});

describe('sweepBody', () => {
  it('holds the body all through a motion, long or short', () => {
    const property = fc.property(bodies, motions, fc.constantFrom(1, 0.1), (body, whole, share) => {
      const motion = sliceMotion(whole, 0, share);
      const swept = sweepBody(body, motion);
      const strays = fractions(12).flatMap((fraction) =>
        placeBody(body, poseAlong(motion, fraction)).parts.flatMap((part, at) =>
          cornersOf(part).map((corner) => bruteConvexGap(swept.parts[at], corner)),
        ),
      );
      expect(Math.max(...strays) + body.inflation).toBeLessThan(swept.inflation + 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('regionGap', () => {
  it('agrees with brute force', () => {
    const regions = fc.tuple(bodies, poses).map(([body, pose]) => placeBody(body, pose));
    const property = fc.property(regions, regions, (a, b) => {
      expect(regionGap(a, b)).toBeCloseTo(bruteGap(a, [b]), 9);
      expect(regionsOverlap(a, b)).toBe(regionGap(a, b) < -1e-9);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});

it('refuses a disc of negative radius, which would pass through thin walls', () => {
  expect(() => discBody(-0.3)).toThrow('The radius is -0.3');
  expect(() => discBody(NaN)).toThrow('The radius is NaN');
});
