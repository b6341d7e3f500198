import { seededRandom, type Random, type Robot } from '@fleetweave/core';
import { destinationOf, norm, randomIndex } from '@fleetweave/core/internal';
import { candidateOf } from '../../schedule/reservations/candidate.js';
import { sumOfCosts, type TimedRoute } from '../../schedule/timed-route.js';
import type { Scheduler } from '../prioritized/scheduler.js';
import { freeFlowTime } from '../../model/free-flow.js';
import type { Anytime } from '../../model/strategy.js';
import { Crew } from '../threads/crew.js';
import { closeUp } from './close-up.js';
import { RouteLns, routeLnsWork, type RouteChange, type LnsTask } from './route-lns.js';

/** How many other robots join a delayed one in its neighbourhood: one of these, at random. */
const COMPANIES = [0, 0, 0, 1, 1, 2, 4];
/** A batch of tries that gains less than this share of the cost has brought nothing. */
const WORTHWHILE_GAIN = 1e-3;
/**
 * Finer cells let robots pass closer, and make every try dearer. So with time to spare, cells are halved once a
 * batch gains less than this share, up to a greatest fineness and while the fleet has few enough.
 */
const REFINING = { gain: 0.03, mostFineness: 4, mostCells: 40_000 };
/** Threads are started only for a search that lasts longer than this. */
const SOLO_TRIES = 64;

/**
 * Large-neighbourhood search (LNS): yields a plan and then better ones, replanning a few robots at a time on
 * every thread.
 */
export async function* improve(scheduler: Scheduler, first: readonly TimedRoute[]): Anytime<undefined> {
  const { instance, solo } = scheduler;
  const { map, robots, lanes, caution } = instance;
  yield candidateOf(first, solo.costs);

  const replica = new RouteLns(scheduler);
  const pack = (routes: readonly TimedRoute[]): RouteChange[] =>
    routes.map((route, robot) => replica.pack(robot, route));
  replica.apply(pack(first));
  const { routes } = replica;
  const tasksInARound = Math.min(32, Math.max(2, 2 * Math.round(robots.length / 16)));
  const roundsInABatch = Math.ceil(Math.max(60, 4 * robots.length) / tasksInARound);
  const crew = new Crew({
    kind: routeLnsWork,
    replica,
    snapshot: () => ({ scenario: { map, robots, lanes, caution }, solo, routes: pack(routes) }),
    threads: instance.threads,
    soloRounds: Math.floor(SOLO_TRIES / tasksInARound),
  });
  const random = seededRandom(instance.seed, 'improve');
  const lowestConceivable = robots.reduce((sum, robot) => sum + straightLineTime(robot), 0);

  try {
    for (let batch = 0, fineness = 1; sumOfCosts(routes) > lowestConceivable + 1e-6; batch++) {
      const before = sumOfCosts(routes);
      for (let round = 0; round < roundsInABatch; round++) {
        const tasks = Array.from({ length: tasksInARound }, (_, at): LnsTask => ({
          robot: pickDelayed(routes, solo.costs, random),
          company: COMPANIES[randomIndex(random, COMPANIES.length)],
          seed: [instance.seed, batch, round, at].join(),
          fineness,
        }));
        const changed = new Set<number>();
        for (const changes of yield* crew.round(tasks)) {
          if (!changes || changes.some(({ robot }) => changed.has(robot))) continue;
          if (changed.size > 0 && !replica.stillFit(changes)) continue;
          crew.apply(changes);
          for (const { robot } of changes) changed.add(robot);
        }
        if (changed.size > 0) yield candidateOf(routes, solo.costs);
        yield { stage: 'improving' };
      }

      let tracks = routes.map((route) => route.track);
      if (instance.effort === 'full' && isTimeToRefine(routes, before, fineness)) {
        scheduler.setFineness((fineness *= 2));
        tracks = tracks.map(({ route }, robot) => scheduler.trackOf(robot, route));
      }
      const closer = yield* closeUp(routes, tracks);
      if (closer !== routes) crew.apply(pack(closer));
      yield candidateOf(routes, solo.costs);
      if (instance.effort !== 'full' && sumOfCosts(routes) > before * (1 - WORTHWHILE_GAIN)) break;
    }
  } finally {
    crew.close();
  }
  return undefined;
}

function isTimeToRefine(routes: readonly TimedRoute[], costBefore: number, fineness: number): boolean {
  return (
    fineness < REFINING.mostFineness &&
    sumOfCosts(routes) > costBefore * (1 - REFINING.gain) &&
    routes.reduce((sum, { track }) => sum + track.cellCount, 0) <= REFINING.mostCells
  );
}

/** The more delayed of two robots drawn at random. */
function pickDelayed(routes: readonly TimedRoute[], soloCosts: readonly number[], random: Random): number {
  const [a, b] = [randomIndex(random, routes.length), randomIndex(random, routes.length)];
  return routes[a].cost - soloCosts[a] >= routes[b].cost - soloCosts[b] ? a : b;
}

/** A lower bound on a robot's arrival time. */
function straightLineTime(robot: Robot): number {
  const { x, y } = destinationOf(robot);
  const from = robot.start;
  return norm(x - from.x, y - from.y) === 0
    ? 0
    : freeFlowTime([{ from, to: { x, y, theta: from.theta }, curvature: 0 }], robot);
}
