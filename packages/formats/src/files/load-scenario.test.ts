import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { drawing } from '../testing/drawing.js';
import { folderWith } from '../testing/folder.js';
import { loadMap } from './load-map.js';
import { loadScenario } from './load-scenario.js';

const FLEET = 'robots: [{ id: a, radius: 0.3, start: [0.5, 0.5] }]\n';
const FILES = {
  'maps/floor.yaml': 'image: floor.pgm\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.2',
  'maps/floor.pgm': 'P2 3 1 1 1 1 0',
  'maps/yard.map': 'type octile\nheight 1\nwidth 3\nmap\n...',
  'maps/yard.scen': 'version 1\n0\t/their/maps/yard.map\t3\t1\t0\t0\t1\t0\t1',
  'fleets/day.yaml': `${FLEET}map: ../maps/floor.yaml`,
};

describe('loadScenario', () => {
  it('follows each path from the file that names it, and tells what it read', async () => {
    const at = folderWith(FILES);
    const read: string[] = [];
    const { map } = await loadScenario(at('fleets/day.yaml'), { onRead: (path) => read.push(path) });
    expect(drawing(map)).toEqual(['..#']);
    expect(read).toEqual(['fleets/day.yaml', 'maps/floor.yaml', 'maps/floor.pgm'].map(at));
  });

  it('finds the map when the folder is reached by a symbolic link', async () => {
    const at = folderWith({ ...FILES, 'home/me/notes': '' });
    symlinkSync(at('fleets'), at('home/me/fleets'));
    expect(drawing((await loadScenario(at('home/me/fleets/day.yaml'))).map)).toEqual(['..#']);
  });

  it('finds the map of a .scen beside it, and lets another map be named', async () => {
    const at = folderWith(FILES);
    expect(drawing((await loadScenario(at('maps/yard.scen'))).map)).toEqual(['...']);
    expect(drawing((await loadScenario(at('maps/yard.scen'), { map: at('maps/floor.yaml') })).map)).toEqual([
      '..#',
    ]);
    expect(drawing((await loadScenario(at('fleets/day.yaml'), { map: at('maps/yard.map') })).map)).toEqual([
      '...',
    ]);
  });

  it("keeps a linked map's sigma, whichever map is used", async () => {
    const at = folderWith({ ...FILES, 'a.yaml': `${FLEET}map: { file: maps/floor.yaml, sigma: 0.05 }` });
    for (const map of [undefined, at('maps/yard.map')]) {
      expect((await loadScenario(at('a.yaml'), { map })).map).toMatchObject({ kind: 'grid', sigma: 0.05 });
    }
  });

  it('forgets the bars on robots that are left out', async () => {
    const lanes = '{ nodes: { p: [0, 0], q: [3, 0] }, edges: [{ from: p, to: q, barred: [a, b] }] }';
    const robots = '[{ id: a, radius: 0.3, start: p }, { id: b, radius: 0.3, start: q }]';
    const at = folderWith({ 'a.yaml': `lanes: ${lanes}\nrobots: ${robots}` });
    expect((await loadScenario(at('a.yaml'), { robots: 1 })).lanes?.lanes[0].barred).toEqual(['a']);
  });

  it.each([
    ['t2,rack,reck', 'dropoff cannot be "reck"'],
    ['t2,rack,rack,"-2,5"', 'dwell must be a number, 0 or more'],
    ['t2,rack,rack,n/a', 'dwell must be a number'],
    ['Total,,,4', 'pickup is missing'],
  ])('refuses the row %s of a table of tasks, and blames its line', async (row, words) => {
    const at = folderWith({
      'a.yaml': `${FLEET}map: { bounds: [0, 0, 3, 1] }\nstations: { rack: [1, 0.5] }\ntasks: tasks.csv`,
      'tasks.csv': `id,pickup,dropoff,dwell\nt1,rack,rack,2\n${row}`,
    });
    await expect(loadScenario(at('a.yaml'))).rejects.toThrow(`tasks.csv:3: tasks[1].${words}`);
  });

  it.each([
    ['nothing.yaml', /Cannot read .*nothing.yaml: there is no such file/],
    ['maps', /it is a folder/],
    ['lost.yaml', /lost.yaml:2: Cannot read the map .*gone.yaml.*relative to this file/],
    ['lost.scen', /lost.scen:2: Cannot read the map .*`map`/],
    ['maps/yard.map', /is a map, not a scenario.*fleetweave init/],
    ['maps/floor.pgm', /An image alone has no scale/],
    ['old yard.map', /fleetweave init '.*old yard.map'$/],
    ['piano.cfg', /OMPL.app problem.*fleetweave path/],
    ['arm.yaml', /an arm.*fleetweave path/],
    ['tasks.csv', /Name it under "tasks"/],
    ['replay.html', /a page for a browser/],
    ['self.yaml', /self.yaml: This is not a map/],
  ])('refuses %s, and says what to do', async (name, words) => {
    const at = folderWith({
      ...FILES,
      'lost.yaml': `${FLEET}map: gone.yaml`,
      'lost.scen': FILES['maps/yard.scen'],
      'old yard.map': FILES['maps/yard.map'],
      'piano.cfg': '[problem]',
      'arm.yaml': 'kind: arm\nmap: maps/floor.yaml',
      'tasks.csv': 'id,pickup,dropoff',
      'replay.html': '<!doctype html>',
      'self.yaml': `${FLEET}map: self.yaml`,
    });
    await expect(loadScenario(at(name))).rejects.toThrow(words);
  });
});

describe('loadMap', () => {
  it('asks for the YAML file when given the image', async () => {
    await expect(loadMap(folderWith(FILES)('maps/floor.pgm'))).rejects.toThrow(
      "Name the ROS map's YAML file",
    );
  });
});
