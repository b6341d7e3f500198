import { describe, expect, it } from 'vitest';
import { drawing } from '../testing/drawing.js';
import { encodeBmp, type BmpSpec } from '../testing/encode-bmp.js';
import { parseRosMap } from './ros-map.js';

type Changes = Omit<BmpSpec, 'width' | 'height'> & Partial<BmpSpec>;

const YAML = 'image: floor\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.2';
const see = (spec: Changes) => drawing(parseRosMap(YAML, encodeBmp({ width: 3, height: 2, ...spec })));

/** The bottom row and then the top one, each padded to whole words. */
const rows = (free: number[], wall: number[]) =>
  [
    [wall, free, free],
    [free, wall, free],
  ].flatMap((row) => [...row.flat(), ...new Array<number>(-row.flat().length & 3).fill(0)]);

describe('a BMP image', () => {
  const palette = [0, 255];
  const bytes = rows([1], [0]);

  it.each<[string, Changes]>([
    ['1 bit', { depth: 1, palette, pixels: [0b0110_0000, 0, 0, 0, 0b1010_0000, 0, 0, 0] }],
    ['4 bits', { depth: 4, palette, pixels: [0x01, 0x10, 0, 0, 0x10, 0x10, 0, 0] }],
    ['8 bits', { depth: 8, palette, pixels: bytes }],
    ["OS/2's header", { depth: 8, headerSize: 12, palette, pixels: bytes }],
    ['the top row first', { depth: 8, height: -2, palette, pixels: [1, 0, 1, 0, 0, 1, 1, 0] }],
    [
      'runs of 8 bits',
      { depth: 8, compression: 1, palette, pixels: [1, 0, 2, 1, 0, 0, 0, 3, 1, 0, 1, 0, 0, 1] },
    ],
    [
      'runs of 4 bits',
      { depth: 4, compression: 2, palette, pixels: [0, 3, 0x01, 0x10, 0, 0, 3, 0x10, 0, 1] },
    ],
    [
      'runs that skip',
      { depth: 8, compression: 1, palette, pixels: [0, 2, 1, 0, 2, 1, 0, 0, 1, 1, 1, 0, 1, 1, 0, 1] },
    ],
    ['16 bits', { depth: 16, pixels: rows([0xff, 0x7f], [0xff, 0x03]) }],
    [
      'masks',
      { depth: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f], pixels: rows([255, 255], [255, 0x3f]) },
    ],
    ['24 bits', { depth: 24, pixels: rows([120, 255, 255], [0, 255, 255]) }],
    ['32 bits, of which 8 are unused', { depth: 32, pixels: rows([255, 255, 255, 0], [0, 0, 0, 0]) }],
    [
      'alpha',
      {
        depth: 32,
        compression: 3,
        headerSize: 124,
        masks: [0xff0000, 0xff00, 0xff, 0xff000000],
        pixels: rows([255, 255, 255, 255], [255, 255, 255, 254]),
      },
    ],
  ])('is read with %s', (_, spec) => {
    expect(see(spec)).toEqual(['.#.', '#..']);
  });

  it.each<[Changes, string]>([
    [{ depth: 8, palette, pixels: bytes.slice(0, 5) }, 'ends before its 3 x 2 pixels'],
    [{ depth: 8, palette, pixels: rows([2], [0]) }, 'not in its palette'],
    [{ depth: 8, compression: 1, palette, pixels: [3, 1] }, 'ends too early'],
    [{ depth: 8, compression: 1, palette, height: 30_000_000, pixels: [0, 1] }, 'ends before'],
    [{ depth: 24, compression: 4, pixels: [] }, 'Save it as a PNG'],
  ])('is refused when it cannot be read (case %#)', (spec, words) => {
    expect(() => see(spec)).toThrow(words);
  });
});
