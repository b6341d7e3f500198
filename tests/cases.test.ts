import { loadScenario } from '@fleetweave/formats';
import {
  auto,
  centralized,
  decoupled,
  planFleet,
  type PlanOptions,
  type Strategy,
} from '@fleetweave/multirobot';
import { rrtConnect } from '@fleetweave/planners';
import { expect, it } from 'vitest';
import { denseCheck } from './support/dense-check.js';
import { describeWithShared, sharedPath } from './support/shared.js';
import { transformScenario, type Transform } from './support/transform.js';

async function plan(
  name: string,
  strategy: Strategy,
  options: Partial<PlanOptions> = {},
  transform?: Transform,
) {
  const loaded = await loadScenario(sharedPath('cases', `${name}.json`));
  const scenario = transform ? transformScenario(loaded, transform) : loaded;
  return {
    scenario,
    plan: await planFleet(scenario, { strategy, effort: 'first', timeLimit: 55, ...options }),
  };
}

async function solve(...args: Parameters<typeof plan>) {
  const { scenario, plan: result } = await plan(...args);
  if (result.status !== 'solved') throw new Error(result.reason);
  if (scenario.robots.length <= 24) expect(denseCheck(scenario, result, { step: 0.05 })).toEqual([]);
  return result;
}

const FRAMES: Transform[] = [
  {},
  { angle: 0.61, scale: 3.7, reorder: 'reverse' },
  { angle: -2.2, scale: 0.3, reorder: 5 },
];

describeWithShared('the cases with known answers', () => {
  it.each(FRAMES)('single-move takes 12 s, in frame %o', async (frame) => {
    for (const strategy of [decoupled(), centralized(), auto()]) {
      expect((await solve('single-move', strategy, {}, frame)).metrics.sumOfCosts).toBeCloseTo(12, 6);
    }
  });

  it.each(FRAMES)(
    'crossing costs 21.414 within a hundredth on the straight routes, in frame %o',
    async (frame) => {
      const { metrics } = await solve('crossing', decoupled({ reroute: false }), {}, frame);
      expect(Math.abs(metrics.sumOfCosts / 21.414 - 1)).toBeLessThan(0.01);
    },
  );

  it('doorway-goal has parker wait for passer', async () => {
    const { robots } = await solve('doorway-goal', decoupled({ reroute: false }));
    expect(robots[0].waits?.[0].for).toBe('passer');
  });

  it('passing-bay defeats the textbook decoupling, and not centralized', async () => {
    expect((await plan('passing-bay', decoupled({ reroute: false }))).plan).toMatchObject({
      status: 'failed',
      reason: expect.stringContaining('"east" and "west"') as string,
    });
    await solve('passing-bay', centralized());
  });

  it('sealed-corridor is never solved', async () => {
    const runs = [decoupled(), centralized(), auto()].map((strategy) =>
      plan('sealed-corridor', strategy, { timeLimit: 0.6 }),
    );
    for (const run of await Promise.all(runs)) expect(run.plan.status).toMatch(/failed|timeout/);
  });

  it.each(FRAMES)('walled-off is infeasible, in frame %o', async (frame) => {
    expect((await plan('walled-off', auto(), {}, frame)).plan).toMatchObject({
      status: 'infeasible',
      reason: expect.stringContaining('Robot "stuck"') as string,
    });
  });

  it('antipodal-8 is solved in the product space', async () => {
    const { metrics } = await solve('antipodal-8', centralized({ planner: rrtConnect() }));
    expect(metrics.sumOfCosts).toBeGreaterThan(64);
  });

  it('depot-40 is coordinated within 1.6 times free flow', async () => {
    expect((await solve('depot-40', decoupled(), { effort: 'balanced' })).metrics.sumOfCosts).toBeLessThan(
      1.6 * 379,
    );
  });

  const fleets = [
    'doorway-goal',
    'passing-bay',
    'idle-in-the-way',
    'single-lane',
    'two-doors',
    'forklift-aisles',
    'car-yard',
    'antipodal-24',
    'uncertain-doors',
    'bug-trap',
    'clutter-car',
    'depot-40',
    'nav2-warehouse-200',
  ];
  it.each(fleets)('auto solves %s, also turned, scaled and reordered', async (name) => {
    for (const frame of FRAMES) expect((await solve(name, auto(), {}, frame)).status).toBe('solved');
  });

  it('auto solves warehouse-1000, turned', async () => {
    const { metrics } = await solve('warehouse-1000', auto(), {}, FRAMES[1]);
    expect(metrics.sumOfCosts).toBeLessThan(1.25 * 109_230);
  });
});
