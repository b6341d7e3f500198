import { runSearch, seededRandom, stepBudget } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { discProblem, isDrivable } from '../testing/problems.js';
import { rrtConnect } from '../trees/rrt-connect.js';
import { paddedSearch } from './padded-search.js';

const problem = discProblem(3);

/** A narrower door stands in for padded walls. */
function searchThrough(paddedDoor: number, samples: number) {
  const options = { random: seededRandom(1), budget: stepBudget(samples) };
  return runSearch(paddedSearch(problem, discProblem(paddedDoor).checker, rrtConnect(), options));
}

it('keeps clear of the pads where they leave a passage', () => {
  const found = searchThrough(0.8, 50_000);
  expect(found.status === 'solved' && isDrivable(discProblem(0.8), found.path)).toBe(true);
});

it('does without the pads where they close the only passage', () => {
  const found = searchThrough(0.5, 50_000);
  expect(found.status === 'solved' && isDrivable(problem, found.path)).toBe(true);
});

it('reports the padded search when the budget ends during it', () => {
  const found = searchThrough(0.5, 1000);
  expect(found.status).toBe('timeout');
  expect(found.states).toBeGreaterThan(100);
});
