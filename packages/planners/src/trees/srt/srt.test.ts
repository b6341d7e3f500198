import { expect, it } from 'vitest';
import type { World } from '../../planner.js';
import { discProblem, plankProblem, solve, watch } from '../../testing/problems.js';
import { serveTrees, TreePool, type TreeThread } from './pool.js';
import { srt } from './srt.js';

/** A thread in all but fact. Its replies arrive only at every so many polls. */
function pretendThread(world: World, lag: number): TreeThread {
  const replies: unknown[] = [];
  let post: (message: unknown) => void;
  let polls = 0;
  serveTrees(world, { post: (reply) => replies.push(reply), listen: (onMessage) => (post = onMessage) });
  return {
    post: (message) => {
      post(structuredClone(message));
    },
    poll: () => (++polls % lag === 0 ? structuredClone(replies.shift()) : undefined),
  };
}

it('grows trees from many roots, in rooms that neither end can reach', () => {
  const { states, edges } = watch(
    srt(),
    { ...discProblem(0.1), start: [8, 8], goal: [8, 2], checker: walled() },
    1000,
  );
  expect(states.length - edges.length).toBeGreaterThan(8);
  expect(edges.filter(([[x]]) => x < 5).length).toBeGreaterThan(20);
});

/** The right-hand room is cut in two. */
function walled(): World['checker'] {
  const { checker } = discProblem(0.1);
  return {
    ...checker,
    isMotionFree: (from, to) => from[1] < 5 === to[1] < 5 && checker.isMotionFree(from, to),
  };
}

it.each([discProblem(0.64), plankProblem({ drive: 'car', reverse: false, minTurnRadius: 0.8 })])(
  'gives the same result with quick threads, slow ones, a dead one or none, search after search',
  (problem) => {
    const pools = [[1, 1, 1], [7, 50], [Infinity]].map(
      (lags) => new TreePool(lags.map((lag) => pretendThread(problem, lag))),
    );
    for (const seed of [1, 2]) {
      const alone = watch(srt(), problem, 20_000, seed);
      expect(alone.result.status).toBe('solved');
      for (const pool of pools) expect(watch(srt({ pool }), problem, 20_000, seed)).toEqual(alone);
    }
    expect(pools.map(({ spared }) => spared > 0)).toEqual([true, true, false]);
  },
);

it('refuses a path from threads that were given another world', () => {
  const problem = discProblem(0.1);
  const noWalls = { space: problem.space, checker: { isFree: () => true, isMotionFree: () => true } };
  const pool = new TreePool([pretendThread(noWalls, 1)]);
  expect(() => solve(srt({ pool }), problem)).toThrow(/same space and checker/);
});
