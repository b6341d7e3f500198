import { expect, it } from 'vitest';
import { InputError } from './input-error.js';
import { stepBudget, timeBudget, type Budget } from './search.js';

function stepsOf(budget: Budget): number {
  let steps = 0;
  while (!budget.expired()) steps++;
  return steps;
}

it('spends an outer budget through its shares, which end with it', () => {
  const outer = stepBudget(5);
  expect([3, 3, 3].map((steps) => stepsOf(stepBudget(steps, outer)))).toEqual([3, 2, 0]);
});

it('refuses a budget that is no number, and so would never end', () => {
  expect(() => stepBudget(NaN)).toThrow(InputError);
  expect(() => timeBudget(NaN)).toThrow(InputError);
});
