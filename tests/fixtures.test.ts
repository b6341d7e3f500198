// Release 0.1.0 wrote the files in fixtures/, and every later release must open them. Never write them again:
// when a format changes, add a file of the new version beside the old one.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stateAt } from '@fleetweave/core';
import { loadPlan, loadScenario } from '@fleetweave/formats';
import { verifyPlan } from '@fleetweave/multirobot';
import { describe, expect, it, vi } from 'vitest';
import { Desk } from './support/cli.js';
import { serve } from './support/serve.js';

const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));
const WITH_ROADMAP = 'path scenario.yaml --roadmap roadmap.json --effort first --threads 1';
const SWEEP = 'compare scenario.yaml --strategies decoupled,prioritized --robots 2 --seeds 1 --out sweep';
const DEMO = 'site.yaml --demo --state state --speed 20';
/** Where SQLite's header has `user_version`. */
const VERSION_OFFSET = 60;

const fixture = (name: string) => join(FIXTURES, name);

/** Commands write beside what they read, so they get a copy. */
function deskWithFixtures(): Desk {
  const desk = new Desk();
  cpSync(FIXTURES, desk.folder, { recursive: true });
  return desk;
}

describe('what the first release saved', () => {
  it('a scenario opens', async () => {
    expect(await loadScenario(fixture('scenario.yaml'))).toMatchObject({
      map: { kind: 'grid', width: 8, height: 6 },
      robots: [
        { id: 'robot-1', shape: { radius: 0.35 }, start: { x: 1.5, y: 1.5 }, goal: { x: 3.5, y: 4.5 } },
        { id: 'robot-2', drive: 'holonomic', maxSpeed: 1 },
      ],
      stations: { length: 4, 0: { name: 'station-1', x: 6.5, y: 1.5 } },
      demand: { rate: 0.036, count: 10, dwell: 2 },
    });
  });

  it.each([
    ['plan', 0, 3, { x: 1.8221, y: 4.3889 }],
    ['run', 1, 2, { x: 6.5, y: 1.5 }],
  ])('a %s opens, is still valid, and means the same motion', async (kind, robot, time, { x, y }) => {
    const plan = await loadPlan(fixture(`${kind}.json`));
    expect(plan).toMatchObject({ kind, status: 'solved', robots: [{ id: 'robot-1' }, { id: 'robot-2' }] });
    expect(verifyPlan(await loadScenario(fixture('scenario.yaml')), plan).violations).toEqual([]);
    const state = stateAt(plan.robots[robot].trajectory, time);
    expect([state.x, state.y]).toEqual([expect.closeTo(x, 3), expect.closeTo(y, 3)]);
  });

  it('a roadmap opens, and keeps its states as it grows', async () => {
    const desk = deskWithFixtures();
    const states = () => (JSON.parse(desk.read('roadmap.json')) as { states: number[][] }).states;
    const saved = states();
    expect((await desk.run(...WITH_ROADMAP.split(' '), '--learn', '9', '--seed', '2')).status).toBe(0);
    expect(saved.length).toBeGreaterThan(10);
    expect(states().length).toBeGreaterThan(saved.length);
    expect(states().slice(0, saved.length)).toEqual(saved);
  });

  it('a sweep opens, whichever release made it, and no run is done again', async () => {
    const desk = deskWithFixtures();
    desk.write('sweep/sweep.json', desk.read('sweep/sweep.json').replace('0.1.0', '0.0.1'));
    const journal = desk.read('sweep/results.jsonl');
    expect((await desk.run(...SWEEP.split(' '))).status).toBe(0);
    expect(desk.read('sweep/results.jsonl')).toBe(journal);
    expect(desk.read('sweep/runs.csv')).toMatch(/,decoupled,.*,solved,9\.250578,.*,12\.451235,/);

    desk.write('sweep/results.jsonl', '');
    expect((await desk.run(...SWEEP.split(' '))).stderr).toContain('was begun by Fleetweave 0.0.1');
  });

  it("a controller's state opens, and its demo carries on in mid-order", async () => {
    const site = await serve(deskWithFixtures(), ...DEMO.split(' '));
    const states = async () => (await site.tasks()).map(({ id, state }) => `${id} ${state}`).join(', ');
    expect(await states()).toBe(
      'delivered done, unwanted cancelled, carried active, fetched active, barred queued',
    );
    expect(await (await fetch(`${site.url}/api/status`)).json()).toMatchObject({
      isPaused: true,
      closures: [{ id: 'spill', area: { circle: { center: [11, 5], radius: 0.6 } } }],
    });
    expect(await site.robots()).toMatchObject([
      { id: 'amr-1', task: 'carried', isLoaded: true, base: { length: 2 } },
      { id: 'amr-2', task: 'fetched', isLoaded: false, base: { length: 2, 1: [1, 5] } },
    ]);

    await site.post('/api/resume');
    const patience = { timeout: 30_000 };
    await vi.waitUntil(async () => (await states()).includes('carried done, fetched done'), patience);
    expect(await states()).toContain('barred queued');
    await fetch(`${site.url}/api/closures/spill`, { method: 'DELETE' });
    await vi.waitUntil(async () => (await states()).includes('barred done'), patience);
    expect(site.stderr()).not.toMatch(/rejected|given up|not ours|left its route|failed/);
  });
});

describe('versions', () => {
  it.each([
    ['scenario.yaml', 'plan scenario.yaml'],
    ['plan.json', 'verify scenario.yaml plan.json'],
    ['run.json', 'verify scenario.yaml run.json'],
    ['roadmap.json', WITH_ROADMAP],
    ['sweep/sweep.json', SWEEP],
  ])('a newer %s is refused, and left as it is', async (name, command) => {
    const desk = deskWithFixtures();
    const newer = desk.read(name).replace(/(version"?: ?)1/, '$12');
    desk.write(name, newer);
    const { status, stderr } = await desk.run(...command.split(' '));
    expect(stderr).toMatch(`${name}:`);
    expect(stderr).toContain('version is 2, but this release reads only version 1. Upgrade Fleetweave.');
    expect([status, desk.read(name)]).toEqual([2, newer]);
  });

  it.each(['state/controller.db', 'state/demo-vehicles/demo.db'])(
    'a newer %s is refused, and left as it is',
    async (name) => {
      const desk = deskWithFixtures();
      const path = join(desk.folder, name);
      const newer = readFileSync(path);
      expect(newer.readUInt32BE(VERSION_OFFSET)).toBe(1);
      newer.writeUInt32BE(1000, VERSION_OFFSET);
      writeFileSync(path, newer);
      const { status, stderr } = await desk.run('serve', ...DEMO.split(' '), '--port=0', '--broker-port=0');
      expect(stderr).toContain(`${name} has version 1000, and this Fleetweave reads up to`);
      expect([status, readFileSync(path).equals(newer)]).toEqual([2, true]);
    },
  );

  it('every file of data that a command writes has one', async () => {
    const desk = deskWithFixtures();
    desk.write('new/.keep', '');
    for (const command of [
      'init hall.map --out new/scenario.yaml',
      'plan scenario.yaml --effort first --threads 1 --out new/plan.json',
      'verify scenario.yaml plan.json --out new/verdict.json',
      'path scenario.yaml --effort first --threads 1 --roadmap new/roadmap.json --out new/path.json',
      'simulate scenario.yaml --duration 5 --out new/run.json',
      'compare scenario.yaml --strategies decoupled --robots 2 --seeds 1 --threads 1 --out new',
    ]) {
      expect((await desk.run(...command.split(' '))).status, command).toBe(0);
    }
    // The journal goes by the version of the sweep.json beside it.
    const written = readdirSync(join(desk.folder, 'new')).filter((name) =>
      /(?<!schema)\.(yaml|json|csv)$/.test(name),
    );
    expect(written).toHaveLength(9);
    for (const name of written) expect(desk.read(`new/${name}`), name).toMatch(/^version,|version"?: ?1\b/m);
  });
});
