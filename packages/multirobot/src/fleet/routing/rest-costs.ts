import type { Goal, Random } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { capsule, overlap, type Footprint } from '../../model/footprint.js';
import { distancesTo, edgesDown, type Distances } from '../../graph/distances.js';
import { nodeCount, roadmapOf, type EdgeTuple } from '../../graph/roadmap.js';
import type { Network } from './network.js';

/** In seconds: how far out of its way a robot would drive rather than rest in such a place. */
const NUISANCE = { atStation: 20, byStation: 6, inLane: 6, onRoute: 1.5, onRoutes: 6, trap: 1000 };
const ROUTES_SAMPLED = 60;

/** How much a robot that rests at each node is in the way of those at work. */
export class RestCosts {
  readonly at: Float32Array;
  /** The least of the time to drive to a node plus the cost of resting there. */
  readonly toBest: Distances;

  /** `workplaces` are where robots will come and go, and `reserved` are other places to leave free. */
  constructor(network: Network, workplaces: readonly Goal[], reserved: readonly Goal[], random: Random) {
    const { roadmap, layout, body, seconds } = network;
    const { first, sources, targets, theta } = roadmap;
    const at = (this.at = new Float32Array(nodeCount(roadmap)));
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
    for (const place of workplaces) {
      raise(capsule(place, place, 2.5 * body.outerRadius), (before) => Math.max(before, NUISANCE.byStation));
    }
    for (const place of [...workplaces, ...reserved])
      raise(capsule(place, place, body.outerRadius), () => NUISANCE.atStation);

    const toWork = distancesTo(
      roadmap,
      workplaces.flatMap((place) => layout.nodesAt(place)),
    );
    const edges = Array.from(sources, (source, edge): EdgeTuple => [source, targets[edge], seconds[edge]]);
    for (let node = 0; node < at.length; node++) {
      if (Number.isNaN(theta[node]) && first[node + 1] - first[node] === 2) at[node] += NUISANCE.inLane;
      if (roadmap.confined.has(node)) at[node] += NUISANCE.inLane;
      if (workplaces.length > 0 && toWork.from(node) === Infinity) at[node] += NUISANCE.trap;
      edges.push([node, at.length, at[node] + 1e-3]);
    }
    this.toBest = distancesTo(roadmapOf(at.length + 1, edges), [at.length]);
  }

  /** Whether a robot that went there could never get back to work. */
  isTrap(node: number): boolean {
    return this.at[node] >= NUISANCE.trap;
  }
}

function shortestPath(network: Network, from: Goal, to: Goal): Iterable<number> {
  const left = network.secondsTo(to);
  const node = network.nodesAt(from).find((each) => left.from(each) < Infinity);
  return node === undefined ? [] : edgesDown(network.open.timed, left, node);
}
