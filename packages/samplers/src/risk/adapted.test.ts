import { bodyChecker, bodyOf, bodyRisk, euclideanSpace, indexFloor } from '@fleetweave/core';
import { defineMap, Field, normalBelow } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { bridge } from '../bridge.js';
import { gaussian } from '../gaussian.js';
import { drawFrom, shareOf, type Scene } from '../testing/draw.js';
import { uniform } from '../uniform.js';
import { adaptedBridge, adaptedGaussian, adaptedUniform } from './adapted.js';

const robot = { shape: { kind: 'disc', radius: 0.2 }, margin: 0 } as const;

function sceneOf(obstacles: object[], knowsRisk = true): Scene {
  const map = defineMap(new Field({ bounds: [0, 0, 10, 4], obstacles }));
  const checker = {
    ...bodyChecker(indexFloor(map), bodyOf(robot)),
    risk: knowsRisk ? bodyRisk(map, robot) : undefined,
  };
  return { space: euclideanSpace([0.2, 0.2], [9.8, 3.8]), checker };
}

/** Two like gaps between round pillars: an uncertain one at x = 2.5, and a certain one at 7.5. */
const PILLARS = [2.5, 7.5].flatMap((x) =>
  [0.7, 3.3].map((y) => ({ circle: { center: [x, y], radius: 1 }, sigma: x < 5 ? 0.5 : 0 })),
);

it('keeps a state as often as it is free', () => {
  const scene = sceneOf([{ circle: { center: [5, 2], radius: 1 }, sigma: 0.4 }]);
  const [plain, adapted] = [uniform(), adaptedUniform()].map((sampler) => drawFrom(sampler, scene, 60_000));
  for (const gap of [-0.2, 0.1, 0.4, 0.7]) {
    const [all, kept] = [plain, adapted].map(
      (states) => states.filter(([x, y]) => Math.abs(Math.hypot(x - 5, y - 2) - 1.2 - gap) < 0.1).length,
    );
    if (gap < 0) expect(kept).toBe(0);
    else expect(Math.abs(kept / all - normalBelow(gap / 0.4))).toBeLessThan(0.05);
  }
});

describe.each([
  ['Gaussian', adaptedGaussian({ spread: 0.5 }), gaussian({ spread: 0.5 })],
  ['bridge', adaptedBridge({ spread: 1 }), bridge({ spread: 1 })],
])('the adapted %s sampler', (_, adapted, plain) => {
  it('stays by the obstacles, and favours the certain ones', () => {
    const scene = sceneOf(PILLARS);
    const states = drawFrom(adapted, scene, 40_000);
    const gapAt = ([x, y]: Float64Array): number =>
      Math.min(...PILLARS.map(({ circle: { center } }) => Math.hypot(x - center[0], y - center[1]) - 1.2));
    expect(states.every((state) => scene.checker.isFree(state))).toBe(true);
    expect(shareOf(states, (state) => gapAt(state) < 1)).toBeGreaterThan(0.95);
    expect(shareOf(states, ([x]) => x > 5)).toBeGreaterThan(0.58);
  });

  it('is the plain one on a certain map', () => {
    const scene = sceneOf(PILLARS, false);
    expect(drawFrom(adapted, scene, 500)).toEqual(drawFrom(plain, scene, 500));
  });
});
