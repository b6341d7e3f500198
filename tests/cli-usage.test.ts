import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Desk } from './support/cli.js';

const SCENARIO = `map: { bounds: [0, 0, 12, 2] }
robots:
  - { id: a, radius: 0.4, start: [1, 1], goal: [5, 1] }
  - { id: b, radius: 0.4, start: [11, 1] }
`;

function planTaking(seconds: number): { id: string; trajectory: object[] }[] {
  const knot = (t: number, x: number) => ({ t, x, y: 1, theta: 0 });
  return [
    { id: 'a', trajectory: [knot(0, 1), knot(seconds, 5)] },
    { id: 'b', trajectory: [knot(0, 11)] },
  ];
}

const FILES = {
  'ok.yaml': SCENARIO,
  'typo.yaml': SCENARIO.replace('goal', 'gaol'),
  'wall.yaml': SCENARIO.replace('[11, 1]', '[11.9, 1]'),
  'lost.yaml': SCENARIO.replace('{ bounds: [0, 0, 12, 2] }', 'gone.yaml'),
  'lost.scen': 'version 1\n0 gone.map 4 4 0 0 1 1 2',
  'plan.json': JSON.stringify({ robots: planTaking(4) }),
  'hasty.json': JSON.stringify({ robots: planTaking(2) }),
  'first.json': JSON.stringify({ robots: planTaking(4).slice(0, 1) }),
  'cut.json': '{ "robots": [',
  'maps/floor.yaml': 'image: floor.pgm\nresolution: 0.25\norigin: [-3, 2, 0.5]\nfree_thresh: 0.2',
  'maps/floor.pgm': `P2 40 30 1 ${'1 '.repeat(1200)}`,
};

describe('bad input or usage', () => {
  it.each([
    [
      'plan typo.yaml --out plan.json',
      'typo.yaml:3: robots[0].gaol is not a known key. Did you mean "goal"?',
    ],
    ['plan wall.yaml --json', 'wall.yaml:4: The start of robot "b"'],
    ['plan lost.yaml', 'lost.yaml:1: Cannot read the map gone.yaml'],
    ['plan lost.scen', 'or name it with --map.'],
    ['plan nothing.yaml', 'there is no such file'],
    ['plan maps/floor.yaml', 'fleetweave init maps/floor.yaml'],
    ['plan', "missing required argument 'scenario'"],
    ['paln ok.yaml', 'Did you mean plan?'],
    ['plan ok.yaml --sead 2', 'Did you mean --seed?'],
    ['plan ok.yaml --time-limit 5s', 'with no unit'],
    ['plan ok.yaml --robots 3', 'Ask for 1 to 2'],
    ['plan ok.yaml --strategy centralised', 'Did you mean "centralized"?'],
    ['plan ok.yaml --no-reroute', 'use --strategy decoupled'],
    ['plan ok.yaml --moves grid', 'need a map of cells'],
    ['plan ok.yaml --mapf-text steps.txt', 'needs --moves grid'],
    ['plan ok.yaml --out plan.json --html no/replay.html', 'there is no folder no'],
    ['plan ok.yaml --out ./ok.yaml', 'which is an input'],
    ['plan ok.yaml --out both --html both', 'which is the file for --out'],
    ['plan ok.yaml --html --json', '--html needs the name of a file'],
    ['plan ok.yaml --out=', '--out needs the name of a file'],
    ['verify ok.yaml cut.json', 'cut.json:1: The JSON ends too early'],
    ['verify ok.yaml ok.yaml', 'this is a scenario'],
    ['init maps/floor.yaml --out ok.yaml', 'exists already'],
    ['init maps/floor.yaml --out maps/floor.pgm --force', 'which is an input'],
    ['init maps/floor.yaml --robots 1000', 'Found room for only'],
  ])('"fleetweave %s" exits with 2 and one message, and touches no file', async (command, words) => {
    const desk = new Desk(FILES);
    const before = desk.list();
    const { status, stdout, stderr } = await desk.run(...command.split(' '));
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(words);
    expect(stderr).toMatch(/^error: .*\n(\(Did you mean .*\n)?$/);
    expect(desk.list()).toEqual(before);
    for (const [name, text] of Object.entries(FILES)) expect(desk.read(name)).toBe(text);
  });
});

describe('fleetweave verify', () => {
  it('accepts a sound plan', async () => {
    const { status, stdout } = await new Desk(FILES).run('verify', 'ok.yaml', 'plan.json');
    expect({ status, stdout }).toEqual({
      status: 0,
      stdout: 'Valid: 2 robots, sum of costs 4 s, makespan 4 s.\n',
    });
  });

  it('exits with 1 and the violations for a faulty one', async () => {
    const { status, stdout } = await new Desk(FILES).run('verify', 'ok.yaml', 'hasty.json', '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      version: 1,
      valid: false,
      violations: [{ kind: 'speed', robots: ['a'] }],
    });
  });

  it('says why a run that was not recorded cannot be checked', async () => {
    const desk = new Desk({ ...FILES, 'run.json': '{ "kind": "run", "status": "solved", "robots": [] }' });
    const { status, stdout } = await desk.run('verify', 'ok.yaml', 'run.json');
    expect([status, stdout]).toEqual([1, expect.stringContaining('without --no-record')]);
  });

  it('suggests --robots for a plan of the first robots only', async () => {
    const desk = new Desk(FILES);
    expect((await desk.run('verify', 'ok.yaml', 'first.json')).stdout).toContain('add --robots 1');
    expect((await desk.run('verify', 'ok.yaml', 'first.json', '--robots', '1')).status).toBe(0);
  });
});

describe('fleetweave init', () => {
  it.each(['fleets/a.yaml', 'a.json'])('writes %s, which plans as it is', async (out) => {
    const desk = new Desk({ ...FILES, 'fleets/.keep': '' });
    expect((await desk.run('init', 'maps/floor.yaml', '--robots', '3', '--out', out)).stdout).toContain(
      `fleetweave plan ${out}`,
    );
    expect((await desk.run('plan', out, '--effort', 'first')).stdout).toMatch(
      /^Solved and verified: 3 robots/,
    );
  });

  it('follows its seed, and replaces its file when forced to', async () => {
    const desk = new Desk(FILES);
    const texts: string[] = [];
    for (const seed of ['1', '2', '1']) {
      await desk.run('init', 'maps/floor.yaml', '--force', '--seed', seed);
      texts.push(desk.read('scenario.yaml'));
    }
    expect(texts[1]).not.toBe(texts[0]);
    expect(texts[2]).toBe(texts[0]);
  });
});

describe('paths with spaces and accents', () => {
  it('work in every command that reads or writes a file, from another folder', async () => {
    const from = (name: string): string => `Dépôt 東 100%/${name}`;
    const to = (name: string): string => `résultats #1/${name}`;
    const desk = new Desk({
      [from('étage 1.yaml')]: FILES['maps/floor.yaml'].replace('floor.pgm', 'étage 1.pgm'),
      [from('étage 1.pgm')]: FILES['maps/floor.pgm'],
      [from('voiture.yaml')]: SCENARIO.replace('id: a,', 'id: a, drive: car, minTurnRadius: 0.5,'),
      [to('.keep')]: '',
    });
    const fleet = to('ma flotte.yaml');
    const quickly = ['--effort', 'first', '--threads', '1'];
    for (const command of [
      ['init', from('étage 1.yaml'), '--robots', '2', '--out', fleet],
      ['plan', fleet, ...quickly, '--out', to('plan é.json'), '--html', to('plan é.html')],
      ['verify', fleet, to('plan é.json'), '--map', from('étage 1.yaml'), '--out', to('avis é.json')],
      ['path', fleet, ...quickly, '--roadmap', to('réseau 1.json'), '--svg', to('tracé 1.svg')],
      ['simulate', fleet, '--duration', '5', '--out', to('équipe 1.json')],
      ['drive', from('voiture.yaml'), '--out', to('trajet é.json')],
      ['compare', fleet, ...quickly, '--strategies', 'auto', '--seeds', '1', '--out', to('étude 1')],
    ]) {
      const { status, stdout, stderr } = await desk.run(...command);
      expect(status, stderr + stdout).toBe(0);
      expect(existsSync(join(desk.folder, command[command.length - 1]))).toBe(true);
    }
  });
});

describe('help', () => {
  it.each(['--help', 'plan --help', 'verify -h', 'help init'])(
    '"fleetweave %s" shows examples',
    async (command) => {
      const { status, stdout } = await new Desk().run(...command.split(' '));
      expect(status).toBe(0);
      expect(stdout).toMatch(/Examples:\n {2}fleetweave /);
    },
  );

  it('lists each kind of method', async () => {
    const lists = JSON.parse((await new Desk().run('list', '--json')).stdout) as Record<
      string,
      { name: string }[]
    >;
    expect(Object.keys(lists)).toEqual([
      'version',
      'strategies',
      'planners',
      'samplers',
      'selections',
      'localities',
    ]);
    expect(lists.strategies.map(({ name }) => name)).toEqual([
      'auto',
      'decoupled',
      'centralized',
      'prioritized',
    ]);
    expect(Object.keys(lists.planners[0])).toEqual(['name', 'summary']);
  });
});
