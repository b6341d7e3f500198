import type { Plan } from '@fleetweave/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatPlan } from './format-plan.js';

describe('formatPlan', () => {
  it('writes JSON that reads back to the last bit, whatever the robots are called', () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const knot = fc.record(
      { t: number, x: number, y: number, theta: number, v: number },
      { requiredKeys: ['t', 'x', 'y', 'theta'] },
    );
    const robot = fc.record({
      id: fc.oneof(fc.string(), fc.constant('},{')),
      cost: number,
      trajectory: fc.array(knot),
    });
    fc.assert(
      fc.property(fc.array(robot), (robots) => {
        expect(JSON.parse(formatPlan({ kind: 'run', robots }))).toEqual({ version: 1, kind: 'run', robots });
      }),
      { seed: 1 },
    );
  });

  it('puts the verdict first, and each knot on a line of its own', () => {
    const trajectory = [0, 1].map((t) => ({ t, x: t, y: 0, theta: 0 }));
    const plan: Plan = {
      robots: [{ id: 'a', trajectory }],
      version: 1,
      kind: 'plan',
      status: 'timeout',
      reason: 'Slow.',
      strategy: 'auto',
      seed: 1,
      metrics: { planningMs: 5 },
    };
    const lines = formatPlan(plan).split('\n');
    expect(lines[3]).toBe('  "status": "timeout",');
    expect(lines.slice(-7)).toEqual([
      '    {"id":"a","trajectory":[',
      '      {"t":0,"x":0,"y":0,"theta":0},',
      '      {"t":1,"x":1,"y":0,"theta":0}',
      '    ]}',
      '  ]',
      '}',
      '',
    ]);
  });
});
