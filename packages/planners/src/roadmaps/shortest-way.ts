import FlatQueue from 'flatqueue';
import { across, type Edge, type Graph } from './graph.js';

export interface GraphPath {
  readonly first: number;
  readonly last: number;
  readonly edges: readonly Edge[];
}

export interface WayQuery {
  /** Where the way may begin and end, each with what that adds to its length. */
  readonly sources: ReadonlyMap<number, number>;
  readonly targets: ReadonlyMap<number, number>;
  /** Only a way shorter than this is of interest. */
  readonly limit?: number;
  /** Never more than what is left to go from a node. */
  readonly estimate?: (node: number) => number;
}

interface Visit {
  readonly node: number;
  readonly cost: number;
  readonly step?: { readonly edge: Edge; readonly before: Visit };
}

/** Nodes at which to begin or end for nothing. */
export function endsAt(...nodes: number[]): Map<number, number> {
  return new Map(nodes.map((node) => [node, 0]));
}

/** A* (Hart, Nilsson and Raphael, 1968). Its work depends on how far it looks, not on the size of the graph. */
export function shortestWay(
  graph: Graph,
  { sources, targets, limit = Infinity, estimate = () => 0 }: WayQuery,
): GraphPath | undefined {
  const costs = new Map<number, number>();
  const open = new FlatQueue<Visit>();
  const enter = (visit: Visit): void => {
    costs.set(visit.node, visit.cost);
    open.push(visit, visit.cost + estimate(visit.node));
  };
  for (const [node, cost] of sources) enter({ node, cost });

  let best: Visit | undefined;
  while ((open.peekValue() ?? Infinity) < limit) {
    const visit = open.pop();
    if (!visit || visit.cost !== costs.get(visit.node)) continue;
    const whole = visit.cost + (targets.get(visit.node) ?? Infinity);
    if (whole < limit) [best, limit] = [visit, whole];
    for (const edge of graph.exits[visit.node]) {
      const node = across(edge, visit.node);
      const cost = visit.cost + edge.length;
      if (cost < (costs.get(node) ?? limit)) enter({ node, cost, step: { edge, before: visit } });
    }
  }
  return best && wayTo(best);
}

function wayTo(last: Visit): GraphPath {
  const edges: Edge[] = [];
  let visit = last;
  for (; visit.step; visit = visit.step.before) edges.push(visit.step.edge);
  return { first: visit.node, last: last.node, edges: edges.reverse() };
}
