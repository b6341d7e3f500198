import { gridToWorld, seededRandom, type Plan, type Scenario, type SolvedPlan } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { instanceOf } from '../model/instance.js';
import type { PlanOptions } from '../plan/options.js';
import { planFleet } from '../plan/plan-fleet.js';
import type { Candidate } from '../model/strategy.js';
import { pictureScenario, randomGridScenario } from '../testing/grid-scenarios.js';
import { pretendThreads } from '../testing/pretend-threads.js';
import { serveThread } from '../serve-thread.js';
import { verifyPlan } from '../verify/verify-plan.js';
import { onGrid, type GridOptions } from './on-grid.js';

const METHODS = ['auto', 'centralized', 'prioritized', 'decoupled'] as const;

const plan = (scenario: Scenario, options: GridOptions & Partial<PlanOptions> = {}): Promise<Plan> =>
  planFleet(scenario, { strategy: onGrid(options), timeLimit: 600, ...options });

async function solved(...request: Parameters<typeof plan>): Promise<SolvedPlan> {
  const result = await plan(...request);
  if (result.status !== 'solved') throw new Error(result.reason);
  return result;
}

/** The first candidates of a run, which no verifier has filtered and no clock has cut. */
async function candidates(scenario: Scenario, most: number, options: GridOptions & Partial<PlanOptions>) {
  const instance = instanceOf(scenario, { seed: 1, effort: 'balanced', threads: options.threads });
  const found: Candidate[] = [];
  for await (const step of onGrid(options).solve(instance))
    if ('build' in step && found.push(step) === most) break;
  return found;
}

describe('planning on a grid', () => {
  const passingBay = pictureScenario('##.## a...b', '##.## B...A');

  it('writes a straight run as one leg', async () => {
    const { robots } = await solved(pictureScenario('###A ###. a...'));
    expect(robots[0].trajectory.map(({ t, x, y }) => [t, x, y])).toEqual([
      [0, 0.5, 0.5],
      [3, 3.5, 0.5],
      [5, 3.5, 2.5],
    ]);
  });

  it.each(METHODS)('%s makes one of two crossing robots wait a second', async (method) => {
    const { strategy, metrics } = await solved(pictureScenario('#a# b.B #A#'), { method });
    expect(strategy).toBe(method);
    expect(metrics).toMatchObject({ sumOfCosts: 5, soloCost: 4 });
  });

  it('uses a passing bay, and ends even a full effort once that is proved best', async () => {
    expect((await solved(passingBay, { effort: 'full' })).metrics.sumOfCosts).toBe(11);
  });

  it.each(['prioritized', 'decoupled'] as const)('%s fails there, and claims no proof', async (method) => {
    const result = await plan(passingBay, { method });
    expect(result.status).toBe('failed');
    expect(result.status !== 'solved' && result.reason).toMatch(/"a".*"b".*no way past/);
  });

  it('sends an idle robot aside and back', async () => {
    const { robots } = await solved(pictureScenario('##.## a.b.A'));
    expect(robots.map(({ cost, soloCost }) => [cost, soloCost])).toEqual([
      [4, 4],
      [3, 0],
    ]);
  });

  it('proves that two robots cannot pass in a sealed corridor', async () => {
    const result = await plan(pictureScenario('a..b', 'B..A'));
    expect(result.status).toBe('infeasible');
    expect(result.status !== 'solved' && result.reason).toMatch(/"a".*"b"/);
  });

  it.each(METHODS)('%s names a robot that is walled off from its goal', async (method) => {
    const result = await plan(pictureScenario('aA# b#B'), { method });
    expect(result.status).toBe('infeasible');
    expect(result.status !== 'solved' && result.reason).toMatch(/"b".*\(2.5, 0.5\)/);
  });

  it('plans on a map that is turned, moved and scaled', async () => {
    if (passingBay.map.kind !== 'grid') throw new Error('A picture is a grid.');
    const map = { ...passingBay.map, resolution: 2, origin: { x: -7, y: 3, theta: 0.7 } };
    const move = (place: { x: number; y: number }) => {
      const [x, y] = gridToWorld(map, place.x, place.y);
      return { x, y, theta: 1 };
    };
    const robots = passingBay.robots.map((robot) => ({
      ...robot,
      maxSpeed: 2,
      start: move(robot.start),
      goal: robot.goal && move(robot.goal),
    }));
    expect((await solved({ map, robots })).metrics.sumOfCosts).toBe(11);
  });

  it.each(METHODS)('%s offers only valid plans, each cheaper than the last', async (method) => {
    let improvements = 0;
    for (let seed = 0; seed < 10; seed++) {
      const scenario = randomGridScenario(
        seededRandom(seed),
        14,
        11,
        method === 'decoupled' ? 9 : 10 + 3 * seed,
      );
      const found = await candidates(scenario, 6, { method });
      found.forEach((candidate, at) => {
        const robots = candidate.build();
        expect(verifyPlan(scenario, { robots }, { moves: 'grid' }).violations).toEqual([]);
        expect(robots.reduce((sum, { cost = NaN }) => sum + cost, 0)).toBe(candidate.sumOfCosts);
        if (at > 0) expect(candidate.sumOfCosts).toBeLessThan(found[at - 1].sumOfCosts);
        if (at > 0) improvements++;
      });
    }
    expect(improvements).toBeGreaterThan(0);
  });

  it('finds the same plans on any number of threads', async () => {
    const scenario = randomGridScenario(seededRandom(3), 64, 50, 250);
    const alone = await candidates(scenario, 45, {});
    const threads = pretendThreads(3, serveThread);
    const together = await candidates(scenario, 45, { threads });
    expect(threads.tally.replies).toBeGreaterThan(20);
    expect(threads.tally.closed).toBe(threads.tally.started);
    expect(together.map(({ sumOfCosts }) => sumOfCosts)).toEqual(alone.map(({ sumOfCosts }) => sumOfCosts));
    const robots = together[together.length - 1].build();
    expect(robots).toEqual(alone[alone.length - 1].build());
    expect(verifyPlan(scenario, { robots }, { moves: 'grid' }).violations).toEqual([]);
  });
});
