import { runSearch, seededRandom, type State } from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { pathLength } from '../path.js';
import {
  armProblem,
  discProblem,
  isDrivable,
  plankProblem,
  ringProblem,
  solve,
  stripProblem,
} from '../testing/problems.js';
import { rrtConnect } from '../trees/rrt-connect.js';
import { greedyShortcut, shortcut } from './shortcut.js';
import { smoothSpline } from './spline.js';

const through = (...points: number[][]): State[] => points.map((point) => Float64Array.from(point));

describe.each(
  Object.entries({
    'a disc': discProblem(),
    'a plank': plankProblem(),
    'a strip in SE(3)': stripProblem(),
    'an arm': armProblem(),
    'a differential drive': plankProblem({ drive: 'differential', reverse: true, minTurnRadius: 0 }),
    'a Dubins car': plankProblem({ drive: 'car', reverse: false, minTurnRadius: 0.8 }),
    'a one-way space': ringProblem(),
  }),
)('the path of %s', (_, problem) => {
  it('keeps its ends, stays free and grows no longer, however it is smoothed', () => {
    for (const seed of [1, 2]) {
      const { path, length } = solve(rrtConnect(), problem, seed);
      const random = seededRandom(seed);
      for (const search of [
        greedyShortcut(problem, path),
        shortcut(problem, path, { random }),
        smoothSpline(problem, path),
      ]) {
        const smooth = runSearch(search);
        expect([smooth[0], smooth.at(-1)]).toEqual([path[0], path.at(-1)]);
        expect(isDrivable(problem, smooth)).toBe(true);
        expect(pathLength(problem.space, smooth)).toBeLessThan(length + 1e-6);
      }
    }
  });
});

it('goes greedily to the farthest state in sight', () => {
  const path = through([2, 2], [1, 5], [2, 9], [4, 7.5], [6, 7.5], [9, 9], [8, 2]);
  expect(runSearch(greedyShortcut(discProblem(), path))).toEqual(through([2, 2], [4, 7.5], [6, 7.5], [8, 2]));
});

it('follows the quadratic B-spline in the open, with no kink where two curves meet', () => {
  const smooth = runSearch(
    smoothSpline(discProblem(), through([1, 1], [4, 1], [4, 4], [1, 4]), { pieces: 16 }),
  );
  // Its knots are the middles of the motions, and between them it weighs the control points 1 : 6 : 1.
  expect(smooth).toContainEqual(Float64Array.of(4, 2.5));
  expect(smooth).toContainEqual(Float64Array.of((1 + 6 * 4 + 4) / 8, (1 + 6 * 1 + 4) / 8));
  const courses = smooth.slice(1).map(([x, y], at) => Math.atan2(y - smooth[at][1], x - smooth[at][0]));
  const turns = courses.slice(1).map((course, at) => Math.abs(wrapAngle(course - courses[at])));
  expect(Math.max(...turns)).toBeLessThan(0.13);
});

it('draws a curve tighter where the wide one would cut through a wall', () => {
  const path = through([3, 2], [5, 8.6], [7, 2]);
  const problem = discProblem(3);
  const smooth = runSearch(smoothSpline(problem, path));
  expect(smooth).not.toContainEqual(path[1]);
  expect(isDrivable(problem, smooth)).toBe(true);
});

it('leaves a path with no corner alone', () => {
  for (const path of [[], through([1, 1]), through([1, 1], [2, 2])]) {
    expect(runSearch(smoothSpline(discProblem(), path))).toEqual(path);
  }
});
