import { runSearch, seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { candidateOf } from '../../schedule/reservations/candidate.js';
import { instanceOf } from '../../model/instance.js';
import { Scheduler } from '../prioritized/scheduler.js';
import { PrioritizedPlanner } from '../prioritized/prioritized-planner.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import { soloRoutes } from '../routing/solo-routes.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { AMR, failToSolve, solve } from '../../testing/solve.js';
import { verifyPlan } from '../../verify/verify-plan.js';
import { auto } from './auto.js';
import { planCoupledGroups } from './independence-detection.js';
import { prioritized } from './prioritized.js';

/** To change order, a and b must both back out of the dead end. The others have nothing to do with it. */
const deadEnd = asciiFloor(
  `c...C#####
   .....#####
   ......abBA
   .....#####
   d...D#####
   e...E#####`,
  { defaults: AMR },
);

describe('auto', () => {
  it('solves what no order of turns can', async () => {
    expect((await failToSolve(deadEnd, prioritized())).status).toBe('failed');
    expect((await solve(deadEnd, auto())).strategy).toBe('auto');
  });

  it('can plan jointly only the robots that need it', () => {
    const instance = instanceOf(deadEnd, { seed: 1, effort: 'first' });
    const solo = runSearch(soloRoutes(instance, new LatticeRouter(instance)));
    if ('status' in solo) throw new Error(solo.reason);
    const routes =
      runSearch(
        planCoupledGroups(
          new PrioritizedPlanner(new Scheduler(instance, new LatticeRouter(instance), solo), seededRandom(1)),
        ),
      ) ?? [];
    expect(verifyPlan(deadEnd, { robots: candidateOf(routes, solo.costs).build() }).violations).toEqual([]);
    for (const bystander of [2, 3, 4]) expect(routes[bystander].cost).toBeCloseTo(solo.costs[bystander], 6);
  });

  it('never solves a sealed corridor, and says who is stuck', async () => {
    const plan = await failToSolve(asciiFloor('aB...bA'), auto(), { timeLimit: 1.5 });
    expect(plan.status).toBe('timeout');
    expect(plan.reason).toMatch(/\ba\b.*\bb\b/);
  });
});
