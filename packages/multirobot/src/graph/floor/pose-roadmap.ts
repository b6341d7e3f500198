import {
  isPoseFree,
  motionLength,
  steer,
  type Body,
  type Goal,
  type Motion,
  type Pose,
  type Robot,
  type Search,
  type Steering,
} from '@fleetweave/core';
import { destinationOf, norm, sliceMotion, wrapAngle } from '@fleetweave/core/internal';
import type { Route } from '../../model/route.js';
import type { RoadmapTrip } from '../body-roadmap.js';
import type { Sites } from '../sites/sites.js';
import { isAt, posesAround } from './parking.js';
import { PoseGraph } from './pose-graph.js';
import { CURVE_RANGE, layPoseLattice } from './pose-lattice.js';
import { pathLength } from '../roadmap-builder.js';

/** For a pose off the lattice: how many nodes it is joined to, out of how many tried, out of how many steered to. */
const ATTACHMENTS = { kept: 6, tried: 40, steered: 100 };

/** A roadmap of poses, for cars and for bodies that fit only lengthwise. Each robot's route is laid in whole. */
export function* poseTrips(
  sites: Sites,
  body: Body,
  robots: readonly Robot[],
  routes: readonly Route[],
): Search<RoadmapTrip[]> {
  const graph = new PoseGraph(sites.floor, body, robots[0]);
  const attachments = new Attachments(sites, graph, yield* layPoseLattice(sites, graph));
  const ends: Omit<RoadmapTrip, 'roadmap'>[] = [];
  for (const [at, robot] of robots.entries()) {
    const start = yield* attachments.nodeFor(robot.start);
    let reached = start;
    for (const motion of routes[at].flatMap((whole) =>
      inPieces(whole, Math.max(sites.spacing, body.outerRadius)),
    )) {
      const from = reached;
      reached = yield* attachments.nodeFor(motion.to);
      graph.join(from, reached, [motion]);
    }
    const goal = destinationOf(robot);
    const goals = reached !== start || isAt(robot.start, goal) ? [reached] : [];
    for (const pose of attachments.posesFor(goal)) {
      if (isPoseFree(sites.floor, body, pose)) goals.push(yield* attachments.nodeFor(pose));
    }
    ends.push({ start, goals });
  }
  return graph.builder.finish(ends, graph.foresight());
}

/** Half the width of the narrowest lane down whose middle the robot can drive. */
export function halfWidthOf({ parts, inflation }: Body, { drive }: Steering): number {
  const numbers = parts.flatMap((part) => Array.from(part));
  const extent = (axis: number): number =>
    Math.max(...numbers.filter((_, at) => at % 2 === axis).map(Math.abs));
  return inflation + (drive === 'holonomic' ? Math.min(extent(0), extent(1)) : extent(1));
}

function inPieces(motion: Motion, length: number): Motion[] {
  const pieces = Math.max(1, Math.floor(motionLength(motion) / length));
  return Array.from({ length: pieces }, (_, piece) =>
    sliceMotion(motion, piece / pieces, (piece + 1) / pieces),
  );
}

/** Steers to and from poses that the lattice does not hold. */
class Attachments {
  private readonly known = new Map<string, number>();

  constructor(
    private readonly sites: Sites,
    private readonly graph: PoseGraph,
    private readonly nodesAt: readonly (readonly number[])[],
  ) {}

  /** The poses in which a robot might end. */
  posesFor({ x, y, theta }: Goal): Pose[] {
    if (theta !== undefined) return [{ x, y, theta }];
    const onLattice = this.nodesThere({ x, y }).map((node) => ({
      x,
      y,
      theta: this.graph.poses[node].theta,
    }));
    return onLattice.length > 0 ? onLattice : posesAround({ x, y }, 0);
  }

  *nodeFor(pose: Pose): Search<number> {
    const { graph, known } = this;
    const key = [pose.x, pose.y, pose.theta].join();
    let node = known.get(key);
    if (node !== undefined) return node;
    node = this.nodesThere(pose).find((other) => isAt(graph.poses[other], pose)) ?? graph.add(pose);
    known.set(key, node);

    const near = this.nodesNear(pose);
    this.addBest(near.map((other) => [node, other, other]));
    // A robot that can drive every path backwards has its incoming edges already.
    const { drive, reverse } = graph.steering;
    if (!reverse && drive !== 'holonomic') this.addBest(near.map((other) => [other, node, other]));
    yield { stage: 'linking poses' };
    return node;
  }

  private nodesThere(place: Goal): readonly number[] {
    const site = this.sites.find(place);
    return site === undefined ? [] : this.nodesAt[site];
  }

  /** Nearest first, counting what it takes to turn and to get across. */
  private nodesNear(pose: Pose): number[] {
    const { sites } = this;
    const { poses, body, steering } = this.graph;
    const effort = (node: number): number => {
      const { x, y, theta } = poses[node];
      const across = Math.abs((y - pose.y) * Math.cos(pose.theta) - (x - pose.x) * Math.sin(pose.theta));
      const turn = Math.abs(wrapAngle(theta - pose.theta));
      return (
        norm(x - pose.x, y - pose.y) + across + turn * Math.max(body.outerRadius, steering.minTurnRadius)
      );
    };
    return sites
      .within(pose, Math.max(CURVE_RANGE * sites.pitch, 2.2 * body.outerRadius))
      .flatMap((site) => this.nodesAt[site].map((node) => ({ node, effort: effort(node) })))
      .sort((a, b) => a.effort - b.effort)
      .slice(0, ATTACHMENTS.steered)
      .map(({ node }) => node);
  }

  private addBest(pairs: readonly (readonly [from: number, to: number, onLattice: number])[]): void {
    const { graph } = this;
    const { poses, body, steering } = graph;
    const ways = pairs.map(([from, to, onLattice]) => {
      const path = steer(steering, poses[from], poses[to]);
      return { from, to, path, length: pathLength(body, path), site: this.sites.find(poses[onLattice]) };
    });
    const reached = new Set<number | undefined>();
    for (const { from, to, path, site } of ways
      .sort((a, b) => a.length - b.length)
      .slice(0, ATTACHMENTS.tried)) {
      if (reached.size === ATTACHMENTS.kept) break;
      if (from === to || reached.has(site) || !graph.isFree(path)) continue;
      reached.add(site);
      graph.join(from, to, path);
    }
  }
}
