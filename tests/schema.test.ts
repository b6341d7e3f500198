import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@fleetweave/core';
import { loadScenario, parseScenario } from '@fleetweave/formats';
import { loadDocument } from '@fleetweave/formats/internal';
import schema from '@fleetweave/formats/scenario.schema.json' with { type: 'json' };
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { Desk } from './support/cli.js';
import { describeWithShared, sharedPath } from './support/shared.js';

const EXAMPLES = fileURLToPath(new URL('../examples', import.meta.url));

const validate = new Ajv({ strictTypes: false }).compile(schema);
const faultsIn = (data: unknown) => (validate(data) ? [] : validate.errors);
const dataIn = (path: string) => loadDocument(path, (root) => root.value as object);

const TRIANGLE = [
  [6, 6],
  [7, 6],
  [7, 7],
];
const CIRCLE = { center: [8, 2], radius: 0.5 };

/** Between them, these two hold every key that needs no other file. */
const ON_FLOOR = {
  $schema: './fleetweave.schema.json',
  version: 1,
  map: {
    kind: 'shapes',
    bounds: [0, 0, 10, 10],
    obstacles: [
      { polygon: TRIANGLE, covariances: TRIANGLE.map(() => [0.01, 0, 0.01]) },
      { circle: CIRCLE, sigma: 0.1 },
    ],
  },
  defaults: { reverse: false, maxSpeed: 2, maxAccel: 1, maxTurnRate: 2, margin: 0.05 },
  robots: [
    {
      id: 'a',
      radius: 0.3,
      start: [1, 1],
      goal: [3, 3, 1],
      battery: { runtime: 9, chargeTime: 9, level: 0.5 },
    },
    {
      id: 2,
      footprint: [
        [0, 0],
        [0.5, 0],
        [0, 0.5],
      ],
      drive: 'car',
      minTurnRadius: 1,
      start: [1, 5],
    },
  ],
  stations: { in: [2, 2], out: [4, 4] },
  parking: ['in'],
  chargers: ['out'],
  tasks: [{ id: 't', pickup: 'in', dropoff: 'out', release: 1, dwell: 1, priority: 1 }],
  events: [
    { at: 0, appear: 'box', polygon: TRIANGLE },
    { at: 0, close: 'spill', circle: CIRCLE },
    ...[{ vanish: 'box' }, { open: 'spill' }, { cancel: 't' }].map((verb) => ({ at: 1, ...verb })),
    ...['join', 'breakDown', 'repair', 'leave'].map((verb, at) => ({ at, [verb]: 'a' })),
  ],
};
const ON_LANES = {
  lanes: {
    nodes: { p: [0, 0], q: [5, 0] },
    edges: [{ id: 'e', from: 'p', to: 'q', twoWay: true, via: [[2, 1]], maxSpeed: 1, barred: ['a'] }],
  },
  robots: [{ id: 'a', radius: 0.3, start: ['p', 1], goal: 'q' }],
  stations: { in: 'p', out: 'q' },
  tasks: { rate: 0.1, count: 5, pickups: ['in'], dropoffs: ['out'], dwell: 1 },
};

/** Faults of meaning, which no schema can see. */
const BEYOND_A_SCHEMA = [
  /names a (station|robot)|cannot be "|must be one of|in force|is no lane|id of a|no node|no lanes|two stations/,
  /overlaps|off the map|wall|inside an obstacle|crosses|no area|different|each max|to itself|repeats/,
  // What a robot needs may come from the defaults, and what a polygon needs depends on its corners.
  /robots\[\d\]\.(id|start|minTurnRadius) is missing|no size|tightest|only for cars|entries for|a covariance/,
];

/** Every way to spoil one value, to drop it, or to put an unknown key beside it. */
function* spoiled(data: unknown): Generator {
  yield* [-1, 0, 1.5, true, ' ', [], [[]], { unknown: 1 }];
  if (typeof data !== 'object' || data === null) return;
  const entries = Object.entries(data);
  const rebuilt = (list: [string, unknown][]) =>
    Array.isArray(data) ? list.map(([, value]) => value) : Object.fromEntries(list);
  yield rebuilt([...entries, ['unknown', 1]]);
  for (const [at, [key, value]] of entries.entries()) {
    yield rebuilt(entries.toSpliced(at, 1));
    for (const other of spoiled(value)) yield rebuilt(entries.with(at, [key, other]));
  }
}

function complaintAbout(data: unknown): string | undefined {
  try {
    parseScenario(JSON.stringify(data));
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The keys of each set of them in the schema. */
function keysIn(part: unknown): [string, object][] {
  if (typeof part !== 'object' || part === null) return [];
  const own = 'properties' in part ? Object.entries(part.properties as Record<string, object>) : [];
  return [...own, ...Object.values(part).flatMap(keysIn)];
}

describe('the schema of scenarios', () => {
  it('takes just those examples that are scenarios', async () => {
    const names = readdirSync(EXAMPLES).filter((name) => name.endsWith('.yaml'));
    expect(names.length).toBeGreaterThan(5);
    for (const path of names.map((name) => join(EXAMPLES, name))) {
      const isScenario = await loadScenario(path).then(Boolean, () => false);
      expect(validate(await dataIn(path)), path).toBe(isScenario);
    }
  });

  it('describes every key, and has none that the samples here do not try', () => {
    const tried = JSON.stringify([
      ON_FLOOR,
      ON_LANES,
      ['keepout', 'file', 'level', 'vehicleType', 'graph', 'goals'],
    ]);
    for (const [key, part] of keysIn(schema)) {
      expect('description' in part || '$ref' in part, key).toBe(true);
      expect(tried).toContain(`"${key}"`);
    }
  });

  it('knows every key that the reader does', () => {
    const known = keysIn(schema).map(([key]) => key);
    const complaints = [ON_FLOOR, ON_LANES].flatMap((sample) => Array.from(spoiled(sample), complaintAbout));
    const offered = complaints.flatMap(
      (text) => /Use one of: (.*)\./.exec(text ?? '')?.[1].split(', ') ?? [],
    );
    expect(offered).toContain('twoWay');
    expect(known).toEqual(expect.arrayContaining([...new Set(offered)]));
  });

  it.each([ON_FLOOR, ON_LANES])('agrees with the reader on every fault of form (sample %#)', (sample) => {
    expect([faultsIn(sample), complaintAbout(sample)]).toEqual([[], undefined]);
    const quarrels = [...spoiled(sample)].flatMap((data) => {
      const complaint = complaintAbout(data);
      if (!validate(data)) return complaint === undefined ? [JSON.stringify(validate.errors?.[0])] : [];
      return complaint === undefined || BEYOND_A_SCHEMA.some((words) => words.test(complaint))
        ? []
        : [complaint];
    });
    expect(quarrels).toEqual([]);
  });

  it.each([
    { map: 'depot.yaml', keepout: 'mask.yaml', goals: [[1, 1]] },
    { map: { file: 'depot.yaml', sigma: 0.1 }, tasks: 'tasks.csv' },
    { lanes: 'site.xml', tasks: { file: 'tasks.csv' } },
    { lanes: { file: 'site.yaml', level: 'L1', graph: 0 } },
    { lanes: { file: 'site.json', vehicleType: { tug: ['a'] } } },
  ])('takes the names of other files (case %#)', (keys) => {
    expect(faultsIn({ robots: ON_LANES.robots, ...keys })).toEqual([]);
  });

  it.each([
    ['fleet/a.yaml', /^# yaml-language-server: \$schema=(.+)/],
    ['fleet/a.json', /"\$schema": "(.+)"/],
  ])('is put beside %s by init, which points editors at it', async (out, pointer) => {
    const desk = new Desk({ 'fleet/hall.map': `height 9\nwidth 9\nmap\n${'.........\n'.repeat(9)}` });
    await desk.run('init', 'fleet/hall.map', '--out', out);
    const link = pointer.exec(desk.read(out))?.[1] ?? '';
    expect(JSON.parse(readFileSync(join(desk.folder, 'fleet', link), 'utf8'))).toEqual(schema);
    expect(faultsIn(await dataIn(join(desk.folder, out)))).toEqual([]);
  });
});

describeWithShared('the schema and the cases', () => {
  it('both it and the reader take every case', async () => {
    const names = readdirSync(sharedPath('cases')).filter((name) => name.endsWith('.json'));
    expect(names.length).toBeGreaterThan(5);
    for (const path of names.map((name) => sharedPath('cases', name))) {
      expect(faultsIn(await dataIn(path)), path).toEqual([]);
      expect((await loadScenario(path)).robots).not.toEqual([]);
    }
  });
});
