import type { Goal, Search } from '@fleetweave/core';
import { destinationOf, norm } from '@fleetweave/core/internal';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { contraflowTest, LatticeFlow, type Stream } from './flow.js';
import { ownLinks } from './own-links.js';
import type { Instance } from '../../model/strategy.js';
import { standing } from '../../schedule/reservations/traffic.js';
import { Landmarks, UNREACHABLE } from '../../graph/lattice/landmarks.js';
import { LatticeSipp, type LatticePath, type LatticeQuery, type SearchTolls } from './lattice-sipp.js';
import { Lattice } from '../../graph/lattice/lattice.js';
import type { Route } from '../../model/route.js';
import type { Avoidance, Router } from './router.js';
import { smoothRoute, type TrafficTest } from '../../search/routes/smooth-route.js';

/** Bodies within this ratio of size share the lattice of the largest. */
const SIZE_CLASS = 1.2;

interface SizeClassLattice {
  readonly lattice: Lattice;
  readonly landmarks: Landmarks;
  readonly search: LatticeSipp;
  /** Made when a search first asks for guidance. */
  flow?: LatticeFlow;
}

/** Traffic that a route may displace at a price, and whose flow it may follow. */
export interface SoftAvoidance extends Avoidance {
  readonly tolls?: SearchTolls;
  /** A factor on the cost of crossing a claim. */
  readonly claimWeight?: number;
  readonly streams?: readonly Stream[];
}

/** A route, the robots that it runs into, and about when it arrives. */
export interface Breakthrough {
  readonly route: Route;
  readonly displaced: readonly number[];
  readonly arrival: number;
}

/** Quick, smooth routes wherever a robot's bounding circle fits. */
export class LatticeRouter implements Router {
  private readonly classRadii: number[] = [];
  private readonly networks = new Map<number, SizeClassLattice>();
  private readonly soloWeight: number;

  constructor(private readonly instance: Instance) {
    // In a large fleet hardly anyone keeps a solo route, so the very best is not worth the search.
    this.soloWeight = 1 + Math.min(0.07, instance.robots.length / 4000);
    const radii = [...new Set(instance.bodies.map((body) => body.outerRadius))].sort((a, b) => b - a);
    for (const radius of radii) {
      if (radius * SIZE_CLASS < (this.classRadii.at(0) ?? Infinity)) this.classRadii.unshift(radius);
    }
  }

  serves(robot: number): boolean {
    const { robots, bodies } = this.instance;
    const floor = this.instance.floorFor(robots[robot]);
    const radius = bodies[robot].outerRadius;
    const fits = ({ x, y }: Goal): boolean => floor.isCapsuleFree(x, y, x, y, radius);
    return fits(robots[robot].start) && fits(destinationOf(robots[robot]));
  }

  /** Undefined proves nothing: the lattice may have missed a tight gap. */
  *route(index: number, avoidance?: Avoidance): Search<Route | undefined> {
    return (yield* this.breakThrough(index, avoidance))?.route;
  }

  /** Like `route`, but given tolls it may run into other robots. */
  *breakThrough(index: number, avoidance?: SoftAvoidance): Search<Breakthrough | undefined> {
    if (!this.serves(index)) return undefined;
    const { robots, bodies } = this.instance;
    const [robot, body] = [robots[index], bodies[index]];
    const floor = this.instance.floorFor(robot);
    const { start } = robot;
    const goal = destinationOf(robot);
    if (!avoidance && floor.isCapsuleFree(start.x, start.y, goal.x, goal.y, body.outerRadius)) {
      const ends = [start, goal].map(({ x, y }) => ({ x, y, arrive: 0, leave: 0 }));
      const route = smoothRoute(ends, floor, robot, body);
      return route && { route, displaced: [], arrival: 0 };
    }

    const network = yield* this.networkFor(index);
    const { lattice, landmarks, search } = network;
    const entries = this.gates(lattice, index, start, avoidance);
    const exits = this.gates(lattice, index, goal, avoidance);
    if (entries.length === 0 || exits.length === 0) return undefined;
    const distanceLeft = landmarks.towards(exits[0], entries[0]);
    if (entries.every((node) => distanceLeft.from(node) > UNREACHABLE / 2)) return undefined;

    const {
      heuristicWeight = this.soloWeight,
      maxExpansions = Infinity,
      costBound = Infinity,
    } = avoidance ?? {};
    const traffic = avoidance && this.trafficOn(network, index, avoidance);
    if (traffic?.goalFreeFrom === Infinity) return undefined;
    const path = yield* search.find({
      linksAt: ownLinks(lattice, this.instance, index),
      robot,
      entries,
      exits,
      goal,
      distanceLeft,
      heuristicWeight,
      maxExpansions,
      costBound,
      traffic,
    });
    if (!path) return undefined;
    const { waypoints, displaced } = path;
    const isInTheWay = avoidance && trafficTest(avoidance, path, traffic?.flow);
    const route = smoothRoute(waypoints, floor, robot, body, isInTheWay);
    return route && { route, displaced, arrival: waypoints[waypoints.length - 1].arrive };
  }

  private classOf(robot: number): number {
    return this.classRadii.findIndex((radius) => radius >= this.instance.bodies[robot].outerRadius);
  }

  private *networkFor(robot: number): Search<SizeClassLattice> {
    const sizeClass = this.classOf(robot);
    const known = this.networks.get(sizeClass);
    if (known) return known;

    const { map, floor, robots } = this.instance;
    const lattice = yield* Lattice.build(map, floor, this.classRadii[sizeClass]);
    // Not this robot's start: every thread must choose the same landmarks, whoever asks first.
    const first = robots.findIndex((_, other) => this.classOf(other) === sizeClass && this.serves(other));
    const seedNode = this.gates(lattice, first, robots[first].start).at(0) ?? 0;
    const network = {
      lattice,
      landmarks: yield* Landmarks.choose(lattice, seedNode, robots.length),
      search: new LatticeSipp(lattice),
    };
    this.networks.set(sizeClass, network);
    return network;
  }

  /** The nodes that a robot can drive straight to from a place, nearest first. */
  private gates(lattice: Lattice, robot: number, { x, y }: Goal, avoidance?: Avoidance): number[] {
    const radius = this.instance.bodies[robot].outerRadius;
    const floor = this.instance.floorFor(this.instance.robots[robot]);
    const distanceTo = (node: number): number => norm(lattice.x[node] - x, lattice.y[node] - y);
    const isOpen = (node: number): boolean =>
      floor.isCapsuleFree(x, y, lattice.x[node], lattice.y[node], radius) &&
      !avoidance?.traffic.reservations.isTouched(
        { ax: x, ay: y, bx: lattice.x[node], by: lattice.y[node], radius },
        Number.MAX_VALUE,
        Infinity,
        isThereForGood,
      );
    for (const range of [1, 3]) {
      const nodes = lattice.nodesNear(x, y, range * lattice.frame.spacing).filter(isOpen);
      if (nodes.length > 0) return nodes.sort((a, b) => distanceTo(a) - distanceTo(b));
    }
    return [];
  }

  private trafficOn(
    network: SizeClassLattice,
    index: number,
    { traffic, claims, headway, leaveStartFrom = 0, tolls, claimWeight = 1, streams }: SoftAvoidance,
  ): LatticeQuery['traffic'] {
    const { lattice } = network;
    if (streams) (network.flow ??= new LatticeFlow(lattice)).update(streams);
    const { robots, bodies } = this.instance;
    const robot = robots[index];
    const busyAt = ({ x, y, theta = robot.start.theta }: Goal): { from: number; until: number } =>
      traffic.reservations.busySpan(standing(robot, bodies[index], { x, y, theta }).track, 0);
    return {
      visits: traffic.visitsOn(lattice),
      claims: claims.visitsOn(lattice),
      headway,
      claimWeight,
      tolls,
      flow: streams && network.flow,
      leaveStartFrom,
      leaveStartBy: busyAt(robot.start).from - headway,
      goalFreeFrom: busyAt(destinationOf(robot)).until,
    };
  }
}

function isThereForGood({ time }: TimedRoute, cell: number): boolean {
  return time[cell] === 0 && time[cell + 1] === Infinity;
}

function trafficTest(
  { traffic, claims, headway }: Avoidance,
  path: LatticePath,
  flow?: LatticeFlow,
): TrafficTest {
  const gone = path.displaced.map((robot) => traffic.get(robot));
  const stays = gone.length > 0 ? (route: TimedRoute): boolean => !gone.includes(route) : undefined;
  const isContraflow = flow && contraflowTest(flow, path.waypoints);
  return (capsule, from, until) =>
    isContraflow?.(capsule) === true ||
    claims.reservations.isTouched(capsule, from, until) ||
    traffic.reservations.isTouched(capsule, from - headway / 2, until + headway / 2, stays);
}
