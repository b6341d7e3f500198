import { describe, expect, it } from 'vitest';
import { pretendThreads } from '../../testing/pretend-threads.js';
import { Crew } from './crew.js';
import { serveWork } from './serve-work.js';
import type { Threads } from '../../model/threads.js';
import type { WorkKind } from './work.js';

const mixing: WorkKind<number, number, number, number> = {
  name: 'mixing',
  replicate: (state) => ({
    apply: (update) => (state = update),
    *attempt(task) {
      yield { stage: 'mixing' };
      return (31 * state + task) % 1009;
    },
  }),
};

const threadsOf = (count: number, kind = mixing) =>
  pretendThreads(count, (port) => {
    serveWork(port, [kind]);
  });

async function mix(threads: Threads | undefined, rounds = 20): Promise<number[]> {
  let state = 1;
  const replica = mixing.replicate(state);
  const crew = new Crew({ kind: mixing, replica, snapshot: () => state, threads, soloRounds: 3 });
  const seen: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const working = crew.round([1, 2, 3, 4, 5]);
    let step = await working.next();
    while (!step.done) step = await working.next();
    seen.push(...step.value);
    crew.apply((state = step.value[round % 5]));
  }
  crew.close();
  return seen;
}

describe('a crew', () => {
  it.each([2, 3, 16])('gets the same results on %i threads as on one, and closes them', async (count) => {
    const threads = threadsOf(count);
    expect(await mix(threads)).toEqual(await mix(undefined));
    const others = Math.min(count, 5) - 1;
    expect(threads.tally).toMatchObject({ started: others, closed: others });
    expect(threads.tally.replies).toBeGreaterThan(10 * others);
  });

  it('starts no thread for short work', async () => {
    const threads = threadsOf(4);
    await mix(threads, 3);
    expect(threads.tally.started).toBe(0);
  });

  it('does not wait for a thread that never starts', async () => {
    expect(await mix(pretendThreads(2, () => undefined))).toEqual(await mix(undefined));
  });

  it('takes over the tasks of a thread that fails', async () => {
    const attempt = () => {
      throw new Error('Out of memory');
    };
    const threads = threadsOf(3, { name: 'mixing', replicate: () => ({ apply: () => undefined, attempt }) });
    expect(await mix(threads)).toEqual(await mix(undefined));
    expect(threads.tally.closed).toBe(2);
  });
});
