import { prm, rrtConnect } from '@fleetweave/planners';
import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { AMR, solve } from '../../testing/solve.js';
import { centralized } from './centralized.js';

const bay = `
  ###.###
  aB...bA
`;

describe('centralized', () => {
  it.each([
    ['roadmaps', centralized()],
    ['rrt-connect', centralized({ planner: rrtConnect() })],
    ['prm', centralized({ planner: prm() })],
  ])('uses a passing bay, searching with %s', async (_, strategy) => {
    const { robots } = await solve(asciiFloor(bay, { defaults: { radius: 0.3 } }), strategy);
    expect(Math.max(...robots.flatMap(({ trajectory }) => trajectory.map((knot) => knot.y)))).toBeGreaterThan(
      0.9,
    );
  });

  it('straightens and rounds even its first plan', async () => {
    const hall = asciiFloor(
      `a.........B
       ...........
       .....#.....
       ...........
       ..b.......A`,
      { defaults: AMR },
    );
    const { robots, metrics } = await solve(hall, centralized());
    expect(metrics.sumOfCosts).toBeLessThan(1.25 * metrics.soloCost);
    for (const { trajectory } of robots)
      expect(trajectory.filter((knot) => knot.v === 0).length).toBeLessThan(6);
  });
});
