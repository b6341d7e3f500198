import { describe, expect, it } from 'vitest';
import { prioritized } from '../strategies/prioritized.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { pretendThreads } from '../../testing/pretend-threads.js';
import { AMR, solve } from '../../testing/solve.js';
import { serveThread } from '../../serve-thread.js';

const crossroads = asciiFloor(
  `..aHb.G..
   F.......e
   c..#.#..D
   ....i....
   E..#.#..f
   d.......C
   ..gBhIA..`,
  { defaults: AMR },
);

describe('improvement', () => {
  it('lowers the cost of the first plan, to the same plan on any number of threads', async () => {
    const first = await solve(crossroads, prioritized());
    const alone = await solve(crossroads, prioritized(), { effort: 'balanced' });
    const threads = pretendThreads(3, serveThread);
    const together = await solve(crossroads, prioritized(), { effort: 'balanced', threads });

    expect(alone.metrics.sumOfCosts).toBeLessThan(first.metrics.sumOfCosts);
    expect(together.robots).toEqual(alone.robots);
    expect(threads.tally.replies).toBeGreaterThan(10);
    expect(threads.tally.closed).toBe(threads.tally.started);
  });

  it('stops at once, even at full effort, when nothing could be better', async () => {
    const plan = await solve(asciiFloor('a...A'), prioritized(), { effort: 'full', timeLimit: Infinity });
    expect(plan.metrics.sumOfCosts).toBeCloseTo(4, 9);
  });
});
