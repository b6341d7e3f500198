import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { defineScenario, InputError, type Point } from '@fleetweave/core';
import { LIMITS } from '@fleetweave/core/internal';
import { loadMap, loadScenario, parseRosMap } from '@fleetweave/formats';
import { auto, planFleet } from '@fleetweave/multirobot';
import { expect, it } from 'vitest';
import { describeWithShared, sharedPath } from './support/shared.js';

/** Licences, notes, and the schemas of other standards. */
const NO_INPUT = /^licenses\/|^vda5050\/|LICENSE$|\.md$|\.schema\.json$|\.xsd$/;
const IMAGE = /\.(pgm|png|bmp)$/;
/** These are read with the instance or the map that names them. */
const PART = /\.(pgm|png|bmp|agents|tasks)$/;

const REFUSALS: Readonly<Partial<Record<string, RegExp>>> = {
  // Of its two edges, one is for a vehicle type that a node at its end does not allow.
  'lif/examples/continua-example.lif.json': /lanes never lead back/,
  'lmrp/mapf_someAtGoal.yaml': /:14: .* overlaps the goal/,
  'ros/nav2-test/invalid_image.yaml': /Cannot read the image .*: there is no such file/,
};

describeWithShared("other people's files", () => {
  const everyFile = (): string[] =>
    readdirSync(sharedPath('data'), { recursive: true, encoding: 'utf8' }).filter((name) =>
      statSync(sharedPath('data', name)).isFile(),
    );

  it('every one loads, or is refused for a true reason', async () => {
    const unread = new Set(
      everyFile()
        .filter((name) => !NO_INPUT.test(name))
        .map((name) => realpathSync(sharedPath('data', name))),
    );
    expect(unread.size).toBeGreaterThan(80);
    for (const name of everyFile().filter((each) => !NO_INPUT.test(each) && !PART.test(each))) {
      const load = /^ros\/|\.map$/.test(name) ? loadMap : loadScenario;
      const loading = load(sharedPath('data', name), {
        onRead: (path) => existsSync(path) && unread.delete(realpathSync(path)),
      });
      const reason = REFUSALS[name];
      await (reason ? expect(loading, name).rejects.toThrow(reason) : loading);
    }
    // What is left is one picture in the formats that its YAML file does not name.
    expect(unread.size).toBe(2);
    for (const path of unread) {
      const yaml = join(dirname(path), 'testmap.yaml');
      expect(parseRosMap(readFileSync(yaml), readFileSync(path))).toEqual(await loadMap(yaml));
    }
  });

  it('one that is no input is refused, and an image is sent to its YAML file', async () => {
    for (const name of everyFile().filter((each) => NO_INPUT.test(each) || IMAGE.test(each))) {
      const complaint = IMAGE.test(name) ? "Name the ROS map's YAML file" : InputError;
      await expect(loadScenario(sharedPath('data', name)), name).rejects.toThrow(complaint);
    }
  });

  it.each([
    ['nav2/depot.yaml', 179_481],
    ['nav2/warehouse.yaml', 1_422_292],
    ['nav2/tb3_sandbox.yaml', 7_903],
    ['aws-small-warehouse/005/map.yaml', 93_698],
    ['willow/willow-2010-02-18-0.10.yaml', 109_207],
    ['nav2-test/testmap.yaml', 71],
  ])('the ROS map %s has %d free cells', async (name, free) => {
    const { blocked } = await loadMap(sharedPath('data/ros', name));
    expect(blocked.length - blocked.reduce((sum, cell) => sum + cell)).toBe(free);
  });
});

it('a plan is the same whichever way its polygons wind, closed or not', async () => {
  const wall: Point[] = [
    [4, 0],
    [5, 0],
    [5, 3],
    [7, 3],
    [7, 4],
    [4, 4],
  ];
  const body: Point[] = [
    [-0.4, -0.25],
    [0.4, -0.25],
    [0.4, 0.25],
    [-0.4, 0.25],
  ];
  const planWith = async (redraw: (ring: Point[]) => Point[]) => {
    const scenario = defineScenario({
      map: { bounds: [0, 0, 10, 6], obstacles: [{ polygon: redraw(wall) }] },
      defaults: { footprint: redraw(body), drive: 'differential' },
      robots: [
        { id: 'east', start: [1, 1], goal: [9, 2] },
        { id: 'west', start: [8, 1], goal: [1, 3] },
      ],
    });
    return (await planFleet(scenario, { strategy: auto(), effort: 'first' })).robots;
  };
  const clean = await planWith((ring) => ring);
  expect(clean).toHaveLength(2);
  expect(await planWith((ring) => [ring[0], ...ring.toReversed()])).toEqual(clean);
});

it('the manual states every limit as the code has it', () => {
  const manual = readFileSync(new URL('../docs/formats.md', import.meta.url), 'utf8');
  const stated = [...manual.matchAll(/^\| +([\d,]+) \| (.+?) +\|$/gm)].map(([, most, of]) => `${most} ${of}`);
  expect(stated).toEqual(Object.values(LIMITS).map(({ most, of }) => `${most.toLocaleString('en')} ${of}`));
});
