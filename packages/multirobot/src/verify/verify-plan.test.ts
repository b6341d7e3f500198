import { defineScenario, InputError, type Knot, type Scenario } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../testing/ascii-floor.js';
import { verifying, verifyPlan, type VerifyOptions } from './verify-plan.js';

type Row = readonly [t: number, x: number, y: number, theta?: number, v?: number, curvature?: number];

function knots(...rows: Row[]): Knot[] {
  return rows.map(([t, x, y, theta = 0, v, curvature]) => ({ t, x, y, theta, v, curvature }));
}

function verify(scenario: Scenario, fleet: Record<string, Knot[]>, options?: VerifyOptions) {
  const robots = Object.entries(fleet).map(([id, trajectory]) => ({ id, trajectory }));
  return verifyPlan(scenario, { robots }, options).violations;
}

function kinds(...args: Parameters<typeof verify>): string[] {
  return verify(...args).map(({ kind }) => kind);
}

describe('verifyPlan', () => {
  const crossing = asciiFloor(`
    #B#
    a.A
    #b#
  `);
  const a = knots([0, 0.5, 1.5], [2, 2.5, 1.5]);
  const b = knots([0, 1.5, 0.5], [1, 1.5, 0.5], [3, 1.5, 2.5]);

  it('accepts a legal plan, whatever the order of its robots', () => {
    const robots = [
      { id: 'b', trajectory: b },
      { id: 'a', trajectory: a },
    ];
    expect(verifyPlan(crossing, { robots })).toEqual({ valid: true, violations: [] });
  });

  it('names the robots, and the time and place at which they first overlap', () => {
    const [collision, ...others] = verify(crossing, { a, b: knots([0, 1.5, 0.5], [2, 1.5, 2.5]) });
    expect(collision).toMatchObject({ kind: 'collision', robots: ['a', 'b'] });
    expect(collision.time).toBeCloseTo(1 - 0.699 / Math.SQRT2, 3);
    expect(collision.message).toBe('At 0.506 s, near (1.25, 1.25), "a" and "b" collide.');
    expect(others).toEqual([]);
  });

  it('gives the moment at which a robot that is speeding up meets a wall', () => {
    const [hit] = verify(asciiFloor('a.#A'), { a: knots([0, 0.5, 0.5, 0, 0], [6, 3.5, 0.5]) });
    expect(hit.kind).toBe('obstacle');
    expect(hit.time).toBeCloseTo(6 * Math.sqrt(1.151 / 3), 3);
    expect(hit.x).toBeCloseTo(1.651, 3);
  });

  it('reports robots that are missing, unknown or listed twice', () => {
    const robots = ['a', 'a', 'z'].map((id) => ({ id, trajectory: a }));
    expect(verifyPlan(crossing, { robots }).violations.map(({ message }) => message)).toEqual([
      'The plan lists "a" more than once.',
      'The plan moves "z", which the scenario does not have.',
      'The plan has no trajectory for "b".',
    ]);
  });

  it.each(['t', 'x', 'y', 'theta', 'v', 'curvature'])(
    'refuses a knot whose %s is not a finite number',
    (field) => {
      for (const value of [NaN, Infinity]) {
        const [violation] = verify(crossing, { a: [a[0], { ...a[1], [field]: value }], b });
        expect(violation.kind).toBe('malformed');
        expect(violation.message).toContain(`${field} = ${value}`);
      }
    },
  );

  it('refuses a trajectory without knots', () => {
    expect(kinds(crossing, { a: [], b })).toEqual(['malformed']);
  });

  it('judges a run by every rule but the last pose and speed', () => {
    const scenario = asciiFloor('a...A', { defaults: { maxAccel: 1 } });
    const runTo = (x: number) => [{ id: 'a', trajectory: knots([0, 0.5, 0.5, 0, 0], [2, x, 0.5]) }];
    expect(verifyPlan(scenario, { kind: 'run', robots: runTo(1.5) }).valid).toBe(true);
    expect(verifyPlan(scenario, { kind: 'plan', robots: runTo(1.5) }).violations).toHaveLength(2);
    expect(verifyPlan(scenario, { kind: 'run', robots: runTo(2) }).valid).toBe(false);
  });

  it('measures how deep a sharp corner is in a wall, also at the seam between two cells', () => {
    const footprint = [[-0.3, -0.05], [0.4, 0], [-0.3, 0.05]]; // prettier-ignore
    const scenario = asciiFloor('a#\n.#', { defaults: { footprint } });
    const poke = (depth: number) => knots([0, 0.5, 1.5], [1, 0.6 + depth, 1], [2, 0.5, 1.5]);
    expect(kinds(scenario, { a: poke(0.0011) })).toEqual(['obstacle']);
    expect(kinds(scenario, { a: poke(0.0009) })).toEqual([]);
  });

  it('lists at most a hundred violations, in order of time, and works in slices', () => {
    const robots = Array.from({ length: 200 }, (_, id) => ({ id, start: [id + 1, 1] }));
    const scenario = defineScenario({ map: { bounds: [0, 0, 202, 9] }, defaults: { radius: 0.4 }, robots });
    const huddle = robots.map(({ id }) => ({
      id: `${id}`,
      trajectory: Array.from({ length: 41 }, (_, at) => {
        const part = 1 - Math.abs(at - 20) / 20;
        return { t: 10 * at, x: (id + 1) * (1 - part) + 100 * part, y: 1, theta: 0 };
      }),
    }));
    expect(verifying(scenario, { robots: huddle }).next().done).toBe(false);
    const times = verifyPlan(scenario, { robots: huddle }).violations.map(({ time }) => time);
    expect(times).toHaveLength(100);
    expect(times).toEqual(times.toSorted((early, late) => early - late));
  });

  describe('comes to an end', () => {
    const box = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]; // prettier-ignore

    it.each([0, 0.001])('for boxes that slide along each other and the walls, %d m deep', (depth) => {
      const { map, robots } = asciiFloor('a.......A\nB.......b', { defaults: { footprint: box } });
      const scenario = { map, robots: robots.map((robot) => ({ ...robot, margin: depth / 2 })) };
      const fleet = {
        a: knots([0, 0.5, 1.5, 0, 0], [16, 8.5, 1.5]),
        b: knots([0, 8.5, 0.5, 0, 1], [16, 0.5, 0.5]),
      };
      expect(kinds(scenario, fleet)).toEqual([]);
    });

    it.each([0, 0.001])('for a box that circles a pillar, %d m deep', (depth) => {
      const pillar = (radius: number) => ({ circle: { center: [0, 0], radius } }) as const;
      const map = { kind: 'shapes', bounds: [-9, -9, 9, 9], obstacles: [pillar(1.5 + depth)] } as const;
      const { robots } = defineScenario({
        map: { bounds: map.bounds },
        robots: [{ id: 'a', footprint: box, start: [0, -2], goal: [2, 0] }],
      });
      expect(kinds({ map, robots }, { a: knots([0, 0, -2, 0, 0, 0.5], [9, 2, 0, Math.PI / 2]) })).toEqual([]);
    });

    it('for absurd times and distances', () => {
      const late = knots([0, 1.5, 0.5], [1e15, 1.5, 0.5], [1e15 + 2, 1.5, 2.5], [1e300, 1.5, 2.5]);
      expect(kinds(crossing, { a, b: late })).toEqual([]);
      const far = knots([0, 1.5, 0.5], [1e200, 1e199, 0.5], [2e200, 1.5, 2.5]);
      expect(kinds(crossing, { a, b: far })).toContain('obstacle');
      const leap = knots([0, 1.5, 0.5], [5e-324, 1.5, 2.5]);
      expect(kinds(crossing, { a, b: leap })).toEqual(['speed']);
    });
  });

  describe('with grid moves', () => {
    const options = { moves: 'grid' } as const;
    const room = asciiFloor('..A\na..', { defaults: { maxSpeed: 9, radius: 0.1 } });

    it('accepts runs, waits, and a robot that enters a cell as another leaves', () => {
      expect(kinds(crossing, { a, b }, options)).toEqual([]);
    });

    // prettier-ignore
    it.each<[string, Row[]]>([
      ['between whole seconds', [[0, 0.5, 0.5], [0.5, 0.5, 0.5], [2.5, 2.5, 0.5], [3.5, 2.5, 1.5]]],
      ['off the centre', [[0, 0.5, 0.5], [2, 2.4, 0.5], [3, 2.5, 1.5]]],
      ['neither a row nor a column', [[0, 0.5, 0.5], [3, 2.5, 1.5]]],
      ['neither a row nor a column', [[0, 0.5, 0.5, 0, undefined, -0.2], [2, 2.5, 0.5], [3, 2.5, 1.5]]],
      ['one cell each second', [[0, 0.5, 0.5], [1, 2.5, 0.5], [2, 2.5, 1.5]]],
      ['one cell each second', [[0, 0.5, 0.5], [3, 2.5, 0.5], [4, 2.5, 1.5]]],
      ['one cell each second', [[0, 0.5, 0.5, 0, 0], [2, 2.5, 0.5], [3, 2.5, 1.5]]],
    ])('refuses a move that is otherwise legal: %s', (phrase, rows) => {
      expect(kinds(room, { a: knots(...rows) })).toEqual([]);
      expect(verify(room, { a: knots(...rows) }, options)[0].message).toContain(phrase);
    });

    it('refuses a swap, even of bodies that would miss each other', () => {
      const swap = { a: knots([0, 0.5, 0.5], [1, 1.5, 0.5]), b: knots([0, 1.5, 0.5], [1, 0.5, 0.5]) };
      const corner = (y: number) => [[0, y], [0.1, y], [0, 2 * y]]; // prettier-ignore
      const goals = { a: { goal: [1.5, 0.5] }, b: { goal: [0.5, 0.5] } };
      expect(kinds(asciiFloor('ab', { robots: goals }), swap, options)).toEqual(['collision']);

      const robots = {
        a: { ...goals.a, footprint: corner(0.1) },
        b: { ...goals.b, footprint: corner(-0.1) },
      };
      expect(kinds(asciiFloor('ab', { robots }), swap)).toEqual([]);
      expect(kinds(asciiFloor('ab', { robots }), swap, options)).toEqual(['grid']);
    });

    it('needs a map of cells', () => {
      expect(() => verify(asciiFloor('aA', { map: 'shapes' }), {}, options)).toThrow(InputError);
    });
  });
});
