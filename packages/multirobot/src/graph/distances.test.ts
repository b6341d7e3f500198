import { seededRandom } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import { expect, it } from 'vitest';
import { distancesTo } from './distances.js';
import { roadmapOf } from './roadmap.js';

it.each([1, 30])(
  'agrees with plain relaxation, in any order, on one-way edges scaled by powers of %i',
  (spread) => {
    const random = seededRandom(1);
    const nodes = [...Array(40).keys()];
    for (let trial = 0; trial < 30; trial++) {
      const edges = [...nodes, ...nodes].map(
        (from) =>
          [
            from,
            randomIndex(random, nodes.length),
            (1 + randomIndex(random, 9) / 4) * spread ** randomIndex(random, 3),
          ] as const,
      );
      const expected = nodes.map((node): number => (node < 2 ? 0 : Infinity));
      for (let pass = 0; pass < nodes.length; pass++) {
        for (const [from, to, length] of edges)
          expected[from] = Math.min(expected[from], length + expected[to]);
      }
      const distances = distancesTo(roadmapOf(nodes.length, edges), [0, 1]);
      for (const node of shuffle(random, [...nodes])) expect(distances.from(node)).toBe(expected[node]);
    }
  },
);
