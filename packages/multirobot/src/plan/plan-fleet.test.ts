import { InputError, type RobotPlan } from '@fleetweave/core';
import { firstValueFrom, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { auto } from './strategies/auto.js';
import type { Candidate, Yield, Strategy } from '../model/strategy.js';
import { asciiFloor } from '../testing/ascii-floor.js';
import { planFleet, planning$, plans$ } from './plan-fleet.js';

const lane = asciiFloor('a...A');

/** A plan for `lane`, which breaks the speed limit if it takes under 4 s. */
function taking(seconds: number): Candidate {
  const trajectory = [0, 1].map((end) => ({ t: end * seconds, x: 0.5 + 4 * end, y: 0.5, theta: 0 }));
  return { sumOfCosts: seconds, build: (): RobotPlan[] => [{ id: 'a', trajectory }] };
}

function scripted(steps: Yield[], { endless = false, onClose = () => undefined } = {}): Strategy {
  return {
    name: 'scripted',
    *solve() {
      try {
        yield* steps;
        while (endless) yield { stage: 'thinking' };
        return undefined;
      } finally {
        onClose();
      }
    },
  };
}

describe('planFleet', () => {
  it('never calls a plan solved that fails the verifier', async () => {
    const plan = await planFleet(lane, { strategy: scripted([taking(1)]) });
    expect(plan).toMatchObject({
      status: 'failed',
      robots: [],
      reason: expect.stringContaining('verifier') as string,
    });
  });

  it('keeps the last sound plan when a better one is unsound', async () => {
    const plan = await planFleet(lane, { strategy: scripted([taking(6), taking(1)]) });
    expect(plan).toMatchObject({ status: 'solved', metrics: { sumOfCosts: 6, makespan: 6 } });
  });

  it('stops at the first plan when that is all the effort asked for', async () => {
    const plan = await planFleet(lane, { strategy: scripted([taking(6), taking(5)]), effort: 'first' });
    expect(plan).toMatchObject({ metrics: { sumOfCosts: 6 } });
  });

  it('falls back on the best draft when time runs out', async () => {
    const drafts = [7, 6].map((seconds) => ({ stage: 'polishing', draft: taking(seconds) }));
    const options = {
      strategy: scripted(drafts, { endless: true }),
      effort: 'first',
      timeLimit: Infinity,
    } as const;
    const plan = await planFleet(lane, { ...options, signal: AbortSignal.timeout(50) });
    expect(plan).toMatchObject({ status: 'solved', metrics: { sumOfCosts: 6 } });
  });

  it('takes no draft for the first plan', async () => {
    const strategy = scripted([{ stage: 'polishing', draft: taking(5) }, taking(6)]);
    expect(await planFleet(lane, { strategy, effort: 'first' })).toMatchObject({
      metrics: { sumOfCosts: 6 },
    });
  });

  it('lets a strategy hand part of its problem to a built-in one', async () => {
    const firstOnly: Strategy = {
      name: 'first only',
      async *solve(problem) {
        const [mover, { id, start }] = problem.robots;
        for await (const step of auto().solve({ ...problem, robots: [mover] })) {
          const parked = { id, trajectory: [{ t: 0, ...start }] };
          yield 'build' in step ? { ...step, build: () => [...step.build(), parked] } : step;
        }
        return undefined;
      },
    };
    const plan = await planFleet(asciiFloor('a...A.b'), { strategy: firstOnly });
    expect(plan).toMatchObject({ status: 'solved', strategy: 'first only', metrics: { sumOfCosts: 4 } });
  });

  it('says what the trouble was when time runs out', async () => {
    const strategy = scripted([{ stage: 'thinking', reason: 'Robot a is stuck.' }], { endless: true });
    const plan = await planFleet(lane, { strategy, timeLimit: 0.3 });
    expect(plan).toMatchObject({
      status: 'timeout',
      reason: 'No plan was found in 0.3 s. Robot a is stuck.',
    });
  });

  it('gives the best plan so far when aborted', async () => {
    const strategy = scripted([taking(6), taking(5)], { endless: true });
    const plan = await planFleet(lane, { strategy, timeLimit: Infinity, signal: AbortSignal.timeout(300) });
    expect(plan).toMatchObject({ status: 'solved', metrics: { sumOfCosts: 5 } });
  });

  it.each([{ timeLimit: 0 }, { seed: 0.5 }, { effort: 'some' as never }, { strategy: 'auto' as never }])(
    'refuses %o',
    async (bad) => {
      await expect(planFleet(lane, { strategy: auto(), ...bad })).rejects.toThrow(InputError);
    },
  );
});

describe('plans$', () => {
  it('emits only better plans, and ends with the best', async () => {
    const strategy = scripted([taking(7), taking(8), taking(5), taking(6)]);
    const plans = await lastValueFrom(plans$(lane, { strategy }).pipe(toArray()));
    expect(plans).toMatchObject([{ metrics: { sumOfCosts: 7 } }, { metrics: { sumOfCosts: 5 } }]);
  });

  it('reports progress, and cancels the search on unsubscribing', async () => {
    const onClose = vi.fn(() => undefined);
    const strategy = scripted([], { endless: true, onClose });
    expect(await firstValueFrom(planning$(lane, { strategy, timeLimit: Infinity }))).toMatchObject({
      type: 'progress',
      stage: 'thinking',
    });
    await vi.waitFor(() => {
      expect(onClose).toHaveBeenCalled();
    });
  });
});
