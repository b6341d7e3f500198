import { stepBudget, type Progress, type State } from '@fleetweave/core';
import type { Planner, Problem, SearchOptions, SolvedPath } from '../planner.js';
import { expectedCostOf } from '../risk/expected-cost.js';
import { lowerExpectedCost } from '../risk/lower-expected-cost.js';

/** A round of shortcuts that saves a smaller share of the cost has brought nothing. */
const LEAST_GAIN = 1e-3;
/** How long an optimal planner searches on before its path is looked at again, and what earns a longer round. */
const ROUND = { steps: 1000, forEachState: 3, leastGain: 0.02 };

type Path = readonly State[];

/**
 * Yields ever cheaper paths, and progress in between. The cost is the length, plus what risk there is to
 * weigh. Shortcuts seldom leave the side of an obstacle that a path is on, so an optimal planner takes its
 * search up again. With any other, `full` searches afresh. The caller stops asking when its time is up.
 */
export function* improvePath(
  problem: Problem,
  first: SolvedPath,
  effort: 'first' | 'balanced' | 'full',
  planner: Planner,
  search: SearchOptions,
): Generator<Progress | Path, void> {
  const costOf = (path: Path): number => expectedCostOf(problem, path);
  let best = first.path;
  // Nothing is cheaper than the space's own motion, if that is safe.
  const isUnbeatable = (): boolean =>
    best.length <= 2 && costOf(best) <= problem.space.distance(best[0], best[best.length - 1]);
  function* tighten(path: Path): Generator<Progress | Path, void> {
    for (let before = Infinity; costOf(path) < (1 - LEAST_GAIN) * before;) {
      before = costOf(path);
      path = yield* lowerExpectedCost(problem, path, search);
      if (costOf(path) <= costOf(best)) yield (best = path);
    }
  }

  if (effort === 'first') return;
  yield* tighten(best);
  for (let latest = first; first.improve && best.length > 2;) {
    const [before, known] = [costOf(best), latest];
    for (const step of first.improve(stepBudget(ROUND.steps + ROUND.forEachState * known.states))) {
      if ('stage' in step) yield step;
      else if (costOf((latest = step).path) < costOf(best)) yield (best = step.path);
    }
    yield { stage: 'searching on' };
    if (latest !== known) yield* tighten(latest.path);
    if (effort === 'balanced' && costOf(best) > (1 - ROUND.leastGain) * before) return;
    yield* tighten(best);
  }
  while (effort === 'full' && !isUnbeatable()) {
    const other = yield* planner.search(problem, search);
    yield { stage: 'searching afresh' };
    if (other.status === 'solved') yield* tighten(other.path);
    yield* tighten(best);
  }
}
