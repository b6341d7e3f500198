import type { Goal, Random } from '@fleetweave/core';
import { norm, randomIndex } from '@fleetweave/core/internal';
import { distancesTo, edgesDown, type Distances } from '../../graph/distances.js';
import type { TrafficFlow } from '../../graph/guidance.js';
import { nodeCount, type Roadmap } from '../../graph/roadmap.js';
import { capsule, overlap, type Footprint } from '../../model/footprint.js';
import type { Network } from './network.js';

/** In seconds: how far out of its way a robot would drive rather than rest in such a place. */
const NUISANCE = {
  atStation: 20,
  byStation: 8,
  inLane: 6,
  onRoute: 1.5,
  onRoutes: 6,
  inTraffic: 10,
  trap: 1000,
};
/** The nuisance by a station fades to nothing over so many outer radii. */
const STATION_RADII = 8;
const ROUTES_SAMPLED = 60;
/** The costs follow the traffic this often, in seconds. */
const EPOCH = 30;

/** How much a robot that rests at each node is in the way of those at work. */
export class RestCosts {
  at: Float32Array;
  /** The least of the time to drive to a node plus the cost of resting there. */
  toBest: Distances;
  /** What the site alone says, before any traffic is known. */
  private readonly fixed: Float32Array;
  /** The roadmap in seconds, with one more node, and an edge to it from each of the others. */
  private readonly withSink: Required<Roadmap>;
  private renewedAt = 0;

  /** `workplaces` are where robots will come and go, and `reserved` are other places to leave free. */
  constructor(
    network: Network,
    private readonly flow: TrafficFlow,
    workplaces: readonly Goal[],
    reserved: readonly Goal[],
    random: Random,
  ) {
    this.at = this.fixed = nuisanceOf(network, workplaces, reserved, random);
    const { first, targets } = network.roadmap;
    const sink = nodeCount(network.roadmap);
    this.withSink = {
      first: Int32Array.from(
        { length: sink + 2 },
        (_, node) => first[Math.min(node, sink)] + Math.min(node, sink),
      ),
      targets: new Int32Array(targets.length + sink).fill(sink),
      lengths: new Float32Array(targets.length + sink),
    };
    for (let node = 0; node < sink; node++) {
      this.withSink.targets.set(targets.subarray(first[node], first[node + 1]), first[node] + node);
      this.withSink.lengths.set(network.seconds.subarray(first[node], first[node + 1]), first[node] + node);
    }
    this.toBest = this.measure();
  }

  /** Adds the traffic that has passed each node lately, if it is time for that. */
  renew(now: number): void {
    if (now - this.renewedAt < EPOCH) return;
    this.renewedAt = now;
    this.at = this.fixed.map((cost, node) => cost + NUISANCE.inTraffic * Math.min(1, this.flow.loadAt(node)));
    this.toBest = this.measure();
  }

  /** Whether a robot that went there could never get back to work. */
  isTrap(node: number): boolean {
    return this.fixed[node] >= NUISANCE.trap;
  }

  private measure(): Distances {
    const { withSink, at } = this;
    const lengths = withSink.lengths.slice();
    for (let node = 0; node < at.length; node++) lengths[withSink.first[node + 1] - 1] = at[node] + 1e-3;
    return distancesTo({ ...withSink, lengths }, [at.length]);
  }
}

function nuisanceOf(
  network: Network,
  workplaces: readonly Goal[],
  reserved: readonly Goal[],
  random: Random,
): Float32Array {
  const { roadmap, layout, body, singleLanes } = network;
  const { x, y, confined } = roadmap;
  const at = new Float32Array(nodeCount(roadmap));
  const raise = (footprint: Footprint, cost: (before: number, node: number) => number): void => {
    for (const node of network.nodesNear(footprint)) {
      if (overlap(footprint, network.footprintAt(node))) at[node] = cost(at[node], node);
    }
  };

  const lastRoute = new Int32Array(at.length);
  for (let route = 1; route <= ROUTES_SAMPLED && workplaces.length > 1; route++) {
    const [from, to] = [0, 1].map(() => workplaces[randomIndex(random, workplaces.length)]);
    for (const edge of shortestPath(network, from, to)) {
      raise(network.footprintOf(edge), (before, node) => {
        const isCounted = lastRoute[node] === route;
        lastRoute[node] = route;
        return isCounted ? before : Math.min(NUISANCE.onRoutes, before + NUISANCE.onRoute);
      });
    }
  }
  const range = STATION_RADII * body.outerRadius;
  for (const place of workplaces) {
    for (const node of network.nodesWithin(place, range))
      at[node] = Math.max(
        at[node],
        NUISANCE.byStation * (1 - norm(x[node] - place.x, y[node] - place.y) / range),
      );
  }
  for (const place of [...workplaces, ...reserved])
    raise(capsule(place, place, body.outerRadius), () => NUISANCE.atStation);

  const toWork = distancesTo(
    roadmap,
    workplaces.flatMap((place) => layout.nodesAt(place)),
  );
  return at.map((cost, node) => {
    const isInLane = singleLanes[node] === 1 || confined.has(node);
    const isTrap = workplaces.length > 0 && toWork.from(node) === Infinity;
    return cost + (isInLane ? NUISANCE.inLane : 0) + (isTrap ? NUISANCE.trap : 0);
  });
}

function shortestPath(network: Network, from: Goal, to: Goal): Iterable<number> {
  const left = network.secondsTo(to);
  const node = network.nodesAt(from).find((each) => left.from(each) < Infinity);
  return node === undefined ? [] : edgesDown(network.open.timed, left, node);
}
