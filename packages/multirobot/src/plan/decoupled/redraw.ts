import {
  poseAlong,
  placeBody,
  regionGap,
  withKeepOuts,
  type Pose,
  type Random,
  type Search,
} from '@fleetweave/core';
import { destinationOf, shuffle } from '@fleetweave/core/internal';
import type { Route } from '../../model/route.js';
import type { Router } from '../routing/router.js';
import { sampledRoute } from '../../search/routes/sampled-route.js';
import type { PathMethod } from '../routing/solo-routes.js';
import type { Instance } from '../../model/strategy.js';
import { standing, Traffic } from '../../schedule/reservations/traffic.js';

const TRIES = 600;
/** A planner of the user's may draw a whole batch of samples before it searches. */
const TRIES_FOR_CHOSEN_PLANNER = 6000;
/** Driving over a start or goal that need not be avoided still costs about a detour of this many radii. */
const PLACE_TOLL = 60;
/** In a larger fleet, a route clear of all starts and goals is costly to find, and seldom exists. */
const MOST_TO_AVOID = 250;

/** A place where a robot may have to stand. */
interface StandingPlace {
  readonly robot: number;
  readonly pose: Pose;
}

/**
 * Draws new routes that keep clear of other robots' starts and goals. Routes that are clear of all of them
 * can be driven in any order (Čáp et al., "Prioritized planning algorithms for trajectory coordination of
 * multiple mobile robots", 2015).
 */
export class Redrawer {
  private readonly rivals: Set<number>[];
  /** Robot `r` at its start as `2 * r`, and at its goal as the next. */
  private allPlaces: Traffic | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly router: Router,
    private readonly method: PathMethod,
    private readonly random: Random,
  ) {
    this.rivals = instance.robots.map(() => new Set());
  }

  /** A new route: clear of all robots if possible; else of all that have blocked this robot; else of some of `blockers`. */
  *redraw(robot: number, blockers: readonly number[], routes: readonly Route[]): Search<Route | undefined> {
    const placesOf = (others: Iterable<number>): StandingPlace[] =>
      [...others].flatMap((other) => (other === robot ? [] : this.placesToAvoid(robot, other, routes)));
    const isFirstTime = this.rivals[robot].size === 0;
    for (const blocker of blockers) this.rivals[robot].add(blocker);

    const choices = [
      ...(isFirstTime && routes.length <= MOST_TO_AVOID ? [placesOf(routes.keys())] : []),
      placesOf(this.rivals[robot]),
      placesOf(blockers),
      placesOf(blockers).filter(() => this.random() < 0.5),
    ];
    for (const places of choices) {
      const route = yield* this.routeAround(robot, places, places === choices.at(-1));
      if (route) return route;
    }
    return undefined;
  }

  /**
   * The other robot's start and goal, except any that overlap this robot's own. Two robots that trade places
   * need somewhere to pass instead, so then it gives a spot on the other's route.
   */
  private placesToAvoid(robot: number, other: number, routes: readonly Route[]): StandingPlace[] {
    const { robots, bodies } = this.instance;
    const endsOf = (index: number): Pose[] => [
      robots[index].start,
      routes[index].at(-1)?.to ?? robots[index].start,
    ];
    const isAvoidable = (pose: Pose): boolean =>
      endsOf(robot).every(
        (end) => regionGap(placeBody(bodies[robot], end), placeBody(bodies[other], pose)) >= 0,
      );
    const ends = endsOf(other).filter(isAvoidable);
    const passingPlaces = (): Pose[] =>
      shuffle(
        this.random,
        routes[other].map((motion) => poseAlong(motion, 0.3 + 0.4 * this.random())),
      );
    const poses = ends.length > 0 ? ends : passingPlaces().filter(isAvoidable).slice(0, 1);
    return poses.map((pose) => ({ robot: other, pose }));
  }

  private *routeAround(
    index: number,
    places: readonly StandingPlace[],
    isLastHope: boolean,
  ): Search<Route | undefined> {
    const { instance, router, method, random } = this;
    const { robots, bodies } = instance;
    const robot = robots[index];
    if (!method.planner && !method.sampler && router.serves(index)) {
      const traffic = new Traffic(instance);
      for (const [at, { robot: other, pose }] of places.entries()) {
        traffic.set(at, standing(robots[other], bodies[other], pose));
      }
      const claims = (this.allPlaces ??= claimPlaces(instance));
      const own = [2 * index, 2 * index + 1].map((at) => ({ at, claim: claims.get(at) }));
      for (const { at } of own) claims.set(at, undefined);
      const avoidance = {
        traffic,
        claims,
        headway: 0,
        heuristicWeight: 1.02,
        costBound: Infinity,
        maxExpansions: Infinity,
      };
      const route = yield* router.route(index, avoidance);
      for (const { at, claim } of own) claims.set(at, claim);
      if (route || !isLastHope || instance.lanes) return route;
    }
    const floor = withKeepOuts(
      instance.floorFor(robot),
      places.map(({ robot: other, pose }) => placeBody(bodies[other], pose)),
    );
    const tries = method.planner ? TRIES_FOR_CHOSEN_PLANNER : TRIES;
    return yield* sampledRoute({ floor, robot, body: bodies[index], random, tries, ...method });
  }
}

function claimPlaces(instance: Instance): Traffic {
  const claims = new Traffic(instance);
  instance.robots.forEach((robot, at) => {
    const body = instance.bodies[at];
    // A search is charged half the time for which a claim has stood.
    const since = (-2 * PLACE_TOLL * body.outerRadius) / robot.maxSpeed;
    claims.set(2 * at, standing(robot, body, robot.start, since));
    claims.set(2 * at + 1, standing(robot, body, { ...robot.start, ...destinationOf(robot) }, since));
  });
  return claims;
}
