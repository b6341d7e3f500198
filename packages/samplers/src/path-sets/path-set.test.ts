import { seededRandom } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { distanceToTrace, rays, steered } from '../testing/motion-models.js';
import { PathSet } from './path-set.js';
import { ProximityTable } from './proximity-table.js';

const MODELS = {
  'the plane': steered([[0], [0.15], [-0.15], [0.3], [-0.3]]),
  space: steered([
    [0, 0],
    [0.2, 0],
    [-0.2, 0],
    [0, 0.1],
    [0, -0.1],
  ]),
};

describe.each(Object.entries(MODELS))('paths in %s', (_, model) => {
  const paths = new PathSet(model);
  const traces = paths.actions.map((action) => model.trace(action));
  const every = traces.map((_, path) => path);

  it('know their Hausdorff distances', () => {
    const random = seededRandom(1);
    const directed = (a: number, b: number): number =>
      Math.max(...traces[a].map((point) => distanceToTrace(point, traces[b])));
    for (let pair = 0; pair < 200; pair++) {
      const [a, b] = [randomIndex(random, paths.size), randomIndex(random, paths.size)];
      expect(paths.distance(a, b)).toBeCloseTo(Math.max(directed(a, b), directed(b, a)), 4);
    }
  });

  it('come once each, every one the farthest from those before it', () => {
    expect(new Set(paths.actions)).toEqual(new Set(model.actions));
    expect(paths.actions[0]).toBe(model.actions[0]);
    for (const next of every.slice(1)) {
      const gap = (path: number): number =>
        Math.min(...every.slice(0, next).map((earlier) => paths.distance(earlier, path)));
      expect(gap(next)).toBe(Math.max(...every.slice(next).map(gap)));
    }
    expect(new PathSet(model, 10).actions).toEqual(paths.actions.slice(0, 10));
  });

  it('have a table that agrees with brute force', () => {
    const table = new ProximityTable(paths, { margin: 0.2, megabytes: 2 });
    const random = seededRandom(2);
    let worst = -Infinity;
    for (let place = 0; place < 60; place++) {
      const onPath = traces[randomIndex(random, paths.size)][randomIndex(random, 13)];
      const [x, y, z = 0] = onPath.map((value) => value + 0.4 * (random() - 0.5));
      expect(table.errorAt(x, y, z)).toBeLessThan(table.spacing + 0.01);
      for (const path of every) {
        const miss =
          table.distance(table.rowAt(x, y, z), path) -
          Math.min(table.reach, distanceToTrace([x, y, z], traces[path]));
        worst = Math.max(worst, Math.abs(miss) - table.errorAt(x, y, z));
      }
    }
    expect(worst).toBeLessThanOrEqual(table.metresPerLevel / 2);
    expect(table.entries.length).toBeLessThan(2.5e6);
  });
});

it('tells two sides in the plane and four in space', () => {
  const sides = (...actions: number[][]): number[] => {
    const table = new ProximityTable(new PathSet(rays(actions)), { margin: 0.2 });
    return actions.map((action) => table.side(table.rowAt(1.5, 0, 0), table.paths.actions.indexOf(action)));
  };
  expect(sides([-0.2], [0.2])).toEqual([0, 1]);
  expect(sides([-0.2, -0.2], [0.2, -0.2], [-0.2, 0.2], [0.2, 0.2])).toEqual([0, 1, 2, 3]);
});

it('refuses a motion model that makes no sense', () => {
  expect(() => new PathSet(rays([]))).toThrow('has 0 actions');
  expect(() => new PathSet(rays([[0], [0, 1]]))).toThrow('action 1');
  expect(() => new PathSet(rays([[NaN]]))).toThrow('action 0');
  expect(
    () =>
      new PathSet({
        actions: [0],
        trace: () => [
          [0, 0],
          [0, 0],
        ],
      }),
  ).toThrow('moves');
});
