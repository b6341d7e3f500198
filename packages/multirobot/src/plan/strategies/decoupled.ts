import { seededRandom, type Sampler } from '@fleetweave/core';
import type { Planner } from '@fleetweave/planners';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { coordinate } from '../decoupled/coordinate.js';
import { reorder } from '../decoupled/reorder.js';
import { checkPathMethod } from '../routing/check-path-method.js';
import type { Router } from '../routing/router.js';
import type { Solo } from '../routing/solo-routes.js';
import type { Instance, Failure, Strategy, Work } from '../../model/strategy.js';
import { builtIn } from './built-in.js';
import { routeAlone } from './route-alone.js';

/** The fleet size up to which this strategy has a chance that the others do not. */
export const MOST_FOR_DECOUPLED = 100;

/** How `decoupled` draws its routes. With neither a planner nor a sampler, it tries a lattice first. */
export interface DecoupledOptions {
  /** Finds each robot's route. Default `rrtConnect()`. */
  readonly planner?: Planner;
  /** Where that planner looks. By default, mostly in doors and aisles. */
  readonly sampler?: Sampler;
  /** Whether to redraw routes that cannot be coordinated. Default true; false is the textbook method. */
  readonly reroute?: boolean;
}

/**
 * A route for each robot alone, then velocity profiles along those fixed routes. It is quick and its
 * routes are short, but it fails where a robot must leave its way to let another by.
 * Kant and Zucker, "Toward efficient trajectory planning: the path-velocity decomposition", 1986.
 */
export function decoupled(options: DecoupledOptions = {}): Strategy {
  const { reroute = true, ...method } = options;
  return builtIn('decoupled', function* (instance) {
    checkPathMethod(instance, method);
    const alone = yield* routeAlone(instance, method);
    if ('status' in alone) return alone;
    const { router, solo } = alone;
    const result = yield* coordinate(instance, router, solo.routes, { reroute, ...method });
    if ('status' in result) return result;
    yield* reorder(
      result.space,
      result.timed,
      solo.costs,
      instance.effort,
      seededRandom(instance.seed, 'reorder'),
    );
    return undefined;
  });
}

/** Its first order of passage, for a race against the other strategies. */
export function* coordinated(
  instance: Instance,
  router: Router,
  solo: Solo,
): Work<readonly TimedRoute[] | Failure> {
  const result = yield* coordinate(instance, router, solo.routes, { reroute: true });
  return 'status' in result ? result : result.timed;
}
