import { poseAlong, runSearch } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { schedulerFor } from '../../testing/scheduler-for.js';
import { AMR } from '../../testing/solve.js';

/** Robot a's y where it passes `x`, guided by the others' solo routes if `isPlanned` is given. */
function sideAt(drawing: string, x: number, isPlanned?: boolean): number {
  const scenario = asciiFloor(drawing, { defaults: AMR });
  const { scheduler, router } = schedulerFor(scenario);
  const streams =
    isPlanned === undefined
      ? undefined
      : scenario.robots.slice(1).map((_, at) => ({ track: scheduler.soloTrack(at + 1), isPlanned }));
  const { traffic, claims } = scheduler;
  const limits = { headway: 0, heuristicWeight: 1, costBound: Infinity, maxExpansions: Infinity };
  const found = runSearch(router.breakThrough(0, { traffic, claims, ...limits, streams }));
  const motion = found?.route.find(({ from, to }) => from.x <= x && x < to.x);
  return motion ? poseAlong(motion, (x - motion.from.x) / (motion.to.x - motion.from.x)).y : NaN;
}

describe('guidance', () => {
  it('takes the longer of two aisles, when the traffic comes the other way through the shorter', () => {
    const aisles = `
      BCD......................bcd
      EFGa....................Aefg
      ......################......
      ............................`;
    expect(sideAt(aisles, 14)).toBeGreaterThan(2);
    expect(sideAt(aisles, 14, true)).toBeLessThan(1);
  });

  it('keeps right of the robots that are expected to come the other way', () => {
    const corridor = `
      ....................................
      BCDEFGa......................Abcdefg
      ....................................`;
    expect(sideAt(corridor, 18)).toBeCloseTo(1.5, 1);
    expect(sideAt(corridor, 18, false)).toBeLessThan(1.3);
  });
});
