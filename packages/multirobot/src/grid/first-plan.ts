import type { Random, Robot, Search } from '@fleetweave/core';
import { describePlace, destinationOf } from '@fleetweave/core/internal';
import { listed } from '../describe-robots.js';
import { searchJointly } from '../joint/lacam.js';
import { Pibt } from '../joint/pibt.js';
import type { Failure, Step } from '../strategy.js';
import {
  stepsToCross,
  ventureInTurn,
  ventureJointly,
  ventureWithTraffic,
  type Campaign,
} from './campaign.js';
import { planInTurn } from './in-turn.js';
import { pathsThrough, type Path } from './puzzle.js';

const ORDERS = 200;
const MOST_NAMED = 5;

type Planning = Generator<Step, readonly Path[] | Failure, void>;

export function firstPlan(campaign: Campaign, robots: readonly Robot[], random: Random): Planning {
  return (campaign.mayPlanJointly ? planJointly : planOneByOne)(campaign, robots, random);
}

/** The complete search never stops, but while it is stalled it shares its time with fresh ventures. */
function* planJointly(campaign: Campaign, robots: readonly Robot[], random: Random): Planning {
  const { puzzle, travellers } = campaign;
  const search = searchJointly(travellers, new Pibt(travellers, random), { random });
  const rescue = ventureUntilSolved(campaign, random);
  const patience = stepsToCross(puzzle);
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

function* ventureUntilSolved(campaign: Campaign, random: Random): Search<readonly Path[]> {
  while (true) {
    for (const venture of [ventureWithTraffic, ventureInTurn, ventureJointly]) {
      const paths = yield* venture(campaign, random);
      if (paths) return paths;
      yield { stage: 'starting afresh' };
    }
  }
}

function* planOneByOne({ puzzle, slopes }: Campaign, robots: readonly Robot[], random: Random): Planning {
  const explain = (stuck: readonly number[]): string =>
    `In the last order tried, ${nameRobots(robots, stuck)} found no way past the others${puzzle.routes ? ' by waiting' : ''}.`;
  const search = planInTurn(puzzle, slopes, { random, orders: ORDERS });
  let step = search.next();
  for (; !step.done; step = search.next()) {
    const { stuck, ...progress } = step.value;
    yield stuck.length > 0 ? { ...progress, reason: explain(stuck) } : progress;
  }
  const outcome = step.value;
  if ('paths' in outcome) return outcome.paths;
  const reason =
    outcome.stuck.length > 0 ? explain(outcome.stuck) : 'A timetable for this map would not fit in memory.';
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
