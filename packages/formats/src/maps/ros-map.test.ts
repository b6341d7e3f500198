import { gridToWorld } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { drawing } from '../testing/drawing.js';
import { encodePng, type PngSpec } from '../testing/encode-png.js';
import { parseRosMap } from './ros-map.js';

const SETTINGS = {
  image: 'floor',
  resolution: 0.5,
  origin: [0, 0, 0],
  negate: 0,
  occupied_thresh: 0.65,
  free_thresh: 0.196,
};

const parse = (image: Uint8Array, changes = {}) =>
  parseRosMap(JSON.stringify({ ...SETTINGS, ...changes }), image);
const see = (image: Uint8Array, changes = {}) => drawing(parse(image, changes));
const pgm = (header: string, ...bytes: number[]) => Uint8Array.of(...Buffer.from(header), ...bytes);

describe('a ROS map', () => {
  const ramp = pgm('P5 6 1 255\n', 0, 19, 20, 204, 205, 206);

  it.each([
    [{}, '#####.'],
    [{ free_thresh: 0.2 }, '###...'],
    [{ negate: 1 }, '...###'],
    [{ negate: true }, '...###'],
    [{ mode: 'Scale' }, '#####.'],
    [{ mode: 'RAW' }, '..####'],
  ])('is free only up to free_thresh, with %j', (changes, row) => {
    expect(see(ramp, changes)).toEqual([row]);
  });

  it('has its bottom row at the origin, turned by the yaw', () => {
    const map = parse(pgm('P2 1 2 1 1 0'), { origin: [2, 3, Math.PI / 2] });
    expect([...map.blocked]).toEqual([1, 0]);
    expect(gridToWorld(map, 1, 2)).toEqual([expect.closeTo(1), expect.closeTo(3.5)]);
  });

  it.each([
    [{ resolution: undefined }, 'resolution is missing'],
    [{ resolution: 1e300 }, 'the metres to a pixel'],
    [{ origin: [0, 0] }, 'origin must be [x, y, yaw]'],
    [{ free_thresh: 25 }, 'from 0 to 1'],
    [{ free_thresh: 0.65, occupied_thresh: 0.2 }, 'swapped'],
    [{ mode: 'trinery' }, 'Did you mean "trinary"?'],
  ])('is refused with %j', (changes, words) => {
    expect(() => parse(ramp, changes)).toThrow(words);
  });
});

describe('a PGM image', () => {
  it.each([
    ['text with comments', pgm('P2\r\n# a\r\n2 # b\r\n2\r\n15\r\n15 0\r\n15 15')],
    ['text after a byte-order mark', pgm('\uFEFFP2 2 2 1 1 0 1 1')],
    ['bytes', pgm('P5\n# a\n2 2\n255\n', 255, 10, 254, 254)],
    ['bytes after a Windows line end', pgm('P5\r\n2 2\r\n255\r\n', 255, 0, 254, 254)],
    ['a low white', pgm('P5 2 2 1\n', 1, 0, 1, 1)],
    ['16 bits', pgm('P5 2 2 65535\n', 255, 0, 0, 255, 255, 255, 250, 0)],
  ])('is read as %s', (_, image) => {
    expect(see(image)).toEqual(['.#', '..']);
  });

  it('keeps a first pixel that looks like white space', () => {
    expect(see(pgm('P5 2 1 255\r', 10, 255))).toEqual(['#.']);
  });

  it.each([
    [pgm('P5 2 2 255\n', 0, 0, 0), 'ends before its 2 x 2 pixels'],
    [pgm('P2 9999 9999 255 0'), 'ends before'],
    [pgm('P5 2'), 'its height is missing'],
    [pgm('P2 1 1 15 16'), 'exceeds'],
    [pgm('GIF89a'), 'floor: The image is not a PGM'],
  ])('is refused when damaged (case %#)', (image, words) => {
    expect(() => parse(image)).toThrow(words);
  });
});

describe('a PNG image', () => {
  const picture = (free: number[], blocked: number[]) => [
    [free, blocked, free],
    [blocked, free, free],
  ];
  const PLTE = [0, 0, 0, 255, 255, 255, 255, 255, 255];

  it.each<[string, PngSpec]>([
    ...([1, 2, 4, 8, 16] as const).map((depth): [string, PngSpec] => [
      `grey of ${depth} bits`,
      { colourType: 0, depth, rows: picture([2 ** depth - 1], [0]) },
    ]),
    ...([1, 2, 4, 8] as const).map((depth): [string, PngSpec] => [
      `a palette of ${depth} bits`,
      { colourType: 3, depth, rows: picture([1], [0]), chunks: { PLTE: PLTE.slice(0, 6) } },
    ]),
    ['colour', { colourType: 2, depth: 8, rows: picture([255, 255, 120], [255, 255, 0]) }],
    [
      'colour of 16 bits',
      { colourType: 2, depth: 16, rows: picture([65280, 65280, 65280], [255, 255, 255]) },
    ],
    ['grey with alpha', { colourType: 4, depth: 8, rows: picture([255, 255], [255, 254]) }],
    [
      'colour with alpha',
      { colourType: 6, depth: 16, rows: picture([65535, 65535, 65535, 65535], [65535, 65535, 65535, 255]) },
    ],
    [
      'a see-through palette entry',
      { colourType: 3, depth: 2, rows: picture([1], [2]), chunks: { PLTE, tRNS: [255, 255, 128] } },
    ],
    [
      'a see-through grey',
      { colourType: 0, depth: 8, rows: picture([255], [250]), chunks: { tRNS: [0, 250] } },
    ],
    [
      'a see-through colour',
      {
        colourType: 2,
        depth: 8,
        rows: picture([250, 255, 255], [250, 251, 252]),
        chunks: { tRNS: [0, 250, 0, 251, 0, 252] },
      },
    ],
  ])('is read as %s', (_, spec) => {
    expect(see(encodePng(spec))).toEqual(['.#.', '#..']);
  });

  it('is refused rather than misread', () => {
    const dot: PngSpec = { colourType: 0, depth: 8, rows: [[[255]]], isInterlaced: true };
    expect(see(encodePng(dot))).toEqual(['.']);
    expect(() => parse(encodePng(dot).slice(0, 45))).toThrow('ends too early');
    expect(() => parse(encodePng({ ...dot, depth: 1, rows: [[[1]]] }))).toThrow('without interlacing');
  });

  it('must hold just the pixels that its header claims', () => {
    const spec: PngSpec = { colourType: 0, depth: 8, rows: picture([255], [0]) };
    expect(() => parse(encodePng({ ...spec, size: [3, 1] }))).toThrow('more pixels than its header says');
    expect(() => parse(encodePng({ ...spec, size: [15_000, 15_000] }))).toThrow(
      'does not hold as many pixels',
    );
  });

  it('has no chunk inflated that does not change its pixels', () => {
    const chunks = { iCCP: [0x61, 0, 0, 1, 2, 3] };
    expect(see(encodePng({ colourType: 0, depth: 8, rows: [[[255]]], chunks }))).toEqual(['.']);
  });
});
