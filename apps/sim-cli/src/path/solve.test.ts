import { defineScenario, InputError, type RobotSpec, type State } from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import { controlEst, controlRrt, prm, rrtConnect, type Planner } from '@fleetweave/planners';
import { assert, describe, expect, it } from 'vitest';
import type { BodyProblem } from './problems/body-problem.js';
import { floorProblemOf } from './problems/floor-problem.js';
import { solve, type Solved, type SolveOptions } from './solve.js';

const footprint = [
  [-0.6, -0.2],
  [0.6, -0.2],
  [0.6, 0.2],
  [-0.6, 0.2],
];
const OPTIONS: SolveOptions = { planner: rrtConnect(), effort: 'balanced', timeLimit: 60, seed: 1 };

function roundAPillar(robot: RobotSpec, radius = 2): BodyProblem {
  const map = { bounds: [0, 0, 16, 10], obstacles: [{ circle: { center: [8, 5], radius } }] };
  return floorProblemOf(
    defineScenario({ map, robots: [{ id: 'a', start: [1, 5], goal: [14, 5, 1], ...robot }] }),
  );
}

async function solved(body: BodyProblem, options: Partial<SolveOptions> = {}): Promise<Solved> {
  const result = await solve(body, { ...OPTIONS, ...options });
  assert(result.status === 'solved', 'reason' in result ? result.reason : '');
  return result;
}

function legsOf(path: readonly State[]): { length: number; turn: number; slip: number }[] {
  return path.slice(1).map(([x, y, theta], at) => {
    const [dx, dy] = [x - path[at][0], y - path[at][1]];
    const slip = Math.abs(wrapAngle(Math.atan2(dy, dx) - theta));
    return { length: Math.hypot(dx, dy), turn: Math.abs(wrapAngle(theta - path[at][2])), slip };
  });
}

describe('a path on a floor', () => {
  it.each(['holonomic', 'differential'] as const)(
    'is taut, and made of places, for a %s disc',
    async (drive) => {
      const { path, posed } = await solved(roundAPillar({ radius: 0.5, drive }));
      expect(path.every((state) => state.length === 2)).toBe(true);
      const taut = [7, 6].reduce(
        (sum, way) => sum + Math.sqrt(way ** 2 - 6.25) + 2.5 * Math.asin(2.5 / way),
        0,
      );
      expect(posed.lengthOf(path) / taut).toBeGreaterThan(1);
      expect(posed.lengthOf(path) / taut).toBeLessThan(1.01);
    },
  );

  it('is spins and runs along the heading for a differential body', async () => {
    const { path } = await solved(roundAPillar({ footprint, drive: 'differential', reverse: false }));
    for (const { length, turn, slip } of legsOf(path)) expect(length < 1e-6 || turn + slip < 1e-6).toBe(true);
  });

  it.each([{ footprint }, { radius: 0.4 }])('is short chords of wide arcs for a car: %j', async (shape) => {
    const { path } = await solved(
      roundAPillar({ ...shape, drive: 'car', minTurnRadius: 1.5, reverse: false }),
    );
    expect([...path[path.length - 1]]).toEqual([14, 5, 1]);
    for (const { length, turn, slip } of legsOf(path)) {
      expect(turn).toBeLessThan((1.001 * length) / 1.5 + 1e-6);
      expect(slip).toBeLessThan(0.016);
    }
  });

  it('makes no needless last turn when any heading will do', async () => {
    const { path } = await solved(roundAPillar({ footprint, drive: 'differential', goal: [4, 5] }));
    expect(path.map((state) => [...state]).flat()).toEqual([1, 5, 0, 4, 5, 0]);
  });

  it.each(['holonomic', 'differential', 'car'] as const)(
    'stays put when a %s body is at its goal',
    async (drive) => {
      const steering = drive === 'car' ? { drive, minTurnRadius: 1 } : { drive };
      for (const goal of [
        [1, 5],
        [1, 5, 0],
      ]) {
        const { path } = await solved(roundAPillar({ footprint, ...steering, goal }));
        expect(path.map(String)).toEqual(['1,5,0', '1,5,0']);
      }
    },
  );

  it.each([controlRrt(), controlEst()])('comes with its controls from $name', async (planner) => {
    const result = await solved(roundAPillar({ radius: 0.3, drive: 'differential' }), { planner });
    expect(result.controls).toHaveLength(result.path.length - 1);
    await expect(solve(roundAPillar({ radius: 0.3 }), { ...OPTIONS, planner })).rejects.toThrow(InputError);
  });

  it('is proved not to exist when no gap is wide enough', async () => {
    const result = await solve(roundAPillar({ radius: 0.3 }, 4.41), OPTIONS);
    expect(result).toMatchObject({ status: 'infeasible', reason: expect.stringContaining('"a"') as string });
  });
});

it('shortens with more effort, and reports the work of the first path', async () => {
  const body = roundAPillar({ radius: 0.3 });
  const first = await solved(body, { planner: prm(), effort: 'first' });
  const balanced = await solved(body, { planner: prm() });
  expect(balanced.cost).toBeLessThan(first.cost);
  expect(balanced).toMatchObject({ states: first.states, collisionChecks: first.collisionChecks });
});

it('ends with the best path so far when it is stopped', async () => {
  const stop = new AbortController();
  const costs: number[] = [];
  const onPath = (_: number, cost: number): void => {
    if (costs.push(cost) === 3) stop.abort();
  };
  const { cost } = await solved(roundAPillar({ radius: 0.3 }), {
    effort: 'full',
    signal: stop.signal,
    onPath,
  });
  expect(costs).toHaveLength(3);
  expect(cost).toBe(Math.min(...costs));
});

describe('the last check', () => {
  const arm: BodyProblem = {
    kind: 'arm',
    map: {
      kind: 'shapes',
      bounds: [-2, -2, 2, 2],
      obstacles: [{ circle: { center: [0.9, 0], radius: 0.01 } }],
    },
    arm: { base: [0, 0], radius: 0.01, links: [{ length: 1 }] },
    start: [-1],
    goal: [1],
  };
  const claiming = (path: number[][]): Planner => ({
    name: 'careless',
    *search() {
      yield { stage: 'guessing' };
      return { status: 'solved', path: path.map((state) => Float64Array.from(state)), length: 1, states: 2 };
    },
  });

  it.each([
    [
      roundAPillar({ radius: 0.3 }),
      [
        [1, 5],
        [14, 5],
      ],
      /overlaps/,
    ],
    [
      roundAPillar({ radius: 0.3 }),
      [
        [1, 5],
        [2, 5],
      ],
      /goal/,
    ],
    [arm, [[-1], [1]], /collides/],
    [arm, [[-1], [-2]], /goal/],
  ])('catches a path that collides or stops short (%#)', async (body, path, reason) => {
    const result = await solve(body, { ...OPTIONS, effort: 'first', planner: claiming(path) });
    expect(result).toMatchObject({ status: 'invalid', reason: expect.stringMatching(reason) as string });
  });
});
