import { runSearch, seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { instanceOf } from '../../model/instance.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import { soloRoutes } from '../routing/solo-routes.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { Scheduler } from './scheduler.js';
import { PrioritizedPlanner } from './prioritized-planner.js';

describe('taking turns', () => {
  it('fills a dead end from the back, though the short trips end at its mouth', () => {
    const scenario = asciiFloor(`
      i....##################
      g....##################
      e....##################
      c....##################
      a.....A.B.C.D.E.F.G.H.I
      b....##################
      d....##################
      f....##################
      h....##################`);
    const instance = instanceOf(scenario, { seed: 1, effort: 'first' });
    const router = new LatticeRouter(instance);
    const solo = runSearch(soloRoutes(instance, router));
    if ('status' in solo) throw new Error(solo.reason);
    const turns = new PrioritizedPlanner(new Scheduler(instance, router, solo), seededRandom(1));

    expect(runSearch(turns.run(2))).toHaveLength(9);
  });
});
