import { seededRandom } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { expect, it } from 'vitest';
import { componentSizes } from './components.js';
import { distancesTo } from './distances.js';
import { roadmapOf, type EdgeTuple } from './roadmap.js';

it('sizes the strongly connected components as brute force does, passing over closed edges', () => {
  const nodes = [...Array(12).keys()];
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const edge = (): EdgeTuple => [
      randomIndex(random, 12),
      randomIndex(random, 12),
      random() < 0.2 ? Infinity : 2,
    ];
    const roadmap = roadmapOf(12, Array.from({ length: 22 }, edge));
    const leads = (from: number, to: number) => distancesTo(roadmap, [to]).from(from) < Infinity;
    const sizes = nodes.map((a) => nodes.filter((b) => leads(a, b) && leads(b, a)).length);
    expect([...componentSizes(roadmap)]).toEqual(sizes);
  }
});
