import { writeFileSync } from 'node:fs';
import { InputError, seededRandom, type Random } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { expect, it } from 'vitest';
import { encodeBmp } from '../testing/encode-bmp.js';
import { encodePng } from '../testing/encode-png.js';
import { folderWith } from '../testing/folder.js';
import { loadSample, SAMPLES } from '../testing/samples.js';

/** For a longer search: FUZZ_RUNS=5000 npx vitest run fuzz --testTimeout 0 */
const RUNS = Number(process.env.FUZZ_RUNS ?? 40);
/** Of this process's own time, so that a busy machine does not count. A sample takes a few. */
const LONGEST_MS = 2000;

const ODD_WORDS = [
  ...[
    '0',
    '-1',
    '0.5',
    '3',
    '1e-320',
    '1e-9',
    '1e9',
    '1e308',
    '-1e308',
    '1e999',
    '4294967296',
    '99999',
    '007',
  ],
  ...['null', 'true', '.inf', '.nan', '""', '"7"', '[]', '{}', '[[]]', '[null]', '[0, 0]', '{ "file": 1 }'],
  ...['__proto__', 'constructor', '"length"', '*usual', '&usual', '<<', '!!binary', '!!set', '!!omap', '---'],
  ...['"', "'", ',', ';', ':', '#', '[', '{', '<', '>', '&', '/', '..', '\\', '\n', '\t', '\0', '\u00A0', ''],
];

const GREY = [0, 255];
const IMAGES = {
  'a binary PGM': Buffer.from('P5 3 2 65535\n\xff\xff\xff\xff\0\0\xff\xff\xff\xff\xff\xff', 'latin1'),
  'a PNG': encodePng({ colourType: 3, depth: 2, rows: [[[1], [0]]], chunks: { PLTE: [0, 0, 0, 9, 9, 9] } }),
  'a BMP': encodeBmp({
    width: 1,
    height: 2,
    depth: 16,
    compression: 3,
    masks: [1, 2, 4],
    pixels: [7, 0, 0, 0, 7, 0, 0, 0],
  }),
  'a BMP of runs': encodeBmp({
    width: 3,
    height: 2,
    depth: 8,
    compression: 1,
    palette: GREY,
    pixels: [3, 1, 0, 0, 0, 3, 1, 1, 0, 0, 0, 1],
  }),
};

function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[randomIndex(random, items.length)];
}

/** Mostly keeps the syntax whole, so that the fault gets past the parser to the code behind it. */
function misspell(text: string, random: Random): string {
  const pattern = pick(random, [
    /-?\d[\d.]*/g,
    /-?\d[\d.]*/g,
    /"[^"]*"|[\p{L}_]+/gu,
    /\[[^[\]]*\]|\{[^{}]*\}/g,
    /.*\n/g,
  ]);
  const parts = [...text.matchAll(pattern)];
  if (parts.length === 0) return text;
  const { index, 0: old } = pick(random, parts);
  const word =
    random() < 0.3 ? pick(random, parts)[0] : pick(random, ODD_WORDS.slice(0, pick(random, [13, 99])));
  return text.slice(0, index) + word + text.slice(index + old.length);
}

function corrupt(bytes: Uint8Array, random: Random): Uint8Array {
  const at = randomIndex(random, bytes.length);
  if (random() < 0.15) return bytes.slice(0, at + 1);
  return Uint8Array.from(bytes).fill(
    pick(random, [0, 1, 2, 8, 0x7f, 0xff, randomIndex(random, 256)]),
    at,
    at + 1,
  );
}

function damage(content: string | Uint8Array, random: Random): string | Uint8Array {
  const once =
    typeof content === 'string' && random() < 0.85
      ? misspell(content, random)
      : corrupt(Buffer.from(content), random);
  return random() < 0.3 ? damage(once, random) : once;
}

it.each([
  ...Object.entries(SAMPLES).map(([name, content]) => ({ title: name, name, content })),
  ...Object.entries(IMAGES).map(([title, content]) => ({ title, name: 'mask.pgm', content })),
])('$title, damaged at random, is read or refused at once', async ({ title, name, content }) => {
  const at = folderWith(SAMPLES);
  const random = seededRandom(1);
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const damaged = damage(content, random);
    writeFileSync(at(name), damaged);
    const shown = `${title}, run ${run}: ${JSON.stringify(Buffer.from(damaged).toString('latin1'))}`;
    const before = process.cpuUsage();
    await loadSample(name, at).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw new Error(shown, { cause: error });
      expect(error.message, shown).toMatch(/^[^]{20,1000}$/);
      refused++;
    });
    expect(process.cpuUsage(before).user / 1000, shown).toBeLessThan(LONGEST_MS);
  }
  expect(refused).toBeGreaterThan(0);
});
