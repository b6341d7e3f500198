import {
  isMotionFree,
  isPoseFree,
  poseOfState,
  steer,
  type Body,
  type Floor,
  type Motion,
  type Random,
  type Robot,
  type Sampler,
  type Search,
  type State,
} from '@fleetweave/core';
import { destinationOf } from '@fleetweave/core/internal';
import { rrtConnect, shortcut, type Planner } from '@fleetweave/planners';
import { freeFlowTime } from '../../model/free-flow.js';
import { passageSampler } from './passage-sampler.js';
import { quickenRoute } from './quicken-route.js';
import { robotProblem, type RobotProblem } from './robot-problem.js';
import type { Route } from '../../model/route.js';

export interface SampledRouteRequest {
  readonly floor: Floor;
  readonly robot: Robot;
  readonly body: Body;
  readonly random: Random;
  /** How many samples to draw before giving up. */
  readonly tries: number;
  readonly planner?: Planner;
  readonly sampler?: Sampler;
}

/**
 * Shortening cannot change the side on which a route passes an obstacle, or its gear in an aisle. So where
 * routes come cheaply, within this many samples each, a few are drafted and the quickest is finished.
 */
const CHEAP_SEARCH = 200;
const DRAFTS = 3;
const DRAFT_PATIENCE = 10;
const FINAL_PATIENCE = 40;

/** A quick route to a robot's destination, for any drive and shape. Undefined proves nothing: the tries ran out. */
export function* sampledRoute(request: SampledRouteRequest): Search<Route | undefined> {
  const { floor, robot, body } = request;
  if (!isPoseFree(floor, body, robot.start)) return undefined;
  const direct = steer(robot, robot.start, destinationOf(robot));
  const route = direct.every((motion) => isMotionFree(floor, body, motion))
    ? direct
    : yield* bestDraft(request);
  return route && (yield* quickenRoute(route, request, FINAL_PATIENCE));
}

function* bestDraft(request: SampledRouteRequest): Search<Route | undefined> {
  const { floor, robot, body, random, tries, planner = rrtConnect() } = request;
  const problem = robotProblem(floor, robot, body);
  const chosen = request.sampler ?? passageSampler(floor, robot, body);
  const sampler: Sampler = () => chosen(problem.samplingSpace, problem.checker, random);
  let spent = 0;
  let best: Route | undefined;
  for (let draft = 0; draft < DRAFTS && spent <= draft * CHEAP_SEARCH; draft++) {
    const limit = best ? Math.min(tries, spent + CHEAP_SEARCH) : tries;
    const result = yield* planner.search(problem, {
      random,
      sampler,
      budget: { expired: () => spent++ >= limit },
    });
    if (result.status !== 'solved') break;
    const path = yield* shortcut(problem, result.path, { random, tries: 0 });
    const route = yield* quickenRoute(routeThrough(path, robot, problem), request, DRAFT_PATIENCE);
    if (!best || freeFlowTime(route, robot) < freeFlowTime(best, robot)) best = route;
  }
  return best;
}

export function routeThrough(path: readonly State[], robot: Robot, { hasHeading }: RobotProblem): Route {
  const motions: Motion[] = [];
  for (let at = 1; at < path.length; at++) {
    const pose = poseOfState(path[at]);
    const place = at === path.length - 1 ? destinationOf(robot) : { x: pose.x, y: pose.y };
    motions.push(...steer(robot, motions.at(-1)?.to ?? robot.start, hasHeading ? pose : place));
  }
  return motions;
}
