import { indexFloor, runSearch } from '@fleetweave/core';
import { pointSegmentDistanceSquared } from '@fleetweave/core/internal';
import { expect, it } from 'vitest';
import { breakArches } from './break-arches.js';
import { Sites } from './sites.js';

it('gives one of two robots side by side a way into a lane that does not brush the other', () => {
  const sites = new Sites(indexFloor({ kind: 'shapes', bounds: [0, 0, 6, 1.9], obstacles: [] }), 0.4, 1, 1);
  const [upper, lower, mouth] = [
    { x: 2, y: 1.45 },
    { x: 2, y: 0.45 },
    { x: 3, y: 0.95 },
  ].map((spot) => sites.add(spot));
  sites.link(upper, mouth);
  sites.link(lower, mouth);
  runSearch(breakArches(sites));

  expect(sites.count).toBe(4);
  const { x, y, links } = sites;
  const [from, to] = links[3];
  const beside = from === upper ? lower : upper;
  expect(to).toBe(mouth);
  for (const end of [from, to]) {
    expect(pointSegmentDistanceSquared(x[beside], y[beside], x[end], y[end], x[3], y[3])).toBeGreaterThan(
      0.99,
    );
  }
});
