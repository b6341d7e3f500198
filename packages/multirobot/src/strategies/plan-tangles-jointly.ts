import type { TimedRoute } from '../coordination/timed-route.js';
import { polish } from '../improvement/polish.js';
import { Schedule } from '../prioritized/schedule.js';
import type { TurnTaking } from '../prioritized/turn-taking.js';
import { returnTrespassers } from '../risk/return-trespassers.js';
import { LatticeRouter } from '../routes/lattice-router.js';
import type { Solo } from '../routes/solo-routes.js';
import type { Brief, Work } from '../strategy.js';
import { planOnRoadmaps } from './plan-jointly.js';

const FRESH_STARTS = 2;

/**
 * Plans robots in turn, and jointly only those that block each other whoever goes first. Groups whose
 * plans clash are merged (independence detection: Standley, "Finding optimal solutions to cooperative
 * pathfinding problems", 2010). Undefined once a group is so large that the whole fleet might as well be one.
 */
export function* planTanglesJointly(turns: TurnTaking): Work<readonly TimedRoute[] | undefined> {
  const { brief, solo } = turns.schedule;
  while (true) {
    const result = yield* turns.run(FRESH_STARTS);
    if (!('reason' in result)) return result;
    for (let group = result.robots, clash; ; group = [...group, ...clash]) {
      if (group.length > brief.robots.length / 2) return undefined;
      clash = turns.adopt(group, yield* planGroup(brief, solo, group));
      if (!clash) break;
    }
  }
}

function* planGroup(fleet: Brief, fleetSolo: Solo, group: readonly number[]): Work<TimedRoute[]> {
  const pick = <Item>(items: readonly Item[]): Item[] => group.map((robot) => items[robot]);
  const brief = { ...fleet, robots: pick(fleet.robots), bodies: pick(fleet.bodies) };
  const solo = {
    routes: pick(fleetSolo.routes),
    costs: pick(fleetSolo.costs),
    isSampled: pick(fleetSolo.isSampled),
  };
  const schedule = new Schedule(brief, new LatticeRouter(brief), solo);
  const routes = yield* polish(schedule, yield* returnTrespassers(schedule, yield* planOnRoadmaps(brief)));
  return routes.map((route) => ({
    ...route,
    delays: route.delays.map((delay) => ({ ...delay, leader: group[delay.leader] })),
  }));
}
