import { defineScenario, seededRandom, type GridMap, type Knot } from '@fleetweave/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packReplay, unpackReplay } from './packed-replay.js';
import { packTrajectories, unpackTrajectories } from './packed-trajectories.js';
import { replayOf, type Replay } from './replay.js';

const replay: Replay = replayOf({
  scenario: defineScenario({
    version: 1,
    map: { bounds: [0, 0, 9, 4], obstacles: [{ circle: { center: [4, 2], radius: 0.5 } }] },
    robots: [{ id: 'größe-🤖', radius: 0.3, maxAccel: 2, start: [1, 1], goal: [8, 3] }],
  }),
  plan: {
    version: 1,
    kind: 'plan',
    status: 'timeout',
    reason: 'Out of time.',
    strategy: 'auto',
    seed: 1,
    metrics: { planningMs: 5 },
    robots: [],
  },
});

function gridOf(width: number, height: number, isBlocked: (cell: number) => boolean): GridMap {
  const blocked = new Uint8Array(width * height).map((_, cell) => Number(isBlocked(cell)));
  return { kind: 'grid', width, height, resolution: 0.05, origin: { x: -3, y: 2, theta: 0.4 }, blocked };
}

describe('a packed replay', () => {
  it('comes back whole, with limits that do not apply still infinite', () => {
    const back = unpackReplay(packReplay(replay));
    expect(back).toMatchObject({ title: replay.title, map: replay.map, outcome: replay.outcome });
    expect(back.tracks[0].robot).toEqual(replay.tracks[0].robot);
    expect(back.tracks[0].robot.maxTurnRate).toBe(Infinity);
  });

  it('keeps every cell of a grid whose size is no multiple of eight', () => {
    const random = seededRandom(1);
    const map = gridOf(37, 11, () => random() < 0.5);
    expect(unpackReplay(packReplay({ ...replay, map })).map).toEqual(map);
  });

  it('holds a 4000 by 4000 grid of racks in under 100 kB', () => {
    const map = gridOf(4000, 4000, (cell) => cell % 400 > 80 && (cell / 4000) % 120 < 30);
    expect(packReplay({ ...replay, map }).outline.length).toBeLessThan(100_000);
  });

  it('keeps every knot to a millionth, however far from the origin, and a missing speed missing', () => {
    const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const knot: fc.Arbitrary<Knot> = fc.record(
      {
        t: within(0, 1e5),
        x: within(-1e7, 1e7),
        y: within(-1e7, 1e7),
        theta: within(-7, 7),
        v: within(0, 9),
        curvature: within(-50, 50),
      },
      { requiredKeys: ['t', 'x', 'y', 'theta'] },
    );
    const survives = fc.property(fc.array(fc.array(knot)), (trajectories) => {
      const back = unpackTrajectories(packTrajectories(trajectories));
      expect(back.map(({ length }) => length)).toEqual(trajectories.map(({ length }) => length));
      const knots = back.flat();
      trajectories.flat().forEach((original, index) => {
        expect(knots[index].v === undefined).toBe(original.v === undefined);
        for (const field of ['t', 'x', 'y', 'theta', 'v', 'curvature'] as const) {
          expect(Math.abs((knots[index][field] ?? 0) - (original[field] ?? 0))).toBeLessThan(1e-6);
        }
      });
    });
    fc.assert(survives, { seed: 1 });
  });
});
