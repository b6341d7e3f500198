import { describe, expect, it } from 'vitest';
import { norm } from '../geometry/plane.js';
import { defineScenario } from './define-scenario.js';
import { withFirstRobots, withMoreRobots } from './resize-fleet.js';

describe('a fleet of another size', () => {
  const room = defineScenario({
    map: { bounds: [0, 0, 6, 4] },
    defaults: { radius: 0.4 },
    robots: [
      { id: 'a', start: [1, 1] },
      { id: 'b', start: [3, 1], maxSpeed: 2 },
    ],
    events: [
      { at: 1, breakDown: 'b' },
      { at: 2, close: 'b', circle: { center: [5, 3], radius: 0.5 } },
    ],
  });

  it('loses the events of the robots that it drops, and no others', () => {
    expect(withFirstRobots(room, 1).events).toMatchObject([{ type: 'close' }]);
  });

  it('gains copies that stand apart, until the room runs out', () => {
    expect(withMoreRobots(room, 5).robots.map(({ maxSpeed }) => maxSpeed)).toEqual([1, 2, 1, 2, 1]);
    const starts = withMoreRobots(room, 100).robots.map(({ start }) => start);
    const gaps = starts.flatMap((a, at) => starts.slice(0, at).map((b) => norm(a.x - b.x, a.y - b.y)));
    expect(starts.length).toBeLessThan(100);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0.8);
  });

  // A one-way ring with a low shortcut, and a one-way spur to `trap`.
  const ring = defineScenario({
    lanes: {
      nodes: { a: [0, 0], b: [4, 0], c: [4, 4], d: [0, 4], trap: [8, 0] },
      edges: [
        { from: 'a', to: 'b' },
        { from: 'b', to: 'c' },
        { from: 'c', to: 'd' },
        { from: 'd', to: 'a' },
        { from: 'a', to: 'c', barred: ['tall'] },
        { from: 'b', to: 'trap' },
      ],
    },
    defaults: { radius: 0.4 },
    robots: [
      { id: 'low', start: 'a' },
      { id: 'tall', start: 'b' },
    ],
  });

  it('bars a copy from the lanes of its model', () => {
    expect(withMoreRobots(ring, 4).lanes?.lanes.find(({ barred }) => barred)?.barred).toEqual([
      'tall',
      'tall+1',
    ]);
  });

  it('puts each copy on a free node that its model can reach and leave', () => {
    const nodes = withMoreRobots(ring, 9).robots.map(({ start }) => start.node);
    expect(nodes.toSorted()).toEqual(['a', 'b', 'c', 'd']);
  });
});
