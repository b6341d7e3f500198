import type { Bounds, Sampler } from '@fleetweave/core';
import {
  bodyChecker,
  bodyOf,
  indexFloor,
  runSearch,
  se2Space,
  seededRandom,
  stepBudget,
} from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import { expect, it } from 'vitest';
import { defaultPlanner, rrtConnect, type Planner } from './index.js';
import { sampleSource } from './sample-source.js';
import { discProblem } from './testing/problems.js';

it('leaves a small trap in a large map, which plain RRT-Connect hardly sees', () => {
  const walls = [
    rectangle(-5, -5, 5, -4),
    rectangle(-5, 4, 5, 5),
    rectangle(-5, -4, -4, 4),
    rectangle(4, -4, 5, -0.6),
    rectangle(4, 0.6, 5, 4),
  ];
  const lips = [rectangle(1, 0.6, 4, 1), rectangle(1, -1, 4, -0.6)];
  const bounds: Bounds = [-100, -100, 100, 100];
  const floor = indexFloor({
    kind: 'shapes',
    bounds,
    obstacles: [...walls, ...lips].map((polygon) => ({ polygon })),
  });
  const body = bodyOf({ shape: { kind: 'polygon', points: rectangle(-0.7, -0.35, 0.7, 0.35) }, margin: 0 });
  const problem = {
    space: se2Space(bounds),
    checker: bodyChecker(floor, body),
    start: [2, -3, 0],
    goal: [-20, 0, 0],
  };
  const statusOf = (planner: Planner): string =>
    runSearch(planner.search(problem, { random: seededRandom(1), budget: stepBudget(12_000) })).status;
  expect(statusOf(defaultPlanner())).toBe('solved');
  expect(statusOf(rrtConnect())).toBe('timeout');
});

it('gives three samples in four to the chosen sampler, however seldom it succeeds', () => {
  const seldom: Sampler = (_space, _checker, random) => (out) => out.fill(1)[0] === 1 && random() < 0.01;
  const draw = sampleSource(discProblem(), { random: seededRandom(1), sampler: seldom });
  const state = new Float64Array(2);
  const marks = Array.from({ length: 4000 }).flatMap(() => (draw(state) ? [state[0]] : []));
  expect(marks.filter((mark) => mark === 1).length / marks.length).toBeCloseTo(3 / 4, 1);
});
