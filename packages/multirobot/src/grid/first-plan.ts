import type { Random, Robot, Search } from '@fleetweave/core';
import { describePlace, destinationOf } from '@fleetweave/core/internal';
import { listed } from '../model/describe-robots.js';
import { lacam } from '../search/lacam.js';
import { Pibt } from '../search/pibt.js';
import type { Failure, Yield } from '../model/strategy.js';
import {
  stepsToCross,
  restartInTurn,
  restartJointly,
  restartWithTraffic,
  type Portfolio,
} from './portfolio.js';
import { planInTurn } from './prioritized.js';
import { pathsThrough, type Path } from './instance.js';

const ORDERS = 200;
const MOST_NAMED = 5;

type Planning = Generator<Yield, readonly Path[] | Failure, void>;

export function firstPlan(portfolio: Portfolio, robots: readonly Robot[], random: Random): Planning {
  return (portfolio.mayPlanJointly ? planJointly : planOneByOne)(portfolio, robots, random);
}

/** LaCAM is complete and is never dropped, but while it is stalled it shares its time with the portfolio's restarts. */
function* planJointly(portfolio: Portfolio, robots: readonly Robot[], random: Random): Planning {
  const { instance, agents } = portfolio;
  const search = lacam(agents, new Pibt(agents, random), { random });
  const rescue = restartUntilSolved(portfolio, random);
  const patience = stepsToCross(instance);
  let step = search.next();
  for (; !step.done; step = search.next()) {
    const { stragglers, stalledFor, ...progress } = step.value;
    if (stalledFor > patience) {
      const rescued = rescue.next();
      if (rescued.done) return rescued.value;
    }
    yield stragglers.length > 0
      ? { ...progress, reason: `At best, ${nameRobots(robots, stragglers)} did not get home.` }
      : progress;
  }
  const outcome = step.value;
  if (outcome.status === 'solved') return pathsThrough(outcome.configurations);
  const reason = `Every arrangement that the fleet can reach was tried. At best, ${nameRobots(robots, outcome.stragglers)} did not get home.`;
  return { status: 'infeasible', reason };
}

function* restartUntilSolved(portfolio: Portfolio, random: Random): Search<readonly Path[]> {
  while (true) {
    for (const restart of [restartWithTraffic, restartInTurn, restartJointly]) {
      const paths = yield* restart(portfolio, random);
      if (paths) return paths;
      yield { stage: 'starting afresh' };
    }
  }
}

function* planOneByOne({ instance, slopes }: Portfolio, robots: readonly Robot[], random: Random): Planning {
  const explain = (stuck: readonly number[]): string =>
    `In the last order tried, ${nameRobots(robots, stuck)} found no way past the others${instance.routes ? ' by waiting' : ''}.`;
  const search = planInTurn(instance, slopes, { random, orders: ORDERS });
  let step = search.next();
  for (; !step.done; step = search.next()) {
    const { stuck, ...progress } = step.value;
    yield stuck.length > 0 ? { ...progress, reason: explain(stuck) } : progress;
  }
  const outcome = step.value;
  if ('paths' in outcome) return outcome.paths;
  const reason =
    outcome.stuck.length > 0
      ? explain(outcome.stuck)
      : 'A reservation table for this map would not fit in memory.';
  return { status: 'failed', reason: `${reason} The centralized strategy may find a plan.` };
}

function nameRobots(robots: readonly Robot[], chosen: readonly number[]): string {
  const names = listed(
    chosen,
    MOST_NAMED,
    (at) => `"${robots[at].id}" (bound for ${describePlace(destinationOf(robots[at]))})`,
  );
  return `${chosen.length === 1 ? 'robot' : 'robots'} ${names}`;
}
