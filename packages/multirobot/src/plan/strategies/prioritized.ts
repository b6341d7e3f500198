import { seededRandom } from '@fleetweave/core';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { improve } from '../lns/improve.js';
import { Scheduler } from '../prioritized/scheduler.js';
import { PrioritizedPlanner } from '../prioritized/prioritized-planner.js';
import type { Failure, Strategy, Work } from '../../model/strategy.js';
import { builtIn } from './built-in.js';
import { routeAlone } from './route-alone.js';

const FRESH_STARTS = 12;

/**
 * One robot after another, each through the safe intervals that the others leave, at its true speed,
 * acceleration and turning. Its costs are good at any scale, but it fails where no order of turns works.
 */
export function prioritized(): Strategy {
  return builtIn('prioritized', async function* (instance) {
    const alone = yield* routeAlone(instance);
    if ('status' in alone) return alone;
    const { router, solo } = alone;
    const scheduler = new Scheduler(instance, router, solo);
    const result = yield* planInTurn(scheduler);
    return 'status' in result ? result : yield* improve(scheduler, result);
  });
}

export function* planInTurn(scheduler: Scheduler): Work<readonly TimedRoute[] | Failure> {
  const result = yield* new PrioritizedPlanner(scheduler, seededRandom(scheduler.instance.seed, 'turns')).run(
    FRESH_STARTS,
  );
  return 'reason' in result ? { status: 'failed', reason: result.reason } : result;
}
