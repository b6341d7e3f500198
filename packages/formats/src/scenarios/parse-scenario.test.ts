import { describe, expect, it } from 'vitest';
import { drawing } from '../testing/drawing.js';
import { parseScenario } from './parse-scenario.js';

const YAML = `version: 1
map:
  bounds: [0, 0, 10, 4]
defaults: { radius: 0.35 }
robots:
  - id: käfer
    start: [1, 1]
    goal: [9, 1]
  - { id: 007, start: [1, 3] }
`;

const JSON_TEXT = `{
\t"map": { "bounds": [0, 0, 10, 4] },
\t"defaults": { "radius": 0.35 },
\t"robots": [
\t\t{ "id": "käfer", "start": [1, 1], "goal": [9, 1] },
\t\t{ "id": "007", "start": [1, 3] }
\t]
}`;

const LMRP = `map:
  dimensions: [3, 2]
  obstacles:
    - [0, 1]
agents:
  - { name: agent0, start: [0, 0], goal: [2, 1] }
  - { name: agent1, start: [1, 0], goal: [1, 1] }
`;

describe('parseScenario', () => {
  it.each([
    ['JSON', JSON_TEXT],
    ['a byte-order mark and Windows line ends', Buffer.from(`\uFEFF${YAML.replaceAll('\n', '\r\n')}`)],
    ['old Mac line ends', YAML.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\uFEFF${JSON_TEXT}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(YAML, 'utf16le').swap16()],
    [
      'a comment in a legacy code page',
      Buffer.concat([Buffer.from('# größe\n', 'latin1'), Buffer.from(YAML)]),
    ],
  ])('reads the same scenario from %s', (_, content) => {
    expect(parseScenario(content)).toEqual(parseScenario(YAML));
  });

  it('keeps a name that looks like a number as it was written', () => {
    expect(parseScenario(YAML).robots.map(({ id }) => id)).toEqual(['käfer', '007']);
  });

  it('lets a whole fleet share one anchor', () => {
    const others = Array.from(
      { length: 200 },
      (_, at) => `- { <<: *small, id: ${at}, start: [${at + 2}, 1] }`,
    );
    const text = [
      'map: { bounds: [0, 0, 300, 2] }',
      'robots:',
      '- &small { id: a, radius: 0.2, start: [1, 1] }',
      ...others,
    ];
    expect(parseScenario(text.join('\n')).robots[200]).toMatchObject({ id: '199', shape: { radius: 0.2 } });
  });

  it('takes the first robots', () => {
    expect(parseScenario(YAML, { robots: 1 }).robots).toHaveLength(1);
  });

  it.each([
    ['goal:', 'gaol:', 'a.yaml:8: robots[0].gaol is not a known key. Did you mean "goal"?'],
    ['    start: [1, 1]\n', '', 'a.yaml:6: robots[0].start is missing'],
    ['[1, 3]', '[1, 1.5]', 'a.yaml:9: The start of robot "007" at (1, 1.5) overlaps'],
    ['0.35', '0.35m', 'a.yaml:4: defaults.radius must be a number above 0, not "0.35m"'],
    ['version: 1', 'version: 2', 'a.yaml:1: version is 2, but this release reads only version 1'],
    ['    goal', '    start', 'a.yaml:8: This key is given twice'],
    ['  bounds', '\tbounds', 'a.yaml:3: YAML cannot be indented with tabs'],
    ['[9, 1]', '[9, 1', 'a.yaml:9: This is not valid YAML'],
    ['[9, 1]', '*home', 'a.yaml:8: The alias "home" names no anchor'],
    ['start: [1, 1]', 'start:\u00A0[1, 1]', 'a.yaml:7: This line has a no-break space'],
    [YAML, '', 'a.yaml: The file is empty'],
    [YAML, 'hello', 'a.yaml: The top level must be a set of keys and values'],
    [YAML, 'image: a.pgm', 'This is a map, not a scenario'],
    [YAML, 'status: solved', 'This is a plan, not a scenario'],
  ])('names the line and the fix of a fault in YAML (case %#)', (good, bad, words) => {
    expect(() => parseScenario(YAML.replace(good, bad), { file: 'a.yaml' })).toThrow(words);
  });

  it.each([
    ['"goal"', '"gaol"', 'a.json:5: robots[0].gaol is not a known key'],
    ['[1, 3] }', '[1, 3] },', 'a.json:7: This is not valid JSON: "]" is out of place'],
    ['0.35 },', '0.35 }', 'a.json:4: This is not valid JSON'],
    ['\t]\n}', '', 'a.json:6: The JSON ends too early'],
  ])('names the line and the fix of a fault in JSON (case %#)', (good, bad, words) => {
    expect(() => parseScenario(JSON_TEXT.replace(good, bad), { file: 'a.json' })).toThrow(words);
  });

  it('refuses a binary file', () => {
    expect(() => parseScenario(Uint8Array.of(80, 75, 3, 0, 0, 9))).toThrow('not a text file');
  });

  it('reads a libMultiRobotPlanning instance, whose y points up', () => {
    const { map, robots } = parseScenario(LMRP);
    expect(drawing(map)).toEqual(['#..', '...']);
    expect(robots[0]).toMatchObject({ id: 'agent0', start: { x: 0.5, y: 0.5 }, goal: { x: 2.5, y: 1.5 } });
    expect(() => parseScenario(LMRP.replace('[1, 1]', '[0, 1]'))).toThrow(
      'scenario:7: The goal of robot "agent1"',
    );
    expect(() => parseScenario(LMRP.replace('[0, 1]', '[3, 1]'))).toThrow(
      'scenario:4: map.obstacles[0] must be a cell',
    );
  });
});
