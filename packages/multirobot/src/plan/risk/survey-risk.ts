import { bodyRisk } from '@fleetweave/core';
import { destinationOf, sweepPieces, type Thinning } from '@fleetweave/core/internal';
import type { Body, Goal, Region, Risk, Search } from '@fleetweave/core';
import type { Route } from '../../model/route.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import { smoothRoute } from '../../search/routes/smooth-route.js';
import { soloRoutes } from '../routing/solo-routes.js';
import type { Instance, Failure, Work } from '../../model/strategy.js';
import type { Caution } from '../../model/caution.js';
import { Pads } from './pads.js';
import { RiskLattice, type Disc } from './risk-lattice.js';
import { safeRouteBySampling, statesOf } from './safe-path.js';

/** With more bodies than this, their sizes are rounded up to powers of a ratio, so that they need few lattices. */
const SIZE_CLASSES = { above: 4, ratio: 1.1 };
/** A body that is no disc looks for a better route than its bounding circle's, if that one is this likely to crash. */
const WORRYING = 0.05;
const WORLDS = 500;
/** In radians. */
const SWEEP_STEP = 0.05;
/** How far round a place its pads are thinned, in radii of the robot. */
const EASED_REACH = 3;

/** A robot's route of least expected cost, and how thick that lets the pads be. */
interface SafeRoute {
  readonly route: Route;
  readonly room: ReadonlyMap<number, number>;
}

/** Gives the fleet's caution with its pads at a share of their thickness: all, or those by each robot's places. */
export type Survey = (share: number, places?: readonly (readonly Goal[])[]) => Caution;

/**
 * Pads the uncertain obstacles, and finds for each robot alone which risks are worth taking. It gives nothing
 * where no detour would pay, and a failure if a robot is proved to have no route at all.
 */
export function* surveyRisk(instance: Instance, collisionCost: number): Work<Survey | Failure | undefined> {
  const { map, robots, bodies } = instance;
  const pads = new Pads(map, {
    collisionCost,
    pieceLength: 2 * bodies.reduce((least, { outerRadius }) => Math.min(least, outerRadius), Infinity),
    margin: robots.reduce((least, { margin }) => Math.min(least, margin), Infinity),
  });
  if (pads.count === 0) return undefined;

  const surveyor = new RiskSurveyor(instance, pads, collisionCost);
  const ways = new Array<SafeRoute>(robots.length);
  let done = 0;
  for (const { disc, members } of sizeClasses(instance)) {
    const lattice = yield* RiskLattice.build(map, instance.floor, disc, collisionCost);
    for (const index of members) {
      const way = yield* surveyor.safeRouteOf(index, lattice);
      if ('status' in way) return way;
      ways[index] = way;
      yield { stage: 'weighing risk', done: ++done, total: robots.length };
    }
  }
  const safeRoutes = new Map(ways.map(({ route }, at) => [robots[at].id, route]));
  return (share, places) => {
    const thinningOf = ({ room }: SafeRoute, at: number): Thinning =>
      places
        ? pads.thinning(pads.eased(room, places[at], EASED_REACH * bodies[at].outerRadius, share), 1)
        : pads.thinning(room, share);
    const thinnings = new Map(ways.map((way, at) => [robots[at].id, thinningOf(way, at)]));
    return { pads: places || share === 1 ? pads.whole : pads.capsules(share), thinnings, safeRoutes };
  };
}

class RiskSurveyor {
  private readonly risks = new Map<string, Risk>();

  constructor(
    private readonly instance: Instance,
    private readonly pads: Pads,
    private readonly collisionCost: number,
  ) {}

  *safeRouteOf(index: number, lattice: RiskLattice): Work<SafeRoute | Failure> {
    const { instance } = this;
    const [robot, body] = [instance.robots[index], instance.bodies[index]];
    const places = yield* lattice.safestPath(robot.start, destinationOf(robot));
    const way = places && this.smoothed(index, places);
    if (way && (body.isDisc || !this.isWorrying(index, way.route))) return way;

    let known = way?.route;
    if (!known) {
      const alone = { ...instance, robots: [robot], bodies: [body] };
      const solo = yield* soloRoutes(alone, new LatticeRouter(alone));
      if ('status' in solo) return solo;
      [known] = solo.routes;
    }
    return yield* this.sampled(index, known);
  }

  private smoothed(index: number, places: readonly Goal[]): SafeRoute | undefined {
    const [robot, body] = [this.instance.robots[index], this.instance.bodies[index]];
    const swept = places.slice(1).map(({ x, y }, at): Region => ({
      parts: [[places[at].x, places[at].y, x, y]],
      inflation: body.outerRadius,
    }));
    const room = this.pads.roomFor(swept, body.outerRadius);
    const waypoints = places.map(({ x, y }) => ({ x, y, arrive: 0, leave: 0 }));
    const route = smoothRoute(waypoints, this.pads.floorWith(this.pads.thinning(room, 1)), robot, body);
    return route && { route, room };
  }

  private *sampled(index: number, known: Route): Search<SafeRoute> {
    const [{ start }, body] = [this.instance.robots[index], this.instance.bodies[index]];
    const route = yield* safeRouteBySampling(this.instance, index, known, this.riskOf(index));
    const motions = [{ from: start, to: start, curvature: 0 }, ...route];
    const swept = motions.flatMap((motion) => sweepPieces(body, motion, SWEEP_STEP));
    return { route, room: this.pads.roomFor(swept, body.outerRadius) };
  }

  private isWorrying(index: number, route: Route): boolean {
    const [risk, states] = [this.riskOf(index), statesOf(route)];
    return states.slice(1).some((to, at) => risk.simulateAlong(states[at], to) > WORRYING);
  }

  private riskOf(index: number): Risk {
    const { instance, collisionCost, risks } = this;
    const { shape, drive, reverse, minTurnRadius } = instance.robots[index];
    const steering = shape.kind === 'disc' && drive !== 'car' ? undefined : { drive, reverse, minTurnRadius };
    const key = JSON.stringify([shape, steering]);
    const risk =
      risks.get(key) ??
      bodyRisk(instance.map, { shape, steering }, { collisionCost, worlds: WORLDS, seed: instance.seed });
    risks.set(key, risk);
    return risk;
  }
}

function sizeClasses({ robots, bodies }: Instance): { disc: Disc; members: number[] }[] {
  const { above, ratio } = SIZE_CLASSES;
  const isVaried = new Set<Body>(bodies).size > above;
  const classes = new Map<string, { disc: Disc; members: number[] }>();
  bodies.forEach(({ outerRadius }, index) => {
    const [radius, hardRadius] = [outerRadius, outerRadius - robots[index].margin].map((exact) =>
      isVaried ? ratio ** Math.ceil(Math.log(exact) / Math.log(ratio)) : exact,
    );
    const key = `${radius} ${hardRadius}`;
    const sizeClass = classes.get(key) ?? { disc: { radius, hardRadius }, members: [] };
    sizeClass.members.push(index);
    classes.set(key, sizeClass);
  });
  return [...classes.values()];
}
