import { InputError } from '@fleetweave/core';
import { LaneRouter } from '../routing/lane-router.js';
import { hasLanes, laneAgents } from '../../graph/lanes/lane-agents.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import type { Router } from '../routing/router.js';
import { soloRoutes, type PathMethod, type Solo } from '../routing/solo-routes.js';
import type { Instance, Failure, Work } from '../../model/strategy.js';

/** How every strategy begins: with a router for the site, on lanes or an open floor, and each robot's route alone. */
export function* routeAlone(
  instance: Instance,
  method: PathMethod = {},
): Work<{ router: Router; solo: Solo } | Failure> {
  if (hasLanes(instance) && (method.planner || method.sampler)) {
    const option = method.planner ? 'planner' : 'sampler';
    throw new InputError(
      `A ${option} draws routes across open floor, but these robots must keep to lanes. Leave the ${option} out.`,
    );
  }
  const router = hasLanes(instance)
    ? new LaneRouter(instance, yield* laneAgents(instance))
    : new LatticeRouter(instance);
  const solo = yield* router instanceof LaneRouter
    ? router.soloRoutes()
    : soloRoutes(instance, router, method);
  return 'status' in solo ? solo : { router, solo };
}
