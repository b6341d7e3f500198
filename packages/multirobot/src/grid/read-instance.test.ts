import { InputError, type Robot } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { pictureScenario, gridInstanceOf } from '../testing/grid-scenarios.js';

describe('reading a scenario as cells', () => {
  const { map, robots } = pictureScenario('a.#.A b...B');

  it.each<[string, Partial<Robot>, RegExp]>([
    ['too big', { shape: { kind: 'disc', radius: 0.36 } }, /within a radius of 0.353 m/],
    ['too big with its margin', { margin: 0.01 }, /within a radius of 0.353 m/],
    ['too slow', { maxSpeed: 0.5 }, /maxSpeed of 0.5.*Raise it to 1/],
    ['slow to accelerate', { maxAccel: 2 }, /maxAccel of 2.*Remove it/],
    ['unable to go sideways', { drive: 'differential' }, /Make it holonomic/],
    ['to end turned round', { goal: { x: 4.5, y: 0.5, theta: 3 } }, /Remove the heading/],
    ['off centre', { start: { x: 0.6, y: 0.5, theta: 0 } }, /start at \(0.6, 0.5\).*centre of a free cell/],
    ['bound for a wall', { goal: { x: 2.5, y: 1.5 } }, /goal at \(2.5, 1.5\).*centre of a free cell/],
    ['bound off the map', { goal: { x: 2.5, y: 9.5 } }, /centre of a free cell/],
    ["bound for another's goal", { goal: robots[0].goal }, /as robot "a" has/],
  ])('refuses a robot that is %s, and says how to fix it', (_, change, fix) => {
    const read = () => gridInstanceOf({ map, robots: [robots[0], { ...robots[1], ...change }] });
    expect(read).toThrow(InputError);
    expect(read).toThrow(/^Robot "b" /);
    expect(read).toThrow(fix);
  });

  it('refuses a map of shapes', () => {
    const shapes = { kind: 'shapes', bounds: [0, 0, 5, 2], obstacles: [] } as const;
    expect(() => gridInstanceOf({ map: shapes, robots })).toThrow(/need a map of cells/);
  });
});
