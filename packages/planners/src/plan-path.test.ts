import { InputError } from '@fleetweave/core';
import { assert, expect, it } from 'vitest';
import {
  controlEst,
  controlRrt,
  est,
  planPath,
  prm,
  rpp,
  rrt,
  rrtConnect,
  sbl,
  srt,
  unicycleModel,
} from './index.js';
import { discProblem, isDrivable, plankProblem } from './testing/problems.js';

it('shortens a path to within 2% of the taut one', () => {
  // Two tangents to the circle of radius 0.3 about the door post, and the arc between them.
  const reach = Math.hypot(3, 5);
  const taut = 2 * Math.sqrt(reach ** 2 - 0.09) + 0.6 * (Math.atan2(5, 3) + Math.asin(0.3 / reach));
  const result = planPath(discProblem(), { shortcuts: 1000 });
  assert(result.status === 'solved');
  expect(result.length).toBeGreaterThan(taut);
  expect(result.length).toBeLessThan(1.02 * taut);
});

it('rounds the corners when asked', () => {
  const [sharp, round] = [false, true].map((smooth) => planPath(discProblem(), { shortcuts: 0, smooth }));
  assert(sharp.status === 'solved' && round.status === 'solved');
  expect(round.length).toBeLessThan(sharp.length);
  expect(isDrivable(discProblem(), round.path)).toBe(true);
});

it('leaves a path as its controls drive it', () => {
  const result = planPath({ ...plankProblem(), dynamics: unicycleModel() }, { planner: controlRrt() });
  assert(result.status === 'solved');
  expect(result.controls).toHaveLength(result.path.length - 1);
});

it('gives up on a sealed room when its time is up', () => {
  expect(planPath(discProblem(0.1), { timeLimit: 0.02 }).status).toBe('timeout');
});

it('refuses options that make no sense', () => {
  const mistakes = [
    () => planPath(discProblem(), { shortcuts: Infinity }),
    () => planPath(discProblem(), { timeLimit: NaN }),
    () => prm({ neighbours: 0.5 }),
    () => rrtConnect({ range: -1 }),
    () => rrtConnect({ pairing: 'connect' as never }),
    () => rrt({ goalBias: 1 }),
    () => est({ weights: 'dense' as never }),
    () => sbl({ range: NaN }),
    () => rpp({ walks: 0 }),
    () => srt({ trees: 1.5 }),
    () => controlRrt({ tolerance: 0 }),
    () => controlEst({ steps: -1 }),
  ];
  for (const mistake of mistakes) expect(mistake).toThrow(InputError);
});

it('refuses a bad number of shortcuts before it searches', () => {
  expect(() => planPath(discProblem(0.1), { shortcuts: -1 })).toThrow(/shortcuts is -1/);
});
