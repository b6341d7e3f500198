import {
  discBody,
  isMotionFree,
  seededRandom,
  type Motion,
  type Progress,
  type Random,
  type Search,
} from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { TimedRoute } from '../../schedule/timed-route.js';
import type { Scheduler } from '../prioritized/scheduler.js';
import type { Route, Waypoint } from '../../model/route.js';
import { smoothRoute } from '../../search/routes/smooth-route.js';
import { timeThroughTraffic } from '../../schedule/reservations/time-through-traffic.js';
import { closeUp } from './close-up.js';

const PASSES = 2;

export interface Polishing extends Progress {
  /** The plan as it stands, which is sound. The list changes when polishing goes on. */
  readonly routes?: readonly TimedRoute[];
}

/**
 * Takes the zigzags and stops out of a joint plan. Each robot in turn straightens and rounds its route,
 * or draws it afresh where the others leave no room for that. Then the fleet is retimed in its order of passage.
 */
export function* polish(
  scheduler: Scheduler,
  rough: readonly TimedRoute[],
): Generator<Polishing, readonly TimedRoute[], void> {
  const routes = [...rough];
  const random = seededRandom(scheduler.instance.seed, 'polish');
  for (const [robot, route] of routes.entries()) {
    scheduler.assign(robot, route);
    yield { stage: 'straightening' };
  }
  // Early arrivals first, as those behind them can then use the room.
  let waiting = [...routes.keys()].sort((a, b) => rough[a].cost - rough[b].cost);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [done, robot] of waiting.entries()) {
      scheduler.assign(robot, undefined);
      routes[robot] = (yield* smoother(scheduler, robot, rough[robot], random)) ?? rough[robot];
      scheduler.assign(robot, routes[robot]);
      yield { stage: 'straightening', done, total: waiting.length, routes };
    }
    waiting = waiting.filter((robot) => routes[robot] === rough[robot]);
  }
  return yield* closeUp(routes);
}

function* smoother(
  scheduler: Scheduler,
  robot: number,
  rough: TimedRoute,
  random: Random,
): Search<TimedRoute | undefined> {
  const route = straightened(scheduler, robot, rough);
  const timed =
    route && timeThroughTraffic(scheduler.trackOf(robot, route), scheduler.traffic.reservations, rough.cost);
  if (timed && 'cost' in timed && timed.cost < rough.cost) return timed;
  const redrawn = yield* scheduler.fit(robot, {
    random,
    costBound: rough.cost,
    patience: 1,
    heuristicWeight: 2.5,
    detours: 1,
  });
  return 'cost' in redrawn ? redrawn : undefined;
}

function straightened(
  { instance, router, traffic }: Scheduler,
  index: number,
  timed: TimedRoute,
): Route | undefined {
  const { robot, body, route } = timed.track;
  const circle = discBody(body.outerRadius);
  const floor = instance.floorFor(robot);
  const isRoomyLine = (motion: Motion): boolean =>
    motion.curvature === 0 && isMotionFree(floor, circle, motion);
  if (instance.lanes || !router.serves(index) || !route.every(isRoomyLine)) return undefined;
  return smoothRoute(waypointsOf(timed), floor, robot, body, (capsule, from, until) =>
    traffic.reservations.isTouched(capsule, from, until),
  );
}

function waypointsOf({ track, time, cost }: TimedRoute): Waypoint[] {
  const waypoints: Waypoint[] = [];
  for (let cell = 0; cell < track.cellCount; cell++) {
    if (!track.isJoint(cell)) continue;
    const here = {
      x: track.x[cell],
      y: track.y[cell],
      arrive: time[cell],
      leave: Math.min(cost, time[cell + 1]),
    };
    const last = waypoints.at(-1);
    if (last && norm(here.x - last.x, here.y - last.y) < 1e-9)
      waypoints[waypoints.length - 1] = { ...last, leave: here.leave };
    else waypoints.push(here);
  }
  return waypoints;
}
