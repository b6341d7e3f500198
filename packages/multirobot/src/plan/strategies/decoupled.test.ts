import { defineScenario, stateAt } from '@fleetweave/core';
import { prm } from '@fleetweave/planners';
import { gaussian } from '@fleetweave/samplers';
import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { AMR, failToSolve, solve } from '../../testing/solve.js';
import { decoupled } from './decoupled.js';

const textbook = decoupled({ reroute: false });

describe('decoupled', () => {
  it('loses about sqrt(2) s at a crossing, and says who waits for whom', async () => {
    const robots = [
      { id: 'east', start: [-5, 0], goal: [5, 0] },
      { id: 'north', start: [0, -5], goal: [0, 5] },
    ];
    const plan = await solve(
      defineScenario({ map: { bounds: [-6, -6, 6, 6] }, defaults: { radius: 0.5 }, robots }),
      textbook,
    );
    expect(plan.metrics.sumOfCosts).toBeGreaterThan(20 + Math.SQRT2 - 1e-6);
    expect(plan.metrics.sumOfCosts).toBeLessThan(1.01 * (20 + Math.SQRT2));
    expect(plan.robots.map(({ waits }) => waits?.map((wait) => wait.for))).toEqual([[], ['east']]);
  });

  it.each([Infinity, 1])(
    'slows down for a crossing rather than stop, at an acceleration of %d',
    async (maxAccel) => {
      const crossing = asciiFloor(
        `.......B.......
       ...............
       ...............
       a.............A
       ...............
       ...............
       .......b.......`,
        { defaults: maxAccel < Infinity ? { maxAccel } : {}, robots: { b: { maxSpeed: 0.45, radius: 0.5 } } },
      );
      const { robots, metrics } = await solve(crossing, textbook);
      expect(metrics.sumOfCosts).toBeGreaterThan(metrics.soloCost + 0.5);
      for (const { trajectory, cost = 0 } of robots) {
        for (let time = 0.5; time < cost - 0.5; time += 0.05)
          expect(stateAt(trajectory, time).speed).toBeGreaterThan(0.3);
      }
    },
  );

  it('has a fast robot follow a slow one down an aisle without stopping', async () => {
    const aisle = asciiFloor('a...b..........A.B', { defaults: AMR, robots: { b: { maxSpeed: 0.7 } } });
    const [follower, leader] = (await solve(aisle, textbook)).robots;
    for (let time = 1; time < 15; time += 0.1)
      expect(stateAt(follower.trajectory, time).speed).toBeGreaterThan(0.5);
    expect(stateAt(leader.trajectory, 12).x - stateAt(follower.trajectory, 12).x).toBeLessThan(2.5);
  });

  it('rounds a corner in an arc', async () => {
    const corner = asciiFloor(
      `a.....
       ......
       ####..
       ####..
       ####.A`,
      { defaults: AMR },
    );
    const [{ trajectory }] = (await solve(corner, textbook)).robots;
    expect(trajectory.some((knot) => knot.curvature !== undefined)).toBe(true);
    expect(trajectory.slice(2, -1).every(({ v = 0 }) => v > 0.3)).toBe(true);
  });

  it('lets one robot through a door before another parks in it', async () => {
    const door = asciiFloor(
      `..b#...
       a..B..A
       ...#...`,
      { defaults: AMR },
    );
    const [, parker] = (await solve(door, textbook)).robots;
    expect(parker.waits?.[0].for).toBe('a');
  });

  const idlerOnTheShortWay = asciiFloor(`
    a..b..A
    .#####.
    .......
  `);

  it('says which robots block each other and where, in its textbook form', async () => {
    expect(await failToSolve(idlerOnTheShortWay, textbook)).toMatchObject({
      status: 'failed',
      reason: expect.stringMatching(/^Robots "a" and "b" block each other near \(3\.\d+, 2\.5\)/) as string,
    });
  });

  it('otherwise redraws the route that is blocked', async () => {
    const [detoured, idler] = (await solve(idlerOnTheShortWay, decoupled())).robots;
    expect(Math.min(...detoured.trajectory.map((knot) => knot.y))).toBeLessThan(1);
    expect(idler.cost).toBe(0);
  });

  it('finds room to pass for two robots that trade places', async () => {
    const robots = [
      { id: 'east', start: [1, 2], goal: [7, 2] },
      { id: 'west', start: [7, 2], goal: [1, 2] },
    ];
    const plan = await solve(
      defineScenario({ map: { bounds: [0, 0, 8, 4] }, defaults: { radius: 0.35 }, robots }),
      decoupled(),
    );
    expect(plan.metrics.sumOfCosts).toBeLessThan(20);
  });

  it('draws routes with the planner and sampler that it is given', async () => {
    const plan = await solve(idlerOnTheShortWay, decoupled({ planner: prm(), sampler: gaussian() }));
    expect(plan.metrics.sumOfCosts).toBeGreaterThan(7);
  });

  it('proves a goal out of reach, and names the robot', async () => {
    const plan = await failToSolve(asciiFloor('bB.a.#.A'), decoupled());
    expect(plan.status).toBe('infeasible');
    expect(plan.reason).toMatch(/^Robot "a" cannot get from \(3.5, 0.5\) to its goal at \(7.5, 0.5\)/);
  });
});
