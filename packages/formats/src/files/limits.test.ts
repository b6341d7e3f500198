import { truncateSync } from 'node:fs';
import { defineScenario } from '@fleetweave/core';
import { LIMITS, type Limit } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { parseMovingAiMap } from '../maps/moving-ai-map.js';
import { parseRosMap } from '../maps/ros-map.js';
import { parseCollada } from '../ompl/collada.js';
import { parsePlan } from '../plans/parse-plan.js';
import { parseScenario } from '../scenarios/parse-scenario.js';
import { collada, ONE_TRIANGLE, PLACED } from '../testing/collada.js';
import { encodeBmp } from '../testing/encode-bmp.js';
import { encodePng } from '../testing/encode-png.js';
import { folderWith } from '../testing/folder.js';
import { loadSample, SAMPLES } from '../testing/samples.js';
import { loadScenario } from './load-scenario.js';

const ROBOT = { id: 'a', radius: 0.3, start: [1, 1] };
const BOUNDS = [0, 0, 10, 10];

const words = (limit: Limit) => `The limit is ${LIMITS[limit].most.toLocaleString('en')} ${LIMITS[limit].of}`;
/** A list with nothing in it, so that any reading of it before the refusal would give another complaint. */
const tooMany = (limit: Limit) => new Array<never>(LIMITS[limit].most + 1);
const define = (changes: object) => () =>
  defineScenario({ map: { bounds: BOUNDS }, robots: [ROBOT], ...changes });
const image = (bytes: Uint8Array) => () => parseRosMap(SAMPLES['ros.yaml'], bytes);
const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');
const doubling = (levels: number, leaf: string) =>
  collada({
    node: '<instance_node url="#n0"/>',
    faces: ONE_TRIANGLE.replace('"1"', '"100"').replace('0 1 2', '0 1 2 '.repeat(100)),
    library: lines(
      levels,
      (at) =>
        `<node id="n${at}">${at + 1 < levels ? `<instance_node url="#n${at + 1}"/>`.repeat(2) : leaf}</node>`,
    ),
  });

function speckles(): unknown {
  const side = 4100;
  const blocked = new Uint8Array(side * side);
  for (let row = 0; row < side; row += 4)
    for (let column = 0; column < side; column += 4) blocked[row * side + column] = 1;
  return define({
    map: {
      kind: 'grid',
      width: side,
      height: side,
      resolution: 1,
      origin: { x: 0, y: 0, theta: 0 },
      blocked,
    },
  })();
}

describe('input beyond a limit', () => {
  it.each<[Limit, string, () => unknown]>([
    ['robots', 'a scenario', define({ robots: tooMany('robots') })],
    ['robots', 'a plan', () => parsePlan(JSON.stringify({ robots: tooMany('robots') }))],
    [
      'robots',
      'a .scen',
      () =>
        parseScenario('0\n'.repeat(100_001), {
          file: 'a.scen',
          map: parseMovingAiMap(SAMPLES['côté a.map']),
        }),
    ],
    ['stations', 'a scenario', define({ stations: Object.fromEntries(new Uint8Array(100_001).entries()) })],
    ['tasks', 'a scenario', define({ tasks: tooMany('tasks') })],
    ['entries', 'goals', define({ goals: tooMany('entries') })],
    ['events', 'a scenario', define({ events: tooMany('events') })],
    ['nodes', 'a scenario', define({ lanes: { nodes: tooMany('nodes'), lanes: [] } })],
    ['lanes', 'a scenario', define({ lanes: { nodes: { a: [1, 1] }, edges: tooMany('lanes') } })],
    [
      'polygonVertices',
      'a map',
      define({ map: { bounds: BOUNDS, obstacles: [{ polygon: tooMany('polygonVertices') }] } }),
    ],
    ['footprintVertices', 'a robot', define({ robots: [{ footprint: tooMany('footprintVertices') }] })],
    [
      'vertices',
      'a map',
      define({ map: { bounds: BOUNDS, obstacles: new Array(50).fill({ polygon: new Array(90_000) }) } }),
    ],
    ['vertices', 'a grid of speckles', speckles],
    ['mapRadii', 'a map in micrometres', define({ map: { bounds: [0, 0, 2e7, 1e7] } })],
    ['mapRadii', 'a speck of a robot', define({ robots: [{ ...ROBOT, radius: 1e-9 }] })],
    ['cells', 'a PGM', image(Buffer.from('P5 20000 20000 255\n'))],
    ['cells', 'a PNG', image(encodePng({ colourType: 0, depth: 1, rows: [[[0]]], size: [20_000, 20_000] }))],
    [
      'cells',
      'a BMP',
      image(encodeBmp({ width: 20_000, height: 20_000, depth: 8, compression: 1, pixels: [0, 1] })),
    ],
    ['cells', 'a .map', () => parseMovingAiMap('height 20000\nwidth 20000\nmap\n')],
    [
      'cells',
      'libMultiRobotPlanning',
      () => parseScenario('map: { dimensions: [20000, 20000] }\nagents: []'),
    ],
    ['yamlCharacters', 'YAML', () => parseScenario('#'.repeat(10_000_001))],
    ['yamlMarks', 'YAML', () => parseScenario(`a: [${'0,'.repeat(1e6)}]`)],
    ['nesting', 'JSON', () => parsePlan('['.repeat(1e6))],
    ['nesting', "YAML's brackets", () => parseScenario(`a: ${'['.repeat(1e5)}`)],
    ['nesting', "YAML's lists", () => parseScenario('- '.repeat(1e5))],
    [
      'nesting',
      "YAML's aliases",
      () => parseScenario(`a0: &a0 1\n${lines(200, (at) => `a${at + 1}: &a${at + 1} [*a${at}]`)}`),
    ],
    ['nesting', 'XML', () => parseCollada('<a b="/>">'.repeat(1e5))],
    ['nesting', "a mesh's instances", () => parseCollada(doubling(200, PLACED))],
    [
      'aliasValues',
      'lists',
      () => parseScenario(`a0: &a0 1\n${lines(60, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`)}`),
    ],
    [
      'aliasValues',
      'merges',
      () =>
        parseScenario(
          `a0: &a0 {}\n${lines(40, (at) => `a${at + 1}: &a${at + 1} { <<: [*a${at}, *a${at}] }`)}`,
        ),
    ],
    ['xmlElements', 'XML', () => parseCollada(`<a>${'<b/>'.repeat(2e6)}</a>`)],
    ['triangles', "a mesh's instances", () => parseCollada(doubling(60, PLACED))],
  ])('is refused: %s in %s', (limit, _, read) => {
    expect(read).toThrow(words(limit));
  });

  it.each<[Limit, string, string]>([
    ['robots', 'a.agents', '100001\n'],
    ['entries', 'a.tasks', '10000001\n'],
    ['curveDegree', 'plant.xml', SAMPLES['plant.xml'].replace(/<controlPoint[^>]*>/, '$&'.repeat(20))],
  ])('is refused: %s in %s', async (limit, name, text) => {
    await expect(loadSample(name, folderWith({ ...SAMPLES, [name]: text }))).rejects.toThrow(words(limit));
  });

  it('is refused unread if the file is too large', async () => {
    const path = folderWith({ 'a.yaml': '' })('a.yaml');
    truncateSync(path, LIMITS.fileBytes.most + 1);
    await expect(loadScenario(path)).rejects.toThrow(`a.yaml: ${words('fileBytes')}`);
  });

  it('cannot be made by an alias of itself, or by entities', () => {
    expect(() => parseScenario('map: &a [*a]')).toThrow('names no anchor that ends above it');
    expect(() => parseCollada('<!DOCTYPE a [<!ENTITY b "c">]><COLLADA>&b;</COLLADA>')).toThrow(
      'This is not XML',
    );
  });
});
