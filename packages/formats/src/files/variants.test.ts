import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { folderWith } from '../testing/folder.js';
import { loadSample, SAMPLES } from '../testing/samples.js';

const inWindows1252 = (text: string) =>
  Buffer.from(text.replace(/€/g, '\x80').replace(/œ/g, '\x9c'), 'latin1');

const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': inWindows1252,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'trailing blanks': (text) => text.replaceAll('\n', ' \t \n'),
  'empty rows': (text) => `${text.replaceAll('\n', '\n\n')} \n\n`,
  'an empty first row': (text) => `\n${text}`,
  'no last line end': (text) => text.trimEnd(),
};

/** What a sample gives as it is, and when it is changed. Notices come second. */
async function beforeAndAfter(name: string, change: (text: string) => string | Uint8Array) {
  const at = folderWith(SAMPLES);
  const before = await loadSample(name, at);
  writeFileSync(at(name), change(SAMPLES[name]));
  const notices: string[] = [];
  const after = await loadSample(name, at, {
    onNotice: (notice) => notices.push(notice.replace(at(''), '')),
  });
  return { before, after, notices };
}

describe('every text format', () => {
  it.each(Object.keys(SAMPLES))('reads %s alike, however it was saved', async (name) => {
    const at = folderWith(SAMPLES);
    const clean = await loadSample(name, at);
    for (const [how, save] of Object.entries(SAVED)) {
      writeFileSync(at(name), save(SAMPLES[name]));
      expect(await loadSample(name, at), how).toEqual(clean);
    }
  });

  it.each(Object.keys(SAMPLES).filter((name) => /(?<!^on-.*)\.(yaml|json)$/.test(name)))(
    'reads %s alike with its numbers and switches in quotes',
    async (name) => {
      const quote = (_: unknown, value: unknown) =>
        typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;
      const { before, after, notices } = await beforeAndAfter(name, (text) => {
        const data: unknown = parse(text, quote, { merge: true });
        return name.endsWith('.json') ? JSON.stringify(data) : stringify(data);
      });
      expect(after).toEqual(before);
      expect(notices).toEqual([]);
    },
  );

  it('finds linked files from any working directory, in a folder with spaces and accents', async () => {
    const moved = Object.entries(SAMPLES).map(([name, text]) => [`Größe à part/${name}`, text] as const);
    const [at, plain] = [folderWith(Object.fromEntries(moved)), folderWith(SAMPLES)];
    const fromHere = (name: string) => relative(process.cwd(), at(`Größe à part/${name}`));
    for (const name of Object.keys(SAMPLES)) {
      expect(await loadSample(name, fromHere), name).toEqual(await loadSample(name, plain));
    }
  });
});

describe('a file that is written otherwise', () => {
  it.each<[string, string, string | RegExp, string]>([
    ['a closed polygon', 'shapes.yaml', '[4, 5]]', '[4, 5], [4, 4]]'],
    ['a polygon that closes within rounding', 'shapes.yaml', '[4, 5]]', '[4, 5], [4.0000000001, 4]]'],
    ['repeated points', 'shapes.yaml', '[6, 4],', '[6, 4], [6, 4], [6, 4],'],
    ['a schema for editors', 'lanes.json', '{', '{ "$schema": "./fleetweave.schema.json",'],
    ['document markers', 'shapes.yaml', /^[^]*$/, '---\n$&...\n'],
    ['spaces for tabs', 'yard.scen', /\t/g, '   '],
    ["Windows' way with paths", 'on-ros.yaml', 'ros.yaml', '.\\ros.yaml'],
    ["macOS's way with accents", 'ros.yaml', 'é', 'e\u0301'],
    ["macOS's way with a station's name", 'tasks.csv', /ü/g, 'u\u0308'],
    ["macOS's way with a node's id", 'on-lif.yaml', 'ü', 'u\u0308'],
    ['quoted columns', 'yard.scen', /(?<=\t)[^\t\n]+/g, '"$&"'],
    ['a lifted limit in quotes', 'shapes.yaml', 'maxSpeed', 'maxAccel: ".inf", maxSpeed'],
    ['quoted cells', 'tasks.csv', /[^,\n]+/g, '"$&"'],
    [
      "a spreadsheet's title, semicolons, commas and order",
      'tasks.csv',
      /^[^]*$/,
      'Aufträge;;;;\n;;;;\nDWELL;Dropoff;PickUp;ID;Release\n2,5;pack;Süd;t€;0\n;;;;\n0;Süd;pack;t2;10,0\n',
    ],
  ])('is the same with %s', async (_, name, from, to) => {
    const { before, after } = await beforeAndAfter(name, (text) => text.replace(from, to));
    expect(after).toEqual(before);
  });
});

describe('a file that may be misread', () => {
  it.each([
    ['shapes.yaml', '[1, 1, 0.5]', '[1, 1, 90]', '/shapes.yaml:9: robots[0].start[2] is 90', 'write 1.5708'],
    [
      'shapes.yaml',
      '[8, 2, 1.5]',
      '[8, 2, -180]',
      '/shapes.yaml:14: stations.pack[2] is -180',
      'write -3.1416',
    ],
    ['shapes.yaml', 'maxSpeed', 'maxTurnRate: 90, maxSpeed', 'defaults.maxTurnRate is 90', 'write 1.5708'],
    ['lanes.json', '1.5', '45', 'robots[0].start[1] is 45', 'degrees'],
    ['ros.yaml', '0.1]', '270]', '/ros.yaml:3: origin[2] is 270', 'degrees'],
    ['lif.json', /1\.5/g, '90', 'theta is 90', 'degrees'],
    ['body.cfg', '0.5', '180', '/body.cfg:7: start.theta is 180', 'degrees'],
  ])('draws one warning about degrees in %s (case %#)', async (name, from, to, place, advice) => {
    const at = folderWith({ ...SAMPLES, [name]: SAMPLES[name].replace(from, to) });
    const notices: string[] = [];
    // A map that is turned may leave its robot in a wall, and then the warning is needed most.
    await loadSample(name, at, { onNotice: (notice) => notices.push(notice) }).catch(() => undefined);
    expect(notices).toEqual([expect.stringContaining(place)]);
    expect(notices[0]).toContain(advice);
  });

  it('draws none for a full turn', async () => {
    expect(
      (await beforeAndAfter('shapes.yaml', (text) => text.replace('1, 0.5]', '1, 6.29]'))).notices,
    ).toEqual([]);
  });

  it('tells when a comma in a place may mark decimals', async () => {
    const noticesOf = async (place: string) =>
      (await beforeAndAfter('shapes.yaml', (text) => text.replace('[1, 3]', place))).notices;
    expect(await noticesOf('[1,3, 2]')).toEqual([expect.stringContaining(':13: [1,3, 2] is read as three')]);
    expect(await noticesOf('[1,3,2]')).toEqual([]);
  });

  it.each(['/home/ann/maps/', 'C:\\maps\\'])(
    'tells when an image is not in %s, but beside its map',
    async (folder) => {
      const { before, after, notices } = await beforeAndAfter('ros.yaml', (text) =>
        text.replace('étage', `${folder}$&`),
      );
      expect(after).toEqual(before);
      expect(notices).toEqual([expect.stringContaining(`/ros.yaml:1: There is no ${folder}étage 1.pgm`)]);
    },
  );

  it('tells when a code page was guessed, unless only a comment needs it', async () => {
    const { notices } = await beforeAndAfter('tasks.csv', inWindows1252);
    expect(notices).toEqual([expect.stringMatching(/^\/tasks.csv:2: .* read as Windows-1252/)]);
    expect((await beforeAndAfter('mask.yaml', (text) => inWindows1252(`# größe\n${text}`))).notices).toEqual(
      [],
    );
  });

  it.each<[string, (text: string) => string | Uint8Array, string]>([
    [
      'own.yaml',
      (text) => Buffer.concat([Buffer.from(text), inWindows1252('a: ü')]),
      ':4: This line is not UTF-8',
    ],
    ['own.yaml', (text) => inWindows1252(text.replace('ö', '\x81')), ':2: This line is neither UTF-8 nor'],
    ['own.yaml', (text) => text.replace('5', '1,000'), 'comma may mark decimals or thousands'],
    ['own.yaml', (text) => text.replace('1', '"2"'), 'version is 2, but this release reads only version 1'],
    ['shapes.yaml', (text) => text.replace('0.35', '0,35'), 'a stray 35, as a decimal comma would leave'],
    [
      'lanes.json',
      (text) => text.replaceAll('"b"', '"4"').replace(/"goal": \[[^\]]*/, '"goal": ["4", "0"'),
      'may be node "4" with a heading, or the node at (4, 0)',
    ],
  ])('is refused with the cause (case %#)', async (name, change, words) => {
    await expect(beforeAndAfter(name, change)).rejects.toThrow(words);
  });
});
