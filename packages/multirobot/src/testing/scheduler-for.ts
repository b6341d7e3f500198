import { runSearch, type Scenario } from '@fleetweave/core';
import { instanceOf } from '../model/instance.js';
import { Scheduler } from '../plan/prioritized/scheduler.js';
import { LatticeRouter } from '../plan/routing/lattice-router.js';
import { soloRoutes } from '../plan/routing/solo-routes.js';

/** A scheduler on an open floor, with no robot planned yet, and its router. */
export function schedulerFor(scenario: Scenario): { scheduler: Scheduler; router: LatticeRouter } {
  const instance = instanceOf(scenario, { seed: 1, effort: 'first' });
  const router = new LatticeRouter(instance);
  const solo = runSearch(soloRoutes(instance, router));
  if ('status' in solo) throw new Error(solo.reason);
  return { scheduler: new Scheduler(instance, router, solo), router };
}
