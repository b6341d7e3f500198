import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { freeFlowTime } from '../model/free-flow.js';
import { trackThrough } from '../testing/tracks.js';
import { verifyPlan } from '../verify/verify-plan.js';
import { trajectoryOf } from './knots.js';
import { SpeedProfile } from './speed-profile.js';
import { finishProfile } from './timed-route.js';

// prettier-ignore
const tenMetres = () => trackThrough([[0, 0], [10, 0]], { maxAccel: 0.5 });

function delayedAt(metres: number, seconds: number) {
  const profile = new SpeedProfile(tenMetres());
  const station = profile.track.distance.findIndex((distance) => distance >= metres);
  profile.extendTo(station);
  profile.delayUntil(profile.time[station] + seconds, 0);
  const timed = finishProfile(profile);
  return {
    timed,
    speedThere: Math.sqrt(timed.speedSquared[station]),
    slowest: Math.min(...timed.speedSquared.slice(25, station)),
  };
}

describe('a speed profile', () => {
  it('speeds up, cruises and brakes in four knots', () => {
    const knots = trajectoryOf(finishProfile(new SpeedProfile(tenMetres())));
    expect(knots.map(({ t, x, v = NaN }) => [t, x, v].map((value) => Number(value.toFixed(9))))).toEqual([
      [0, 0, 0],
      [2, 1, 1],
      [10, 9, 1],
      [12, 10, 0],
    ]);
  });

  it('takes a short delay without stopping, and loses no more than the delay', () => {
    const { timed, speedThere, slowest } = delayedAt(6, 0.7);
    expect(timed.cost).toBeCloseTo(12.7, 2);
    expect(speedThere).toBeCloseTo(1, 6);
    expect(slowest).toBeGreaterThan(0.1);
  });

  it('stands early for a long delay, so as to pass the spot at full speed', () => {
    const { timed, speedThere, slowest } = delayedAt(6, 9);
    expect(timed.cost).toBeCloseTo(21, 6);
    expect(speedThere).toBeCloseTo(1, 6);
    expect(slowest).toBe(0);
  });

  it('keeps every limit and every delay, whatever is asked of it', () => {
    const request = fc.record({
      skip: fc.integer({ min: 1, max: 40 }),
      lose: fc.nat(3000),
      promiseBack: fc.nat(60),
    });
    fc.assert(
      fc.property(
        fc.array(request, { maxLength: 12 }),
        fc.constantFrom(0.3, 2, Infinity),
        (requests, maxAccel) => {
          // prettier-ignore
          const track = trackThrough([[0, 0], [4, 0], [7, 0], [7, 0.03], [9, 2]], { maxAccel });
          const profile = new SpeedProfile(track);
          const notBefore = new Map<number, number>();
          const promised = new Map<number, number>();
          for (const { skip, lose, promiseBack } of requests) {
            const station = Math.min(track.cellCount - 2, profile.reached + skip);
            profile.extendTo(station);
            profile.promise(Math.max(0, station - 1 - promiseBack));
            promised.set(profile.promised, promised.get(profile.promised) ?? profile.time[profile.promised]);
            notBefore.set(station, profile.time[station] + lose / 1000);
            profile.delayUntil(profile.time[station] + lose / 1000, 0);
          }
          const timed = finishProfile(profile);
          for (const [station, time] of notBefore) expect(timed.time[station]).toBeGreaterThan(time - 1e-8);
          for (const [station, time] of promised) expect(timed.time[station]).toBe(time);
          expect(timed.cost).toBeGreaterThan(freeFlowTime(track.route, track.robot) - 1e-9);
          const scenario = {
            map: { kind: 'shapes', bounds: [-1, -1, 11, 4], obstacles: [] },
            robots: [track.robot],
          } as const;
          const plan = { robots: [{ id: track.robot.id, trajectory: trajectoryOf(timed) }] };
          expect(verifyPlan(scenario, plan).violations).toEqual([]);
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});
