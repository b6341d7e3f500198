import { loadScenario } from '@fleetweave/formats';
import { simulateShift, verifyPlan } from '@fleetweave/multirobot';
import { expect, it } from 'vitest';
import { denseCheck } from './support/dense-check.js';
import { randomShift } from './support/random-shift.js';
import { describeWithShared, sharedPath } from './support/shared.js';
import { tightShift } from './support/tight-shifts.js';

const seeds = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

it.each([
  ...seeds(24).map((seed) => ({ seed, kind: 'random', draw: randomShift })),
  ...seeds(12).map((seed) => ({ seed, kind: 'tight', draw: tightShift })),
])('does each task of $kind shift $seed once, with no overlap and no deadlock', async ({ seed, draw }) => {
  const scenario = draw(seed, { tasks: 2, span: 40 });
  const delivered: string[] = [];
  const shift = await simulateShift(scenario, {
    seed,
    delay: seed % 2 === 0 ? 0.05 : 0,
    planningLag: seed % 5 === 0 ? 0.1 : 0,
    onEvent: (event) => event.type === 'task' && event.state === 'done' && delivered.push(event.id),
  });
  expect([shift.status, shift.reason]).toEqual(['solved', undefined]);
  const cancelled = shift.tasks.filter(({ state }) => state === 'cancelled').map(({ id }) => id);
  expect([...delivered, ...cancelled].sort()).toEqual(scenario.tasks?.map(({ id }) => id).sort());

  // The plain check knows nothing of joining and leaving.
  const robots = shift.robots.filter(({ from, until }) => (from ?? until) === undefined);
  const present = scenario.robots.filter((robot) => robots.some(({ id }) => id === robot.id));
  expect(denseCheck({ ...scenario, robots: present }, { kind: 'run', robots }, { step: 0.25 })).toEqual([]);
});

it.each([
  { seed: 4, duration: 1450, delay: 0.05 },
  { seed: 9, duration: 900, delay: 0.05 },
])('lets no robot run flat in the jams of random shift $seed', async (options) => {
  const scenario = randomShift(options.seed, { tasks: 40, span: 3600 });
  expect(scenario.robots.every(({ battery }) => battery)).toBe(true);
  const { robots } = await simulateShift(scenario, options);
  const stranded = robots.filter(({ trajectory }) => {
    const late = trajectory.filter(({ t }) => t > options.duration - 250);
    return new Set(late.map(({ x, y }) => `${x} ${y}`)).size < 2;
  });
  expect(stranded.map(({ id }) => id)).toEqual([]);
});

describeWithShared('crowded loops', () => {
  it.each(['loop-crowded', 'loop-spurs'])('finishes %s within 700 s', async (name) => {
    const scenario = await loadScenario(sharedPath('cases', `${name}.json`));
    const { status, metrics } = await simulateShift(scenario, { duration: 700 });
    expect([status, metrics.tasksDone]).toEqual(['solved', scenario.tasks?.length]);
  });
});

describeWithShared('depot-shift', () => {
  it.each([0, 0.05])('delivers all 200 tasks with delays of %d', async (delay) => {
    const scenario = await loadScenario(sharedPath('cases', 'depot-shift.json'));
    const shift = await simulateShift(scenario, { delay });
    expect(shift).toMatchObject({ status: 'solved', metrics: { tasksDone: 200 } });
    expect(verifyPlan(scenario, shift).violations).toEqual([]);
  });
});
