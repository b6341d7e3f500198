import { proveOutOfReach, seededRandom, type Sampler, type Search } from '@fleetweave/core';
import { describePlace, destinationOf, norm } from '@fleetweave/core/internal';
import type { Planner } from '@fleetweave/planners';
import { orOnSafeRoute } from './safe-route-sampler.js';
import type { Instance, Failure, Work } from '../../model/strategy.js';
import { proveDeadEnd } from '../../search/routes/dead-end.js';
import { freeFlowTime } from '../../model/free-flow.js';
import { passageSampler } from '../../search/routes/passage-sampler.js';
import { lengthOf, type Route } from '../../model/route.js';
import type { Router } from './router.js';
import { sampledRoute } from '../../search/routes/sampled-route.js';

const FIRST_TRIES = 2000;
const LONG_WAY_ROUND = 1.4;
/** The shortcut tries for the whole fleet. */
const TRIES_FOR_SHORTCUTS = 10_000;
/** A search that needs more tries restarts instead, which bounds its memory. */
const MOST_TRIES = 250_000;

/** How one body's path is searched for. Given neither, a lattice is tried first. */
export interface PathMethod {
  readonly planner?: Planner;
  readonly sampler?: Sampler;
}

/** Each robot's route, and its cost, ignoring the other robots. */
export interface Solo {
  readonly routes: readonly Route[];
  readonly costs: readonly number[];
  /** Whether the route came from sampling, as it must where the lattice has none. */
  readonly isSampled: readonly boolean[];
}

/** Searches until every robot has a route, or one is proved to have none. */
export function* soloRoutes(
  instance: Instance,
  router: Router,
  method: PathMethod = {},
): Work<Solo | Failure> {
  const { robots, bodies, seed, caution } = instance;
  const routes = new Array<Route>(robots.length);
  const isSampled = robots.map(() => true);
  let unrouted: number[] = [];
  for (let at = 0; at < robots.length; at++) {
    const safe = caution?.safeRoutes.get(robots[at].id);
    const route = method.planner || method.sampler ? undefined : (safe ?? (yield* router.route(at)));
    if (route) {
      routes[at] = (yield* sampledShortcut(instance, at, route)) ?? route;
      isSampled[at] = routes[at] !== route || (route === safe && !router.serves(at));
    } else unrouted.push(at);
    yield { stage: 'routing', done: at, total: robots.length };
  }

  for (let round = 0; unrouted.length > 0; round++) {
    const tries = Math.min(MOST_TRIES, FIRST_TRIES * 4 ** round);
    const stillUnrouted: number[] = [];
    for (const at of unrouted) {
      const [robot, body] = [robots[at], bodies[at]];
      const floor = instance.floorFor(robot);
      const route = yield* sampledRoute({
        floor,
        robot,
        body,
        tries,
        random: seededRandom(seed, 'solo', at, round),
        ...method,
        sampler: orOnSafeRoute(method.sampler ?? passageSampler(floor, robot, body), instance, robot),
      });
      if (route) {
        routes[at] = route;
        continue;
      }
      const journey = `from ${describePlace(robot.start)} to its goal at ${describePlace(destinationOf(robot))}`;
      const why = yield* whyImpossible(instance, at, round);
      if (why) return { status: 'infeasible', reason: `Robot "${robot.id}" cannot get ${journey}: ${why}.` };
      stillUnrouted.push(at);
      const mayNotReverse =
        robot.drive === 'car' && !robot.reverse ? ' It may not reverse, and may lack room to turn.' : '';
      yield {
        stage: 'routing',
        reason: `No route was found for robot "${robot.id}" ${journey}, even with the others away.${mayNotReverse}`,
      };
    }
    unrouted = stillUnrouted;
  }
  return { routes, isSampled, costs: routes.map((route, at) => freeFlowTime(route, robots[at])) };
}

/** Undefined unless there is a proof that the robot has no route. Later rounds try harder. */
function* whyImpossible(
  { floor, robots, bodies }: Instance,
  at: number,
  round: number,
): Search<string | undefined> {
  const [robot, body] = [robots[at], bodies[at]];
  const { start, minTurnRadius } = robot;
  const goal = destinationOf(robot);
  if (round === 0 && (yield* proveOutOfReach(floor, body, start, goal)))
    return 'no gap between them is wide enough for it';
  if (robot.drive !== 'car' || robot.reverse) return undefined;

  const car = { floor, body, minTurnRadius };
  if (yield* proveDeadEnd({ ...car, from: start, to: goal, sense: 1 }, round))
    return 'it may not reverse, and it cannot turn tightly enough to miss what is ahead of it';
  const { theta } = goal;
  if (
    theta !== undefined &&
    (yield* proveDeadEnd({ ...car, from: { ...goal, theta }, to: start, sense: -1 }, round))
  )
    return 'it may not reverse, and there is no room behind the goal to arrive at that heading';
  return undefined;
}

/** The lattice knows only bounding circles: not that a long body fits a gap lengthwise, nor how a car turns. */
function* sampledShortcut(instance: Instance, at: number, route: Route): Search<Route | undefined> {
  const { robots, bodies, seed } = instance;
  const [robot, body] = [robots[at], bodies[at]];
  const goal = destinationOf(robot);
  const length = lengthOf(route);
  if (
    (body.isDisc && robot.drive !== 'car') ||
    length <= LONG_WAY_ROUND * norm(goal.x - robot.start.x, goal.y - robot.start.y)
  )
    return undefined;
  const tries = Math.min(FIRST_TRIES, TRIES_FOR_SHORTCUTS / robots.length);
  const shortcut = yield* sampledRoute({
    floor: instance.floorFor(robot),
    robot,
    body,
    tries,
    random: seededRandom(seed, 'shortcut', at),
  });
  return shortcut && freeFlowTime(shortcut, robot) < 0.9 * freeFlowTime(route, robot) ? shortcut : undefined;
}
