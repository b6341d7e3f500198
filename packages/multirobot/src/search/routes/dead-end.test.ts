import { defineScenario, runSearch, type Obstacle, type RobotSpec } from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { instanceOf } from '../../model/instance.js';
import { proveDeadEnd } from './dead-end.js';
import { LatticeRouter } from '../../plan/routing/lattice-router.js';
import { soloRoutes } from '../../plan/routing/solo-routes.js';

/** A car that turns on a radius of 1 m and may not reverse, in an empty room whose east wall is at x = 10. */
function instanceFor(robot: RobotSpec, obstacles: Obstacle[] = []) {
  const scenario = defineScenario({
    map: { bounds: [0, 0, 10, 10], obstacles },
    robots: [{ id: 'van', drive: 'car', minTurnRadius: 1, reverse: false, ...robot }],
  });
  return instanceOf(scenario, { seed: 1, effort: 'first' });
}

function isProved(robot: RobotSpec, obstacles?: Obstacle[], round = 0): boolean {
  const { floor, bodies, robots } = instanceFor(robot, obstacles);
  const { start, goal = start } = robots[0];
  return runSearch(
    proveDeadEnd({ floor, body: bodies[0], minTurnRadius: 1, from: start, to: goal, sense: 1 }, round),
  );
}

const footprint = rectangle(-0.2, -0.2, 1.2, 0.2);

describe('a car that may not reverse', () => {
  it.each([0, 0.4, -0.9])(
    'is proved trapped only if its tightest turn from heading %d hits the wall',
    (theta) => {
      const needed = 0.3 + 1 - Math.abs(Math.sin(theta));
      expect(isProved({ radius: 0.3, start: [10 - needed + 0.18, 5, theta], goal: [2, 5] })).toBe(true);
      expect(isProved({ radius: 0.3, start: [10 - needed - 0.001, 5, theta], goal: [2, 5] })).toBe(false);
    },
  );

  it('is trapped by its nose', () => {
    expect(isProved({ footprint, start: [8.6, 5, 0], goal: [2, 5] })).toBe(true);
    expect(isProved({ footprint, start: [8.29, 5, 0], goal: [2, 5] })).toBe(false);
  });

  it('is trapped by a post that none of its corners would touch', () => {
    const post = (x: number) => [{ circle: { center: [x, 5] as const, radius: 0.02 } }];
    const van = { footprint, start: [5, 5, 0], goal: [2, 5] };
    expect(isProved(van, post(6.25))).toBe(true);
    expect(isProved(van, post(6.6))).toBe(false);
  });

  it('is trapped in a long blind alley, as a later round shows, unless that is open at the end', () => {
    const alley = (end: number) => [
      { polygon: rectangle(4, 4, end, 4.6) },
      { polygon: rectangle(4, 5.4, end, 6) },
    ];
    const van = { radius: 0.3, start: [4.5, 5, 0], goal: [2, 5] };
    expect(isProved(van, alley(10), 0)).toBe(false);
    expect(isProved(van, alley(10), 1)).toBe(true);
    expect(isProved({ ...van, goal: [7.5, 5.5] }, alley(6), 1)).toBe(false);
  });

  it('is not trapped if its goal comes before the wall', () => {
    expect(isProved({ radius: 0.3, start: [9.2, 5, 0], goal: [9.6, 5] })).toBe(false);
  });

  it.each([
    [{ start: [9.2, 5, 0], goal: [2, 5] }, 'what is ahead of it'],
    [{ start: [5, 5, 0], goal: [0.8, 5, 0] }, 'no room behind the goal'],
  ])('is infeasible for %j, and says why', (trip, why) => {
    const instance = instanceFor({ radius: 0.3, ...trip });
    expect(runSearch(soloRoutes(instance, new LatticeRouter(instance)))).toEqual({
      status: 'infeasible',
      reason: expect.stringContaining(why) as string,
    });
  });
});
