import { seededRandom } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { discProblem, solve } from '../testing/problems.js';
import { watched } from '../testing/watched.js';
import { est } from './est.js';
import { LazyTrees } from './lazy-trees.js';
import { sbl } from './sbl.js';

it('checks far fewer motions than EST with the same range', () => {
  const [lazy, eager] = [sbl, est].map((planner) => {
    const problem = watched(discProblem(2));
    for (let seed = 1; seed <= 3; seed++) solve(planner({ range: 0.5 }), problem, seed);
    return problem.motions.length;
  });
  expect(lazy).toBeLessThan(eager / 4);
});

it('parts the trees at a blocked motion, and remembers the motions that were free', () => {
  const problem = watched(discProblem());
  const trees = new LazyTrees(problem, seededRandom(1));
  const at = (x: number, y: number) => Float64Array.of(x, y);
  const start = trees.add(at(2, 2), 'outward');
  const beforeWall = trees.add(at(4.6, 7.5), 'outward', start);
  const behindWall = trees.add(at(6, 6), 'outward', beforeWall);
  const twig = trees.add(at(6, 7.5), 'outward', behindWall);
  const goal = trees.add(at(8, 2), 'inward');

  expect(trees.cross(behindWall, goal)).toBeUndefined();
  expect([beforeWall, behindWall, twig].map(({ driven }) => driven)).toEqual(['outward', 'inward', 'inward']);
  expect(trees.cross(beforeWall, twig)).toEqual(
    [start, beforeWall, twig, behindWall, goal].map(({ state }) => state),
  );
  expect(new Set(problem.motions.map(String)).size).toBe(problem.motions.length);
});
