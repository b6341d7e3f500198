import { InputError } from '@fleetweave/core';
import { LaneRouter } from '../lanes/lane-router.js';
import { hasLanes, laneTravellers } from '../lanes/lane-travellers.js';
import { LatticeRouter } from '../routes/lattice-router.js';
import type { Router } from '../routes/router.js';
import { soloRoutes, type PathMethod, type Solo } from '../routes/solo-routes.js';
import type { Brief, Failure, Work } from '../strategy.js';

/** How every strategy begins: with a router for the site, on lanes or an open floor, and each robot's route alone. */
export function* routeAlone(
  brief: Brief,
  method: PathMethod = {},
): Work<{ router: Router; solo: Solo } | Failure> {
  if (hasLanes(brief) && (method.planner || method.sampler)) {
    const option = method.planner ? 'planner' : 'sampler';
    throw new InputError(
      `A ${option} draws routes across open floor, but these robots must keep to lanes. Leave the ${option} out.`,
    );
  }
  const router = hasLanes(brief)
    ? new LaneRouter(brief, yield* laneTravellers(brief))
    : new LatticeRouter(brief);
  const solo = yield* router instanceof LaneRouter ? router.soloRoutes() : soloRoutes(brief, router, method);
  return 'status' in solo ? solo : { router, solo };
}
