/** A directed graph in compressed rows. A two-way lane is two edges; standing still needs none. */
export interface Roadmap {
  /** The edges that leave node `n` are numbered from `first[n]` up to `first[n + 1]`. */
  readonly first: Int32Array;
  /** The node at which each edge ends. */
  readonly targets: Int32Array;
  /** Above zero, and `Infinity` for an edge that is closed. Without them, every edge counts as 1. */
  readonly lengths?: Float32Array;
}

export type EdgeTuple = readonly [from: number, to: number, length?: number];

/** Stands for no robot, or no node, in arrays of either. */
export const NONE = -1;

export function roadmapOf(nodes: number, edges: readonly EdgeTuple[]): Roadmap {
  const first = new Int32Array(nodes + 1);
  for (const [from] of edges) first[from + 1]++;
  for (let node = 0; node < nodes; node++) first[node + 1] += first[node];
  const filled = first.slice();
  const targets = new Int32Array(edges.length);
  const lengths = new Float32Array(edges.length);
  for (const [from, to, length = 1] of edges) {
    targets[filled[from]] = to;
    lengths[filled[from]++] = length;
  }
  return lengths.every((length) => length === 1) ? { first, targets } : { first, targets, lengths };
}

export function nodeCount(roadmap: Roadmap): number {
  return roadmap.first.length - 1;
}

/** The number of the edge from one node to another, or `NONE`. */
export function edgeBetween({ first, targets }: Roadmap, from: number, to: number): number {
  for (let edge = first[from]; edge < first[from + 1]; edge++) if (targets[edge] === to) return edge;
  return NONE;
}

const reversals = new WeakMap<Roadmap, Roadmap>();

/** The same roadmap with every edge turned round. It is made once, however many robots ask. */
export function reversed(roadmap: Roadmap): Roadmap {
  const known = reversals.get(roadmap);
  if (known) return known;
  const nodes = nodeCount(roadmap);
  const first = new Int32Array(nodes + 1);
  for (const to of roadmap.targets) first[to + 1]++;
  for (let node = 0; node < nodes; node++) first[node + 1] += first[node];
  const filled = first.slice();
  const targets = new Int32Array(roadmap.targets.length);
  const lengths = roadmap.lengths?.slice();
  for (let from = 0; from < nodes; from++) {
    for (let edge = roadmap.first[from]; edge < roadmap.first[from + 1]; edge++) {
      const turned = filled[roadmap.targets[edge]]++;
      targets[turned] = from;
      if (lengths && roadmap.lengths) lengths[turned] = roadmap.lengths[edge];
    }
  }
  const reversal = { first, targets, lengths };
  reversals.set(roadmap, reversal);
  return reversal;
}
