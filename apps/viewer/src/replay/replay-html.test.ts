import { defineScenario, InputError, type Plan, type RobotPlan } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { replayHtml } from './replay-html.js';

const scenario = defineScenario({
  version: 1,
  map: { bounds: [0, 0, 9, 4], obstacles: [] },
  robots: [{ id: 'a', radius: 0.3, start: [1, 1], goal: [1, 1] }],
});

function planOf(...robots: RobotPlan[]): Plan {
  const metrics = { sumOfCosts: 0, makespan: 0, soloCost: 0, firstPlanMs: 1, planningMs: 1 };
  return { version: 1, kind: 'plan', status: 'solved', strategy: 'auto', seed: 1, metrics, robots };
}

describe('replayHtml', () => {
  it('gives the same page for the same plan, marked with its format version', () => {
    const page = replayHtml({ scenario, plan: planOf() });
    expect(page).toContain('id="fleetweave-data">{"version":1,');
    expect(replayHtml({ scenario, plan: planOf() })).toBe(page);
  });

  it('refuses the plan of another scenario, naming the robot', () => {
    const write = () => replayHtml({ scenario, plan: planOf({ id: 'b', trajectory: [] }) });
    expect(write).toThrow(InputError);
    expect(write).toThrow('robot "b"');
  });

  it.each([NaN, Infinity])('refuses a knot at %d, naming it', (x) => {
    const plan = planOf({ id: 'a', trajectory: [{ t: 0, x, y: 1, theta: 0 }] });
    expect(() => replayHtml({ scenario, plan })).toThrow('Knot 0 of robot "a"');
  });
});
