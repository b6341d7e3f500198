import { seededRandom, stepBudget } from '@fleetweave/core';
import type { Risk, Search, State } from '@fleetweave/core';
import { expectedCostOf, lowerExpectedCost, mccPrm } from '@fleetweave/planners';
import { passageSampler } from '../../search/routes/passage-sampler.js';
import { robotProblem } from '../../search/routes/robot-problem.js';
import type { Route } from '../../model/route.js';
import { routeThrough } from '../../search/routes/sampled-route.js';
import type { Instance } from '../../model/strategy.js';

/** The samples for the whole fleet, and the least and the most for one robot. */
const SAMPLES = { shared: 3000, least: 100, most: 400 };
const TRIES_PER_SAMPLE = 1;

/**
 * A route of low expected cost for a robot's true body and drive, where no lattice serves it: the better of
 * one that is known and one from a minimum-collision-cost roadmap, improved.
 */
export function* safeRouteBySampling(
  instance: Instance,
  index: number,
  known: Route,
  risk: Risk,
): Search<Route> {
  const { floor, robots, bodies, seed } = instance;
  const [robot, body] = [robots[index], bodies[index]];
  if (known.length === 0) return known;
  const plain = robotProblem(floor, robot, body);
  const problem = { ...plain, checker: { ...plain.checker, risk } };
  const random = seededRandom(seed, 'safe route', index);
  const samples = Math.round(Math.max(SAMPLES.least, Math.min(SAMPLES.most, SAMPLES.shared / robots.length)));
  const draw = passageSampler(floor, robot, body)(problem.samplingSpace, problem.checker, random);
  const found = yield* mccPrm({ samples }).search(problem, {
    random,
    sampler: () => draw,
    budget: stepBudget(2 * samples),
  });

  // Steering between the joints of a route need not retrace it, so those motions are checked again.
  const retraced = statesOf(known).map((state) => state.slice(0, problem.space.size));
  const isRetraced = retraced.slice(1).every((to, at) => problem.checker.isMotionFree(retraced[at], to));
  const drafts = [...(isRetraced ? [retraced] : []), ...(found.status === 'solved' ? [found.path] : [])];
  const draft = drafts.sort((a, b) => expectedCostOf(problem, a) - expectedCostOf(problem, b)).at(0);
  if (!draft) return known;

  const path = yield* lowerExpectedCost(problem, draft, { random, tries: TRIES_PER_SAMPLE * samples });
  return routeThrough(path, robot, plain);
}

/** The poses at a route's joints. */
export function statesOf(route: Route): State[] {
  const poses = route.flatMap(({ from, to }, at) => (at === 0 ? [from, to] : [to]));
  return poses.map(({ x, y, theta }) => Float64Array.of(x, y, theta));
}
