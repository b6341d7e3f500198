import { describe, expect, it } from 'vitest';
import { capsule } from '../../model/footprint.js';
import { instanceOf } from '../../model/instance.js';
import { asciiSite, CELL, GROUNDS } from '../../testing/shifts.js';
import type { Obstruction } from './network.js';
import { terrainsOf } from './terrain.js';

const [WEST, MIDDLE, EAST] = [0, 3, 6].map((column) => ({ x: (column + 0.5) * CELL, y: 0.5 * CELL }));
const SPOT = capsule(MIDDLE, MIDDLE, 0.3);

describe.each(GROUNDS)('a network on %s', (ground) => {
  const site = asciiSite('Aa....B', ground);
  const networkOf = () => terrainsOf(site, instanceOf(site, { seed: 1, effort: 'first' }), 1)[0].network;
  const [spill, wreck] = ['spill', 'wreck'].map((name): Obstruction => ({ name, footprints: [SPOT] }));

  it('keeps a way closed until the last obstruction on it is lifted', () => {
    const network = networkOf();
    const states = [[], [spill], [spill, wreck], [wreck], []].map((obstructions) => {
      network.obstruct(obstructions);
      return [network.secondsTo(EAST).from(network.nodesAt(WEST)[0]), network.isObstructed(SPOT)];
    });
    const [open, closed] = [
      [expect.closeTo((6 * CELL) / site.robots[0].maxSpeed), false],
      [Infinity, true],
    ];
    expect(states).toEqual([open, closed, closed, closed, open]);
  });

  it('keeps its travel times while the obstructions are the same', () => {
    const network = networkOf();
    network.obstruct([spill]);
    const table = network.secondsTo(EAST);
    network.obstruct([spill]);
    expect(network.secondsTo(EAST)).toBe(table);
  });
});
