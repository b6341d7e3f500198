import { seededRandom, stepBudget, type State } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { rrtStar } from '../optimal/rrt-star.js';
import { pathLength } from '../path.js';
import type { Planner, Problem } from '../planner.js';
import { discProblem, isDrivable, solve } from '../testing/problems.js';
import { rrtConnect } from '../trees/rrt-connect.js';
import { improvePath } from './improve-path.js';

const problem = discProblem();
const MOST_STEPS = 5000;

function improve(effort: Parameters<typeof improvePath>[2], planner: Planner, trip: Problem = problem) {
  const first = solve(planner, trip);
  const search = { random: seededRandom(2), budget: stepBudget(Infinity) };
  const paths: (readonly State[])[] = [];
  const stages = new Set<string>();
  let steps = 0;
  for (const step of improvePath(trip, first, effort, planner, search)) {
    if ('stage' in step) stages.add(step.stage);
    else paths.push(step);
    if (++steps === MOST_STEPS) break;
  }
  return { first, paths, stages, hasEnded: steps < MOST_STEPS };
}

it('leaves the first path alone at the least effort', () => {
  expect(improve('first', rrtConnect())).toMatchObject({ paths: [], hasEnded: true });
});

it('yields ever shorter free paths, and ends when shortcuts bring nothing', () => {
  const { first, paths, hasEnded } = improve('balanced', rrtConnect());
  const lengths = [first.path, ...paths].map((path) => pathLength(problem.space, path));
  expect(hasEnded).toBe(true);
  expect(lengths).toEqual(lengths.toSorted((a, b) => b - a));
  expect(lengths.at(-1)).toBeLessThan(0.95 * first.length);
  expect(paths.every((path) => isDrivable(problem, path))).toBe(true);
});

it('resumes the search of an optimal planner', () => {
  expect(improve('balanced', rrtStar()).stages).toContain('searching on');
});

it('restarts any other planner at full effort, until the caller stops', () => {
  const { stages, hasEnded } = improve('full', rrtConnect());
  expect(stages).toContain('searching afresh');
  expect(hasEnded).toBe(false);
});

it('ends at full effort once the path is the direct motion', () => {
  const { paths, hasEnded } = improve('full', rrtConnect(), { ...problem, goal: [2, 8] });
  expect(hasEnded).toBe(true);
  expect(paths.at(-1)).toHaveLength(2);
});
