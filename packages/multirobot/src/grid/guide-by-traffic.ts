import type { Random, Search } from '@fleetweave/core';
import { shuffle } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import { distancesTo, type GraphAgent } from '../graph/distances.js';
import { edgeBetween, nodeCount, type Roadmap } from '../graph/roadmap.js';
import type { GridInstance } from './instance.js';

const PASSES = 2;
/** What a step costs a route, beyond 1, for each route that takes it the other way and each that enters its cell. */
const ONCOMING = 0.1;
const CROWDING = 0.01;
/** In the end, an edge that heavy traffic takes only the other way is this much longer. */
const TOLL = 2;

/**
 * The same robots, on a roadmap whose edges are longer against the flow of traffic. Every robot is routed
 * round the routes of the others, ignoring time, and one-way lanes emerge wherever streams would meet head on
 * (after Chen et al., "Traffic flow optimisation for lifelong multi-agent path finding", 2024).
 */
export function* guideByTraffic(
  { board, goals }: GridInstance,
  agents: readonly GraphAgent[],
  random: Random,
): Search<GraphAgent[]> {
  const flows = new Flows(board.roadmap);
  const routes = agents.map((): number[] => []);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const robot of shuffle(random, [...agents.keys()])) {
      flows.count(routes[robot], -1);
      routes[robot] = flows.quietestRoute(agents[robot]);
      flows.count(routes[robot], 1);
      yield { stage: 'spreading traffic' };
    }
  }
  const roadmap = { ...board.roadmap, lengths: flows.lengths() };
  const guided: GraphAgent[] = [];
  for (const { start } of agents) {
    const distances = distancesTo(roadmap, [goals[guided.length]]);
    // Distance tables fill on first use. Left to LaCAM, they would all fill in its first step, without a yield.
    distances.from(start);
    guided.push({ roadmap, start, distances });
    yield { stage: 'spreading traffic' };
  }
  return guided;
}

class Flows {
  /** For each edge, the one that goes the other way. */
  private readonly opposite: Int32Array;
  /** How many routes take each edge, and enter each node. */
  private readonly along: Int32Array;
  private readonly into: Int32Array;
  private readonly costs: Float64Array;
  private readonly arrivedBy: Int32Array;
  private readonly open = new FlatQueue<number>();

  constructor(private readonly roadmap: Roadmap) {
    const { first, targets } = roadmap;
    const nodes = nodeCount(roadmap);
    this.opposite = new Int32Array(targets.length);
    for (let node = 0; node < nodes; node++) {
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        this.opposite[edge] = edgeBetween(roadmap, targets[edge], node);
      }
    }
    this.along = new Int32Array(targets.length);
    this.into = new Int32Array(nodes);
    this.costs = new Float64Array(nodes);
    this.arrivedBy = new Int32Array(nodes);
  }

  count(route: readonly number[], robots: number): void {
    for (const edge of route) {
      this.along[edge] += robots;
      this.into[this.roadmap.targets[edge]] += robots;
    }
  }

  /** The edges of a route, by A*. */
  quietestRoute({ start, distances }: GraphAgent): number[] {
    const { costs, arrivedBy, open, opposite, along, into } = this;
    const { first, targets } = this.roadmap;
    costs.fill(Infinity);
    costs[start] = 0;
    open.clear();
    let node = start;
    for (; distances.from(node) > 0; node = open.pop() ?? start) {
      const cost = costs[node];
      if (cost < 0) continue;
      costs[node] = -1;
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const to = targets[edge];
        const through = cost + 1 + ONCOMING * along[opposite[edge]] + CROWDING * into[to];
        if (through >= costs[to]) continue;
        costs[to] = through;
        arrivedBy[to] = edge;
        open.push(to, through + distances.from(to));
      }
    }
    const route: number[] = [];
    for (; node !== start; node = targets[opposite[arrivedBy[node]]]) route.push(arrivedBy[node]);
    return route;
  }

  lengths(): Float32Array {
    const { along, opposite } = this;
    return Float32Array.from(along, (withFlow, edge) => {
      const against = along[opposite[edge]];
      return 1 + (TOLL * against) / (withFlow + against + 2);
    });
  }
}
