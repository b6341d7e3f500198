import { seededRandom } from '@fleetweave/core';
import type { Instance } from '../model/strategy.js';
import { anneal, type Finding } from './anneal.js';
import { restartInTurn, restartJointly, restartWithTraffic, type Portfolio } from './portfolio.js';
import { findOptimum } from './optimum.js';
import { lowerBound, sumOfCosts, type Path } from './instance.js';

/** A plan that costs this many times the sum of the shortest paths counts as congested. */
const CONGESTED = 1.65;
const VENTURES = [restartInTurn, restartJointly, restartWithTraffic];

/** How many LNS tries for each robot may bring nothing, and how many moves the search for the optimum may weigh. */
const ALLOWANCE = {
  balanced: { tries: 30, moves: 10e6 },
  full: { tries: 1000, moves: 200e6 },
};

/**
 * Yields better and better plans. Each lap restarts from a fresh plan and runs LNS on it until tries bring
 * nothing. Effort `balanced` runs one lap; `full` runs ever more patient ones, until a plan is proved optimal.
 */
export async function* improve(
  portfolio: Portfolio,
  first: readonly Path[],
  { seed, effort, threads }: Instance,
): AsyncGenerator<Finding, void, void> {
  if (effort === 'first') return;
  const { instance, agents, slopes, mayPlanJointly } = portfolio;
  const { tries, moves } = ALLOWANCE[effort];
  const bound = lowerBound(instance);
  const record = new Cheapest(first);
  const opening = record.cost > CONGESTED * bound ? [restartWithTraffic, restartInTurn] : [restartInTurn];

  for (let lap = 0; record.cost > bound && (lap === 0 || effort === 'full'); lap++) {
    const random = seededRandom(seed, 'lap', lap);
    const fresh = new Cheapest(lap === 0 ? first : undefined);
    for (const restart of lap === 0 ? opening : VENTURES) {
      const paths = yield* restart(portfolio, random);
      if (paths && fresh.isBeatenBy(paths) && record.isBeatenBy(paths)) yield { paths };
      if (paths && lap === 0) break;
    }

    const options = { seed: `${seed}/${lap}`, patience: (1000 + tries * first.length) * (lap + 1), threads };
    for await (const finding of anneal(instance, slopes, fresh.paths ?? record.paths ?? first, options)) {
      if (!('paths' in finding) || record.isBeatenBy(finding.paths)) yield finding;
    }

    if (lap === 0 && mayPlanJointly && record.cost > bound) {
      const optimum = yield* findOptimum(instance, agents, record.cost, moves);
      if (optimum.isProved && optimum.paths) yield { paths: optimum.paths };
      if (optimum.isProved) return;
    }
    yield { stage: 'improving' };
  }
}

/** The cheapest plan seen. */
class Cheapest {
  cost: number;

  constructor(public paths: readonly Path[] | undefined) {
    this.cost = paths ? sumOfCosts(paths) : Infinity;
  }

  /** Whether a plan is cheaper than the best so far. If so, it becomes the best. */
  isBeatenBy(paths: readonly Path[]): boolean {
    const cost = sumOfCosts(paths);
    if (cost >= this.cost) return false;
    [this.paths, this.cost] = [paths, cost];
    return true;
  }
}
