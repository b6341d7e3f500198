import { describe, expect, it } from 'vitest';
import { formatPlan } from './format-plan.js';
import { parsePlan } from './parse-plan.js';

const PLAN = `{ "solver": "theirs", "robots": [{ "id": 0, "colour": "red", "trajectory": [
  { "t": 0, "x": 1, "y": 2, "theta": 0, "v": null, "note": "go" },
  { "t": -1, "x": 3, "y": 2, "theta": 0, "v": 0, "curvature": 0.5 }] }] }`;

describe('parsePlan', () => {
  it("reads another program's plan, and leaves judging it to the verifier", () => {
    const trajectory = [
      { t: 0, x: 1, y: 2, theta: 0 },
      { t: -1, x: 3, y: 2, theta: 0, v: 0, curvature: 0.5 },
    ];
    expect(parsePlan(PLAN)).toStrictEqual({
      kind: 'plan',
      status: 'solved',
      robots: [{ id: '0', trajectory }],
    });
  });

  it('reads a plan that was not found', () => {
    expect(parsePlan('{ "status": "failed", "reason": "No way." }')).toMatchObject({
      reason: 'No way.',
      robots: [],
    });
  });

  it('reads when robots and obstacles come and go', () => {
    const run = {
      kind: 'run',
      status: 'solved',
      obstacles: [{ id: 'spill', circle: { center: [1, 2], radius: 0.5 }, from: 3, until: 4 }],
      robots: [{ id: 'late', from: 2, until: 9, trajectory: [{ t: 0, x: 1, y: 2, theta: 0 }] }],
    } as const;
    expect(parsePlan(formatPlan(run))).toStrictEqual(run);
  });

  it.each([
    ['"id": 0', '"id": 0, "from": 5, "until": 4', 'robots[0].until must be a time from 5 on'],
    ['"solver": "theirs"', '"obstacles": [{ "id": "a", "from": 1 }]', 'needs either a polygon or a circle'],
    ['"x": 3', '"x": "3,5"', 'plan.json:3: robots[0].trajectory[1].x is "3,5", whose comma'],
    ['"x": 3', '"x": 1e999', 'not Infinity'],
    ['"t": 0,', '', 'plan.json:2: robots[0].trajectory[0].t is missing'],
    ['"solver": "theirs"', '"version": 3', 'reads only version 1'],
    ['"solver": "theirs"', '"kind": "rnu"', 'Did you mean "run"?'],
    ['"trajectory"', '"start"', 'this is a scenario'],
  ])('refuses a plan in which %s becomes %s', (good, bad, words) => {
    expect(() => parsePlan(PLAN.replace(good, bad))).toThrow(words);
  });
});
