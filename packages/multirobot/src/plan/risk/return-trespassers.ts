import { isMotionFree, seededRandom, type Search } from '@fleetweave/core';
import type { TimedRoute } from '../../schedule/timed-route.js';
import type { Scheduler } from '../prioritized/scheduler.js';

const PASSES = 2;

/**
 * Robots that share a roadmap share its openings too, so a joint plan may send one through a gap that is
 * worth the risk only to another. Each such robot takes a route on its own floor, however much longer,
 * if the others leave room for one.
 */
export function* returnTrespassers(
  scheduler: Scheduler,
  plan: readonly TimedRoute[],
): Search<readonly TimedRoute[]> {
  const { instance } = scheduler;
  if (!instance.caution) return plan;
  const routes = [...plan];
  const random = seededRandom(instance.seed, 'trespassers');
  const trespasses = (robot: number): boolean =>
    routes[robot].track.route.some(
      (motion) => !isMotionFree(instance.floorFor(instance.robots[robot]), instance.bodies[robot], motion),
    );
  for (const [robot, route] of routes.entries()) scheduler.assign(robot, route);
  let waiting = [...routes.keys()].filter(trespasses);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const robot of waiting) {
      scheduler.assign(robot, undefined);
      const own = yield* scheduler.fit(robot, {
        random,
        costBound: Infinity,
        patience: 0.05,
        heuristicWeight: 1.5,
        detours: 3,
      });
      if ('cost' in own) routes[robot] = own;
      scheduler.assign(robot, routes[robot]);
      yield { stage: 'weighing risk' };
    }
    waiting = waiting.filter((robot) => routes[robot] === plan[robot]);
  }
  return routes;
}
