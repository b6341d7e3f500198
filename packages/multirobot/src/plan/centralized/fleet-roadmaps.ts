import { discBody, type Body, type Random, type Search } from '@fleetweave/core';
import { destinationOf } from '@fleetweave/core/internal';
import { distancesTo } from '../../graph/distances.js';
import type { Route } from '../../model/route.js';
import { sampledRoute } from '../../search/routes/sampled-route.js';
import type { Instance } from '../../model/strategy.js';
import type { Straggler } from '../../search/joint/attempt.js';
import type { BodyAgent } from '../../graph/body-roadmap.js';
import { SitePlanner } from '../../graph/sites/site-planner.js';
import { approachesOf, roominessOf, type Roominess } from '../../graph/floor/parking.js';
import { halfWidthOf, poseTrips } from '../../graph/floor/pose-roadmap.js';
import { roundTrips, trailOf } from '../../graph/floor/round-roadmap.js';

/** Robots that share a roadmap. */
interface Kind {
  readonly body: Body;
  readonly isPosed: boolean;
  readonly members: readonly number[];
}

/** With more bodies than this, robots first count as the largest disc of a class of sizes this many times apart. */
const SIZE_CLASSES = { above: 4, ratio: 1.25 };
/** In a fleet up to this size, any robot may be the one that has to turn sideways to let a straggler by. */
const SMALL_FLEET = 10;
const SAMPLES_FOR_A_ROUTE = 3000;

/**
 * Gives each robot a roadmap, round after round. A robot counts as its bounding circle until that leaves it
 * cut off or stuck, and has its true footprint from then on. One that is still cut off brings its own route.
 */
export class FleetRoadmaps {
  private readonly planner: SitePlanner;
  private readonly roominess: readonly Roominess[];
  private readonly isPosed: boolean[];
  private readonly routes = new Map<number, Route>();
  private lostRound = -1;

  constructor(
    private readonly instance: Instance,
    private readonly random: Random,
  ) {
    const { floor, map, robots, bodies } = instance;
    const ends = robots.flatMap((robot) => [robot.start, destinationOf(robot)]);
    this.planner = new SitePlanner({ floor, map, ends }, random);
    this.roominess = roominessOf(
      floor,
      robots,
      bodies.map(({ outerRadius }) => outerRadius),
    );
    this.isPosed = robots.map(({ drive }) => drive === 'car');
  }

  *lay(round: number, stragglers: readonly Straggler[]): Search<BodyAgent[]> {
    const { robots, bodies } = this.instance;
    const everyone = [...robots.keys()];
    const suspects =
      round > 0 && robots.length <= SMALL_FLEET ? everyone : stragglers.map(({ robot }) => robot);
    for (const robot of suspects) this.isPosed[robot] ||= !bodies[robot].isDisc;

    const agents: BodyAgent[] = [];
    const isCutOff = (robot: number): boolean =>
      agents[robot].distances.from(agents[robot].start) === Infinity;
    let standIns = round === 0 ? this.sizeClasses() : bodies;
    for (let waiting = everyone; waiting.length > 0; standIns = bodies) {
      const kinds = this.kindsOf(waiting, standIns);
      waiting = [];
      for (const kind of kinds) {
        const trips = yield* this.tripsOf(kind, round, stragglers);
        for (const [at, robot] of kind.members.entries()) {
          const { roadmap, start, goals } = trips[at];
          agents[robot] = { roadmap, start, distances: distancesTo(roadmap, goals) };
          if (isCutOff(robot) && (kind.body !== bodies[robot] || (yield* this.fix(robot, round))))
            waiting.push(robot);
          yield { stage: 'measuring distances', done: at, total: trips.length };
        }
      }
    }
    return agents;
  }

  /** Whether there is something new to try for a robot that is cut off. */
  private *fix(index: number, round: number): Search<boolean> {
    const { instance, random } = this;
    const body = instance.bodies[index];
    if (!body.isDisc && !this.isPosed[index]) {
      this.isPosed[index] = true;
      return true;
    }
    // After one failure the round is lost, and the next one's denser roadmap is the better hope.
    if (this.routes.has(index) || this.lostRound === round) return false;
    const tries = SAMPLES_FOR_A_ROUTE * Math.min(round + 1, 20);
    const robot = instance.robots[index];
    const route =
      instance.caution?.safeRoutes.get(robot.id) ??
      (yield* sampledRoute({ floor: instance.floor, robot, body, random, tries }));
    if (route) this.routes.set(index, route);
    else this.lostRound = round;
    return route !== undefined;
  }

  private *tripsOf(
    { body, isPosed, members }: Kind,
    round: number,
    stragglers: readonly Straggler[],
  ): ReturnType<typeof roundTrips> {
    const robots = members.map((robot) => this.instance.robots[robot]);
    const roominess = members.map((robot) => this.roominess[robot]);
    const routes = members.map((robot) => this.routes.get(robot) ?? []);
    const sites = yield* this.planner.sites({
      round,
      radius: isPosed ? halfWidthOf(body, robots[0]) : body.outerRadius,
      posed: isPosed ? { outerRadius: body.outerRadius, minTurnRadius: robots[0].minTurnRadius } : undefined,
      wanted: robots.flatMap((robot, at) => approachesOf(robot, body, roominess[at])),
      trails: isPosed ? [] : routes.map(trailOf),
      troubles: stragglers.map(({ place }) => place),
    });
    return yield* isPosed
      ? poseTrips(sites, body, robots, routes)
      : roundTrips(sites, body, robots, roominess);
  }

  private kindsOf(robots: readonly number[], bodies: readonly Body[]): Kind[] {
    const distinct = [...new Set(bodies)];
    const kinds = new Map<string, Kind & { members: number[] }>();
    for (const robot of robots) {
      const { drive, reverse, minTurnRadius } = this.instance.robots[robot];
      const body = bodies[robot];
      const isPosed = this.isPosed[robot];
      const steering = body.isDisc && !isPosed ? [] : [isPosed, drive, reverse, minTurnRadius];
      const key = [distinct.indexOf(body), ...steering].join();
      const kind = kinds.get(key) ?? { body, isPosed, members: [] };
      kind.members.push(robot);
      kinds.set(key, kind);
    }
    return [...kinds.values()];
  }

  /** A body for each robot, such that a fleet of many sizes needs few roadmaps. */
  private sizeClasses(): readonly Body[] {
    const { floor, robots, bodies } = this.instance;
    const distinct = [...new Set(bodies)].sort((a, b) => b.outerRadius - a.outerRadius);
    if (distinct.length <= SIZE_CLASSES.above) return bodies;
    const discs: Body[] = [];
    for (const { outerRadius: radius } of distinct) {
      const isCovered = (discs.at(-1)?.outerRadius ?? Infinity) <= SIZE_CLASSES.ratio * radius;
      if (!isCovered) discs.push(discBody(radius));
    }
    const classes = bodies.map(
      (body) => discs.findLast((disc) => disc.outerRadius >= body.outerRadius) ?? body,
    );
    const roominess = roominessOf(
      floor,
      robots,
      classes.map(({ outerRadius }) => outerRadius),
    );
    return roominess.map(
      ({ atStart, atGoal }, robot) => (atStart && atGoal && !this.isPosed[robot] ? classes : bodies)[robot],
    );
  }
}
