import { describe, expect, it } from 'vitest';
import { parseMovingAiMap } from '../maps/moving-ai-map.js';
import { drawing } from '../testing/drawing.js';
import { parseScenario } from './parse-scenario.js';

const MAP = 'type octile\nheight 2\nwidth 5\nmap\n.@OTW\n.GSE.';
const SCEN = 'version 1\n0\tmy yard.map\t5\t2\t0\t0\t4\t1\t4.4\n0\tmy yard.map\t5\t2\t2\t1\t0\t0\t2.4';

describe('a MovingAI map', () => {
  it.each([MAP, `\uFEFF${MAP.replaceAll('\n', ' \r\n')}\r\n\r\n`])(
    'is read with its first row on top (case %#)',
    (text) => {
      expect(drawing(parseMovingAiMap(text))).toEqual(['.####', '.....']);
    },
  );

  it.each([
    ['height 2', 'height 3', 'map:6: The map has 2 rows'],
    ['width 5', 'width five', 'map:3: The header needs a line "width N"'],
    ['.GSE.', '.GSE', 'map:6: This row has 4 cells'],
    ['@', '#', 'map:5: "#" is no kind of cell'],
    ['map\n', '', 'begins with the lines'],
  ])('is refused when %j becomes %j', (good, bad, words) => {
    expect(() => parseMovingAiMap(MAP.replace(good, bad))).toThrow(words);
  });
});

describe('a MovingAI scenario', () => {
  const [file, map] = ['a.scen', parseMovingAiMap(MAP)];

  it('puts numbered discs at the centres of cells, y up', () => {
    expect(parseScenario(SCEN, { file, map }).robots).toMatchObject([
      {
        id: '0',
        shape: { radius: 0.35 },
        maxSpeed: 1,
        drive: 'holonomic',
        start: { x: 0.5, y: 1.5 },
        goal: { x: 4.5, y: 0.5 },
      },
      { id: '1', start: { x: 2.5, y: 0.5 }, goal: { x: 0.5, y: 1.5 } },
    ]);
  });

  it('gives the first robots, but never fewer than were asked for', () => {
    expect(parseScenario(SCEN, { file, map, robots: 1 }).robots).toHaveLength(1);
    expect(() => parseScenario(SCEN, { file, map, robots: 3 })).toThrow('Ask for 1 to 2');
  });

  it.each([
    ['2\t1\t0\t0', '2\t0\t0\t0', 'a.scen:3: The start of robot "1" at (2.5, 1.5) is inside a wall'],
    ['5\t2\t0', '6\t2\t0', 'a.scen:2: This row is for a map of 6 x 2 cells'],
    ['\t4.4', '', 'a.scen:2: A row needs nine columns'],
  ])('is refused when %j becomes %j', (good, bad, words) => {
    expect(() => parseScenario(SCEN.replace(good, bad), { file, map })).toThrow(words);
  });
});
