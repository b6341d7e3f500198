import type { Search, State } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { checkedState } from '../ends.js';
import type { SearchOptions, World } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { kNearest, type Connection } from './connections.js';
import { Graph } from './graph.js';
import { directMotion, type LocalPlanner } from './local-planner.js';
import { endsAt, shortestWay } from './shortest-way.js';

/** Which pairs of nodes are tried, and how they are joined. */
export interface RoadmapOptions {
  /** How many neighbours each sample tries. By default it grows with the logarithm of the roadmap's size. */
  readonly neighbours?: number;
  /** Which of those are worth an edge; `kNearest()` by default. */
  readonly connection?: Connection;
  /** By default, the space's own motion. */
  readonly localPlanner?: LocalPlanner;
}

/**
 * The probabilistic roadmap (Kavraki et al., 1996): learnt once, and queried often.
 *
 * @example
 * const roadmap = new Roadmap({ space, checker });
 * runSearch(roadmap.learn({ random, budget: stepBudget(2000) }));
 * const path = roadmap.query([1, 1], [9, 4]);
 */
export class Roadmap {
  /** @internal */
  readonly graph: Graph;

  constructor(
    readonly world: World,
    private readonly options: RoadmapOptions = {},
  ) {
    checkCount('neighbours', options.neighbours);
    this.graph = new Graph(world.space);
  }

  /** How many nodes it has. They are numbered from 0, in the order of adding. */
  get size(): number {
    return this.graph.states.length;
  }

  get edgeCount(): number {
    return this.graph.edges.length;
  }

  /** Adds samples until the budget is spent. Call it again to extend the roadmap. */
  *learn(options: SearchOptions): Search<void> {
    const drawSample = sampleSource(this.world, options);
    while (!options.budget.expired()) {
      const sample = new Float64Array(this.world.space.size);
      if (drawSample(sample)) this.add(sample, options);
      yield { stage: 'learning a roadmap', done: this.size };
    }
  }

  /** Keeps a free state, and tries to join it to its neighbours and to the nodes in `alsoTry`. Returns its node. */
  add(
    state: State,
    options: Pick<SearchOptions, 'random' | 'trace'>,
    alsoTry: readonly number[] = [],
  ): number {
    const { graph } = this;
    const { neighbours } = this.options;
    const sources = new Set([...graph.near(state, 'backward', neighbours), ...alsoTry]);
    const targets = new Set(
      graph.isDirected ? [...graph.near(state, 'forward', neighbours), ...alsoTry] : [],
    );
    const node = graph.addNode(state, options.trace);
    for (const source of sources) this.tryEdge(source, node, options);
    for (const target of targets) this.tryEdge(node, target, options);
    return node;
  }

  /** The shortest path that the roadmap holds, if each end has a free motion to a near node. It changes nothing. */
  query(start: ArrayLike<number>, goal: ArrayLike<number>): State[] | undefined {
    const { graph } = this;
    const { space, checker } = this.world;
    const [from, to] = [checkedState(space, start, 'start'), checkedState(space, goal, 'goal')];
    if (!checker.isFree(from) || !checker.isFree(to)) return undefined;
    if (checker.isMotionFree(from, to)) return [from, to];

    const [sources, targets] = [new Map<number, number>(), new Map<number, number>()];
    for (const node of graph.near(from, 'forward')) {
      const state = graph.states[node];
      if (checker.isMotionFree(from, state)) sources.set(node, space.distance(from, state));
    }
    for (const node of graph.near(to, 'backward')) {
      const state = graph.states[node];
      if (checker.isMotionFree(state, to)) targets.set(node, space.distance(state, to));
    }
    const estimate = (node: number): number => space.distance(graph.states[node], to);
    const way = shortestWay(graph, { sources, targets, estimate });
    return way && [from, ...graph.pathAlong(way.first, way.edges), to];
  }

  private tryEdge(
    from: number,
    to: number,
    { random, trace }: Pick<SearchOptions, 'random' | 'trace'>,
  ): void {
    const { connection = kNearest(), localPlanner = directMotion } = this.options;
    if (!connection((stretch) => this.isJoined(from, to, stretch))) return;
    const via = localPlanner(this.world, this.graph.states[from], this.graph.states[to], random);
    if (via) this.graph.addEdge(from, to, via, trace);
  }

  private isJoined(from: number, to: number, stretch: number): boolean {
    const { graph } = this;
    if (!graph.areLinked(from, to)) return false;
    if (stretch === Infinity && !graph.isDirected) return true;
    const distance = graph.space.distance(graph.states[from], graph.states[to]);
    const limit = stretch === Infinity ? Infinity : stretch * distance;
    return shortestWay(graph, { sources: endsAt(from), targets: endsAt(to), limit }) !== undefined;
  }
}
