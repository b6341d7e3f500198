import { indexFloor, type FloorMap } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../files/load-scenario.js';
import { drawing } from '../testing/drawing.js';
import { folderWith } from '../testing/folder.js';

async function maskedMap(pixels: string, settings: string, map = 'hall.map'): Promise<FloorMap> {
  const at = folderWith({
    'hall.map': `type octile\nheight 3\nwidth 5\nmap\n${'.....\n'.repeat(3)}`,
    'mask.pgm': `P2 ${pixels}`,
    'mask.yaml': `{ image: mask.pgm, free_thresh: 0.2, occupied_thresh: 0.65, ${settings} }`,
    'day.yaml': `map: ${map}\nkeepout: mask.yaml\nrobots: [{ id: a, radius: 0.3, start: [4.5, 2.5] }]`,
  });
  return (await loadScenario(at('day.yaml'))).map;
}

const IN_PLACE = 'resolution: 1, origin: [0, 0, 0]';

describe('a keep-out mask', () => {
  it.each([
    ['forbids only its occupied pixels', '4 1 255 0 205 255 60', IN_PLACE, '..... ..... #..#.'],
    ['forbids only 100 when raw', '4 1 255 100 99 255 0', `mode: raw, ${IN_PLACE}`, '..... ..... #....'],
    [
      'blocks each cell that a finer pixel is in',
      '1 1 1 0',
      'resolution: 0.2, origin: [1.9, 1, 0]',
      '..... .##.. .....',
    ],
    ['may be coarser, and overhang', '2 1 1 0 1', 'resolution: 3, origin: [-1, -1, 0]', '..... ##... ##...'],
    ['may be turned', '3 1 1 0 0 0', `resolution: 1, origin: [2, 0, ${Math.PI / 2}]`, '.#... .#... .#...'],
  ])('%s', async (_, pixels, settings, rows) => {
    expect(drawing(await maskedMap(pixels, settings)).join(' ')).toBe(rows);
  });

  it('becomes a few rectangles on a map of shapes', async () => {
    const map = await maskedMap('3 2 1 0 0 1 0 0 1', IN_PLACE, '{ bounds: [-5, -5, 9, 9] }');
    expect(map).toMatchObject({ obstacles: { length: 1 } });
    expect(indexFloor(map).clearance(2.5, 1, 2)).toBeCloseTo(0.5);
  });

  it('refuses a robot that starts in it', async () => {
    await expect(maskedMap('1 1 1 0', 'resolution: 9, origin: [0, 0, 0]')).rejects.toThrow(
      /day.yaml:3: .*start/,
    );
  });
});
