import { indexFloor, runSearch, seededRandom } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import type { Sites } from './sites.js';
import { SitePlanner } from './site-planner.js';

const RADIUS = 0.35;
const ROOMS = `
  a..###....
  .......##.
  ...#.#....
  ####.#...A`;

function sitesOf(kind: 'grid' | 'shapes', round: number): Sites {
  const { map, robots } = asciiFloor(ROOMS, { map: kind });
  const ends = robots.flatMap(({ start, goal = start }) => [start, goal]);
  const planner = new SitePlanner({ floor: indexFloor(map), map, ends }, seededRandom(1));
  return runSearch(planner.sites({ round, radius: RADIUS, wanted: ends, trails: [], troubles: [] }));
}

it('uses the cells of a coarse grid as they are', () => {
  const sites = sitesOf('grid', 0);
  expect(sites.count).toBe(ROOMS.match(/[.aA]/g)?.length);
  expect([...sites.x, ...sites.y].every((coordinate) => coordinate % 1 === 0.5)).toBe(true);
});

it.each([0, 1, 2, 3, 4, 5])(
  'reaches every part of the floor by links that are free, in round %i',
  (round) => {
    const sites = sitesOf('shapes', round);
    const reached = new Set([0]);
    for (const site of reached) {
      for (const other of sites.links[site]) {
        expect(sites.canSlide(sites.at(site), sites.at(other))).toBe(true);
        reached.add(other);
      }
    }
    for (const place of [
      { x: 9.5, y: 0.5 },
      { x: 4.5, y: 0.5 },
      { x: 9.5, y: 3.5 },
    ]) {
      expect(sites.within(place, 2 * RADIUS).some((site) => reached.has(site))).toBe(true);
    }
  },
);

it('grows denser in later rounds', () => {
  const [first, later, latest] = [0, 2, 5].map((round) => sitesOf('shapes', round).count);
  expect(later).toBeGreaterThan(first);
  expect(latest).toBeGreaterThan(later);
});
