import { runSearch, seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { gridInstanceOf, randomGridScenario } from '../testing/grid-scenarios.js';
import { restartInTurn, restartJointly, restartWithTraffic, type Restart } from './portfolio.js';
import { agentsOf } from './cell-distances.js';
import { sumOfCosts } from './instance.js';
import { Slopes } from './slopes.js';

/** Over a number of seeds; `Infinity` if any of them finds no plan. */
function totalCost(restart: Restart, robots: number): number {
  const instance = gridInstanceOf(randomGridScenario(seededRandom(1), 30, 30, robots));
  const portfolio = {
    instance,
    agents: agentsOf(instance),
    slopes: new Slopes(instance),
    mayPlanJointly: true,
    mayPlanInTurn: true,
  };
  let total = 0;
  for (let seed = 0; seed < 12; seed++) {
    const paths = runSearch(restart(portfolio, seededRandom(seed)));
    total += paths ? sumOfCosts(paths) : Infinity;
  }
  return total;
}

describe('a fresh plan', () => {
  it.each([
    ['in a crowd, with one-way lanes', restartWithTraffic, 300],
    ['with room to spare, in turn', restartInTurn, 100],
  ])('made %s, is always found and beats the plain joint search', (_, restart, robots) => {
    const plain = totalCost(restartJointly, robots);
    expect(plain).toBeLessThan(Infinity);
    expect(totalCost(restart, robots)).toBeLessThan(0.95 * plain);
  });
});
