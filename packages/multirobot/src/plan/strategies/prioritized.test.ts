import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { AMR, failToSolve, solve } from '../../testing/solve.js';
import { prioritized } from './prioritized.js';

describe('prioritized', () => {
  it('waits in a bay for an oncoming robot', async () => {
    const bay = asciiFloor(
      `########.####
       aB.........bA`,
      { defaults: AMR },
    );
    const [, west] = (await solve(bay, prioritized())).robots;
    expect(Math.max(...west.trajectory.map((knot) => knot.y))).toBeGreaterThan(1);
  });

  it('moves an idle robot aside, and brings it back', async () => {
    const corridor = asciiFloor(
      `...###...
       a...b...A
       ...###...`,
      { defaults: AMR },
    );
    const [, idler] = (await solve(corridor, prioritized())).robots;
    expect(idler.cost).toBeGreaterThan(3);
    expect(idler.trajectory.at(-1)?.x).toBeCloseTo(4.5, 6);
  });

  it('fails where no order of turns works, and names the robots', async () => {
    const plan = await failToSolve(asciiFloor('aB...bA'), prioritized());
    expect(plan.status).toBe('failed');
    expect(plan.reason).toMatch(/^Robots "a" and "b" block each other/);
  });
});
