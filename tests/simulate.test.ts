import { fileURLToPath } from 'node:url';
import type { Shift } from '@fleetweave/multirobot';
import { expect, it } from 'vitest';
import { Desk } from './support/cli.js';

const LANES = fileURLToPath(new URL('../examples/lanes.yaml', import.meta.url));
const SHIFT = fileURLToPath(new URL('../examples/shift.yaml', import.meta.url));

it.each([LANES, SHIFT])('simulates %s, and verify accepts what it writes', async (scenario) => {
  const desk = new Desk();
  const { status, stdout } = await desk.run(
    'simulate',
    scenario,
    '--delay',
    '0.02',
    '--duration',
    '200',
    '--json',
    '--out',
    'run.json',
  );
  const { kind, tasks, metrics } = JSON.parse(stdout) as Shift;
  const done = tasks.filter(({ deliveredAt }) => deliveredAt !== undefined);
  expect([status, kind, metrics.tasksDone, metrics.throughput]).toEqual([
    0,
    'run',
    done.length,
    done.length / 200,
  ]);
  expect(Object.keys(done[0])).toEqual(expect.arrayContaining(['id', 'robot', 'pickedAt', 'deliveredAt']));
  expect((await desk.run('verify', scenario, 'run.json')).status).toBe(0);
});

it('draws random tasks on request, and says how the shift went', async () => {
  const { stdout } = await new Desk().run('simulate', LANES, '--tasks', '7');
  expect(stdout).toMatch(/^Driven and verified[^]*7 done[^]*Throughput/);
});

it.each([
  [['--delay', '2'], 'Give a chance'],
  [['--step-budget', '10'], 'Add --moves grid'],
  [['--task-rate', '1'], 'never end'],
])('refuses %j', async (flags, fix) => {
  const { status, stderr } = await new Desk().run('simulate', LANES, ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(fix)]);
});
