import type { TimedRoute } from '../../schedule/timed-route.js';
import { polish } from '../lns/polish.js';
import { Scheduler } from '../prioritized/scheduler.js';
import type { PrioritizedPlanner } from '../prioritized/prioritized-planner.js';
import { returnTrespassers } from '../risk/return-trespassers.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import type { Solo } from '../routing/solo-routes.js';
import type { Instance, Work } from '../../model/strategy.js';
import { planOnRoadmaps } from './plan-jointly.js';

const FRESH_STARTS = 2;

/**
 * Prioritized planning, with a joint search only for robots that block each other in every order. Groups whose
 * plans conflict are merged (independence detection: Standley, "Finding optimal solutions to cooperative
 * pathfinding problems", 2010). Undefined once a group is so large that the whole fleet might as well be one.
 */
export function* planCoupledGroups(turns: PrioritizedPlanner): Work<readonly TimedRoute[] | undefined> {
  const { instance, solo } = turns.scheduler;
  while (true) {
    const result = yield* turns.run(FRESH_STARTS);
    if (!('reason' in result)) return result;
    for (let group = result.robots, clash; ; group = [...group, ...clash]) {
      if (group.length > instance.robots.length / 2) return undefined;
      clash = turns.adopt(group, yield* planGroup(instance, solo, group));
      if (!clash) break;
    }
  }
}

function* planGroup(fleet: Instance, fleetSolo: Solo, group: readonly number[]): Work<TimedRoute[]> {
  const pick = <Item>(items: readonly Item[]): Item[] => group.map((robot) => items[robot]);
  const instance = { ...fleet, robots: pick(fleet.robots), bodies: pick(fleet.bodies) };
  const solo = {
    routes: pick(fleetSolo.routes),
    costs: pick(fleetSolo.costs),
    isSampled: pick(fleetSolo.isSampled),
  };
  const scheduler = new Scheduler(instance, new LatticeRouter(instance), solo);
  const routes = yield* polish(
    scheduler,
    yield* returnTrespassers(scheduler, yield* planOnRoadmaps(instance)),
  );
  return routes.map((route) => ({
    ...route,
    delays: route.delays.map((delay) => ({ ...delay, leader: group[delay.leader] })),
  }));
}
