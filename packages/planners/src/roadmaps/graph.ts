import { KdTree, type Space, type State } from '@fleetweave/core';
import { UnionFind } from '@fleetweave/core/internal';
import { enoughNeighbours } from '../enough-neighbours.js';
import type { Trace } from '../planner.js';

export interface Edge {
  readonly from: number;
  readonly to: number;
  /** Infinite once the edge is found to be blocked. */
  length: number;
  /** The states in between, where the edge is more than the space's own motion. */
  readonly via: readonly State[];
}

export type SearchDirection = 'forward' | 'backward';

/** The end of an edge that is not `node`. */
export function across({ from, to }: Edge, node: number): number {
  return from === node ? to : from;
}

/** States and the motions between them. Unless the space is reversible, an edge runs one way only. */
export class Graph {
  readonly edges: Edge[] = [];
  readonly isDirected: boolean;
  /** For each node, the edges by which it can be left, and entered. */
  readonly exits: Edge[][] = [];
  readonly entries: Edge[][];
  private readonly nodes: KdTree;
  /** Whatever the direction of the edges. */
  private readonly pieces = new UnionFind();

  constructor(readonly space: Space) {
    this.nodes = new KdTree(space);
    this.isDirected = !space.isReversible;
    this.entries = this.isDirected ? [] : this.exits;
  }

  get states(): readonly State[] {
    return this.nodes.states;
  }

  /** The nodes nearest before a state (backward) or after it (forward), nearest first. */
  near(state: State, course: SearchDirection, count?: number): number[] {
    count ??= enoughNeighbours(this.space, this.states.length);
    return this.nodes.nearest(state, count, course === 'forward' ? 'from-query' : 'to-query');
  }

  /** The node that has just this state, if any. */
  nodeAt(state: State): number | undefined {
    return this.nodes
      .nearest(state)
      .find((node) => this.states[node].every((value, at) => value === state[at]));
  }

  addNode(state: State, trace?: Trace): number {
    trace?.state(state);
    const node = this.nodes.add(state);
    this.pieces.add();
    this.exits.push([]);
    if (this.isDirected) this.entries.push([]);
    return node;
  }

  addEdge(from: number, to: number, via: readonly State[] = [], trace?: Trace): Edge {
    const edge = { from, to, length: 0, via };
    let last = this.states[from];
    for (const next of [...via, this.states[to]]) {
      edge.length += this.space.distance(last, next);
      trace?.edge(last, next);
      last = next;
    }
    this.edges.push(edge);
    this.exits[from].push(edge);
    this.entries[to].push(edge);
    this.pieces.merge(to, from);
    return edge;
  }

  /** Whether a chain of edges, in whatever directions, joins two nodes. */
  areLinked(a: number, b: number): boolean {
    return this.pieces.areJoined(a, b);
  }

  degree(node: number): number {
    return this.exits[node].length + (this.isDirected ? this.entries[node].length : 0);
  }

  /** Adds to `reached` all that `node` leads to, or all that leads to it. It does not pass what is there already. */
  flood(node: number, course: SearchDirection, reached = new Set<number>()): Set<number> {
    const edges = course === 'forward' ? this.exits : this.entries;
    const pending = [node];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (reached.has(next)) continue;
      reached.add(next);
      for (const edge of edges[next]) pending.push(across(edge, next));
    }
    return reached;
  }

  /** The groups of nodes that can all reach one another, largest first. */
  components(): number[][] {
    const placed = new Set<number>();
    const components: number[][] = [];
    for (let node = 0; node < this.states.length; node++) {
      if (placed.has(node)) continue;
      const ahead = this.flood(node, 'forward');
      const behind = this.isDirected ? this.flood(node, 'backward') : ahead;
      const component = [...ahead].filter((other) => behind.has(other));
      for (const member of component) placed.add(member);
      components.push(component);
    }
    return components.sort((a, b) => b.length - a.length);
  }

  /** Copies of the states along a chain of edges from `first`, with the stored local paths filled in. */
  pathAlong(first: number, edges: readonly Edge[]): State[] {
    const path = [this.states[first]];
    let node = first;
    for (const edge of edges) {
      path.push(...(edge.from === node ? edge.via : edge.via.toReversed()));
      node = across(edge, node);
      path.push(this.states[node]);
    }
    return path.map((state) => state.slice());
  }

  /** Shows a trace all that is here already. */
  replay(trace: Trace): void {
    for (const state of this.states) trace.state(state);
    for (const edge of this.edges) {
      const path = this.pathAlong(edge.from, [edge]);
      for (let at = 1; at < path.length; at++) trace.edge(path[at - 1], path[at]);
    }
  }
}
