import { seededRandom } from '@fleetweave/core';
import type { TimedRoute } from '../coordination/timed-route.js';
import { improve } from '../improvement/improve.js';
import { Schedule } from '../prioritized/schedule.js';
import { TurnTaking } from '../prioritized/turn-taking.js';
import type { Failure, Strategy, Work } from '../strategy.js';
import { builtIn } from './built-in.js';
import { routeAlone } from './route-alone.js';

const FRESH_STARTS = 12;

/**
 * One robot after another, each through the safe intervals that the others leave, at its true speed,
 * acceleration and turning. Its costs are good at any scale, but it fails where no order of turns works.
 */
export function prioritized(): Strategy {
  return builtIn('prioritized', async function* (brief) {
    const alone = yield* routeAlone(brief);
    if ('status' in alone) return alone;
    const { router, solo } = alone;
    const schedule = new Schedule(brief, router, solo);
    const result = yield* planInTurn(schedule);
    return 'status' in result ? result : yield* improve(schedule, result);
  });
}

export function* planInTurn(schedule: Schedule): Work<readonly TimedRoute[] | Failure> {
  const result = yield* new TurnTaking(schedule, seededRandom(schedule.brief.seed, 'turns')).run(
    FRESH_STARTS,
  );
  return 'reason' in result ? { status: 'failed', reason: result.reason } : result;
}
