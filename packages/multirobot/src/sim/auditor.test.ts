import { defineScenario, runSearch } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { audit, forgetEarlyKnots } from './auditor.js';

const scenario = defineScenario({
  map: { bounds: [0, 0, 20, 4] },
  defaults: { radius: 0.4 },
  robots: [
    { id: 'mover', start: [1, 1] },
    { id: 'stander', start: [1, 3] },
  ],
});

it.each([
  [2, true],
  [1.5, false],
])('judges the late part of a run, with a robot that stands at y = %d', (y, isValid) => {
  const mover = {
    id: 'mover',
    trajectory: [
      { t: 100, x: 5, y: 1, theta: 0 },
      { t: 110, x: 15, y: 1, theta: 0 },
    ],
  };
  const stander = { id: 'stander', trajectory: [{ t: 50, x: 10, y, theta: 0 }] };
  expect(runSearch(audit(scenario, [mover, stander])).valid).toBe(isValid);
});

it('forgets only the knots before the last rest', () => {
  const knots = [0, 1, 0, 1, 1].map((v, t) => ({ t, x: t, y: 0, theta: 0, v }));
  forgetEarlyKnots(knots);
  expect(knots.map(({ t }) => t)).toEqual([2, 3, 4]);
});
