import type { State } from '@fleetweave/core';
import { stateBetween } from '../path.js';
import type { Trace, World } from '../planner.js';
import { across, Graph, type Edge } from './graph.js';
import { endsAt, shortestWay, type GraphPath } from './shortest-way.js';

const PROVED = Infinity;

/** A roadmap that takes every node and edge for free until a path needs it, and never checks anything twice. */
export class LazyRoadmap {
  readonly graph: Graph;
  /** Edges between free nodes that turned out blocked. A passage, if there is one, is likely to be near. */
  readonly broken: Edge[] = [];
  private readonly verdicts: ('free' | 'blocked' | 'unknown')[] = [];
  /** For each edge that has been looked at, how many times it has been halved. */
  private readonly depths = new Map<Edge, number>();

  constructor(
    private readonly world: World,
    /** States are probed along an edge until they are this close. Then the checker proves the whole motion. */
    private readonly resolution: number,
    private readonly trace?: Trace,
  ) {
    this.graph = new Graph(world.space);
  }

  add(state: State, isKnownFree: boolean, neighbours?: number): number {
    const { graph } = this;
    const sources = graph.near(state, 'backward', neighbours);
    const targets = graph.isDirected ? graph.near(state, 'forward', neighbours) : [];
    const node = graph.addNode(state, this.trace);
    this.verdicts.push(isKnownFree ? 'free' : 'unknown');
    for (const source of sources) if (this.verdicts[source] !== 'blocked') graph.addEdge(source, node);
    for (const target of targets) if (this.verdicts[target] !== 'blocked') graph.addEdge(node, target);
    return node;
  }

  /** The shortest way that is not known to be blocked. */
  candidate(
    start: number,
    goals: readonly number[],
    estimate: (node: number) => number,
  ): GraphPath | undefined {
    return shortestWay(this.graph, { sources: endsAt(start), targets: endsAt(...goals), estimate });
  }

  /** Checks nodes first, then all the edges coarsely, then ever more finely, since a collision is seldom small. */
  confirm({ first, edges }: GraphPath): boolean {
    let node = first;
    const blocked = edges.map((edge) => (node = across(edge, node))).filter((at) => !this.isNodeFree(at));
    if (blocked.length > 0) return false;

    const doubtful = edges.filter((edge) => this.depths.get(edge) !== PROVED);
    while (doubtful.length > 0) {
      const coarsest = doubtful.reduce((a, b) => (this.spacingOn(b) > this.spacingOn(a) ? b : a));
      if (!this.refine(coarsest)) {
        coarsest.length = Infinity;
        this.broken.push(coarsest);
        return false;
      }
      if (this.depths.get(coarsest) === PROVED) doubtful.splice(doubtful.indexOf(coarsest), 1);
    }
    return true;
  }

  private isNodeFree(node: number): boolean {
    const { graph, verdicts } = this;
    if (verdicts[node] === 'unknown') {
      verdicts[node] = this.world.checker.isFree(graph.states[node]) ? 'free' : 'blocked';
    }
    if (verdicts[node] === 'free') return true;
    for (const edge of [...graph.exits[node], ...graph.entries[node]]) edge.length = Infinity;
    return false;
  }

  private spacingOn(edge: Edge): number {
    return edge.length / 2 ** (this.depths.get(edge) ?? 0);
  }

  /** Probes halfway between the states that were probed before or, once those are close, proves the motion. */
  private refine(edge: Edge): boolean {
    const { space, checker } = this.world;
    const [from, to] = [this.graph.states[edge.from], this.graph.states[edge.to]];
    if (this.spacingOn(edge) <= this.resolution) {
      if (!checker.isMotionFree(from, to)) return false;
      this.depths.set(edge, PROVED);
      this.trace?.edge(from, to);
      return true;
    }
    const depth = (this.depths.get(edge) ?? 0) + 1;
    for (let odd = 1; odd < 2 ** depth; odd += 2) {
      if (!checker.isFree(stateBetween(space, from, to, odd / 2 ** depth))) return false;
    }
    this.depths.set(edge, depth);
    return true;
  }
}
