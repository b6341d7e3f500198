import type { Bounds, State } from '@fleetweave/core';
import { bodyChecker, bodyOf, euclideanSpace, indexFloor, se2Space, stepBudget } from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import type { Planner, Problem, SolvedPath } from '../planner.js';
import { discProblem, isDrivable, solve, watch } from '../testing/problems.js';
import { watched } from '../testing/watched.js';
import { afmtStar, fmtStar } from './fmt-star.js';
import { regionFmtStar } from './region-fmt-star.js';
import { rrtStar } from './rrt-star.js';

const box = (...bounds: Bounds) => ({ polygon: rectangle(...bounds) });

/** A disc goes round a pillar: along a tangent, an arc and a tangent. */
const PILLAR: Problem = {
  space: euclideanSpace([0, 0], [10, 10]),
  checker: bodyChecker(
    indexFloor({
      kind: 'shapes',
      bounds: [0, 0, 10, 10],
      obstacles: [{ circle: { center: [5, 5], radius: 1.7 } }],
    }),
    bodyOf({ shape: { kind: 'disc', radius: 0.3 }, margin: 0 }),
  ),
  start: [1, 5],
  goal: [9, 5],
};
const SHORTEST = 2 * Math.sqrt(4 ** 2 - 2 ** 2) + (2 * Math.PI) / 3;

/** A cart in a shed on a wide yard, with a long porch for its only way out. */
const SHED: Problem = {
  space: se2Space([-50, -50, 50, 50]),
  checker: bodyChecker(
    indexFloor({
      kind: 'shapes',
      bounds: [-50, -50, 50, 50],
      obstacles: [
        box(-6, -6, 6, -5),
        box(-6, 5, 6, 6),
        box(-6, -5, -5, 5),
        box(3, -5, 9, -0.55),
        box(3, 0.55, 9, 5),
      ],
    }),
    bodyOf({ shape: { kind: 'polygon', points: box(-0.8, -0.4, 0.8, 0.4).polygon }, margin: 0 }),
  ),
  start: [0, -3, 0],
  goal: [-14, 2, 1.5],
};

/** The first path, and each that so many more steps bring. */
function pathsOf(planner: Planner, problem: Problem, steps: number, seed = 1): SolvedPath[] {
  const first = solve(planner, problem, seed);
  return [first, ...[...(first.improve?.(stepBudget(steps)) ?? [])].filter((step) => 'path' in step)];
}

describe.each([fmtStar(), afmtStar(), regionFmtStar(), rrtStar()])('$name', (planner) => {
  it.each([1, 2])('comes within 2%% of the shortest path unaided, and never below it (seed %i)', (seed) => {
    const paths = pathsOf(planner, PILLAR, 8000, seed);
    const lengths = paths.map(({ length }) => length);
    expect(lengths.length).toBeGreaterThan(1);
    expect(lengths).toEqual(lengths.toSorted((a, b) => b - a));
    expect(Math.min(...lengths)).toBeGreaterThanOrEqual(SHORTEST);
    expect(Math.min(...lengths)).toBeLessThan(1.02 * SHORTEST);
    expect(isDrivable(PILLAR, paths[paths.length - 1].path)).toBe(true);
  });

  it('goes on to a nearer part of a goal region than the first that it saw', () => {
    let draws = 0;
    const draw = (_: unknown, out: State) => {
      out.set(draws++ < 3 ? [1, 9] : [1, 7]);
    };
    const paths = pathsOf(planner, { ...PILLAR, goal: { draw } }, 4000);
    expect(paths[0].length).toBe(4);
    expect(paths[paths.length - 1].length).toBeLessThan(2.2);
  });

  it('takes its search up where it left off, so slices of a budget do what the whole does', () => {
    const first = solve(planner, PILLAR);
    const sliced = [1000, 2000].flatMap((steps) => [...(first.improve?.(stepBudget(steps)) ?? [])]);
    expect(sliced.filter((step) => 'path' in step)).toEqual(pathsOf(planner, PILLAR, 3000).slice(1));
  });
});

describe('marching again', () => {
  const sealed = () => watched(discProblem(0.5));

  it('doubles the samples of afmt-star, and checks no motion twice', () => {
    const problem = sealed();
    const { states } = watch(afmtStar({ samples: 100 }), problem, 2000);
    expect(states.slice(0, 100)).toEqual(watch(afmtStar({ samples: 100 }), sealed(), 100).states);
    expect(states.length).toBeGreaterThan(800);
    const undirected = problem.motions.slice(1).map((ends) => String(ends.toSorted()));
    expect(new Set(undirected).size).toBe(undirected.length);
    const counts = pathsOf(afmtStar({ samples: 100 }), PILLAR, 4000).map(({ states }) =>
      Math.log2((states - 2) / 100),
    );
    expect(counts.length > 2 && counts.every(Number.isInteger)).toBe(true);
  });

  it('gives fmt-star new samples', () => {
    const [early, late] = [100, 1000].map(
      (steps) => watch(fmtStar({ samples: 100 }), sealed(), steps).states,
    );
    expect(late).not.toContainEqual(early[0]);
  });

  it.each([fmtStar, afmtStar])('takes the modified connection as an option', (create) => {
    const [plain, modified] = (['plain', 'modified'] as const).map((connection) => {
      const problem = sealed();
      watch(create({ samples: 100, connection }), problem, 500);
      return problem.motions.length;
    });
    expect(modified).toBeGreaterThan(plain);
  });
});

describe('region-fmt-star', () => {
  it.each([1, 2, 3])('gets out of a bug trap on few states, where uniform samples fail (seed %i)', (seed) => {
    const { states, path } = solve(regionFmtStar(), SHED, seed);
    expect([states < 5000, isDrivable(SHED, path)]).toEqual([true, true]);
    expect(watch(afmtStar(), SHED, 5 * states, seed).result.status).toBe('timeout');
  });

  it('shows the types of its samples, and its regions', () => {
    const seen = new Set<string | undefined>();
    solve(regionFmtStar(), SHED, 1, {
      trace: {
        state: (_, type) => seen.add(type),
        edge: () => seen.add('edge'),
        region: (_centre, _radius, difficulty) => seen.add(difficulty),
      },
    });
    expect(seen).toEqual(
      new Set(['uniform', 'gaussian', 'bridge', 'boosted', 'edge', 'easy', 'normal', 'difficult']),
    );
  });
});

describe('rrt-star', () => {
  it('checks a few motions for each node, of its dozens of neighbours', () => {
    const problem = watched(PILLAR);
    const { states } = solve(rrtStar({ goalBias: 0.001 }), problem);
    expect(states).toBeGreaterThan(300);
    expect(problem.motions.length).toBeLessThan(5 * states);
  });

  it('prunes and rejects what cannot lie on a shorter path', () => {
    const problem = watched({ ...PILLAR, start: [3, 4], goal: [7, 4] });
    const first = solve(rrtStar({ range: 1, goalBias: 0.005 }), problem);
    problem.motions.length = 0;
    const later = [...(first.improve?.(stepBudget(1500)) ?? [])].filter((step) => 'path' in step);
    expect(Math.min(...later.map(({ states }) => states))).toBeLessThan(first.states / 2);
    expect(problem.motions.length).toBeLessThan(1500);
  });
});

it('refuses options that make no sense', () => {
  expect(() => fmtStar({ samples: 0 })).toThrow(/samples is 0/);
  expect(() => afmtStar({ radiusMultiplier: -1 })).toThrow(/radiusMultiplier is -1/);
  expect(() => regionFmtStar({ neighbours: 1.5 })).toThrow(/neighbours is 1.5/);
  expect(() => rrtStar({ goalBias: 1 })).toThrow(/goalBias is 1/);
});
