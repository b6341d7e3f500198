import type { Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';

export interface CostedGraph {
  readonly start: number;
  isGoal(node: number): boolean;
  neighboursOf(node: number): Iterable<number>;
  /** Quick, and never more than `costOf`. */
  lengthOf(from: number, to: number): number;
  /** Slow. Infinite where there is no motion. */
  costOf(from: number, to: number): number;
  /** Never more than what is left to go from a node. */
  estimate(node: number): number;
}

interface CostLabel {
  readonly node: number;
  readonly before?: CostLabel;
  readonly cost: number;
  /** False while the last edge counts only for its length. */
  readonly isCosted: boolean;
}

/**
 * A* that puts off costing an edge until its length alone has brought it to the head of the queue
 * (Cohen, Phillips and Likhachev's lazy weighted A*, 2014). Gives the nodes of the cheapest way.
 */
export function* cheapestWay(graph: CostedGraph): Search<number[] | undefined> {
  const closed = new Set<number>();
  const open = new FlatQueue<CostLabel>();
  const enter = (step: CostLabel): void => {
    if (step.cost < Infinity) open.push(step, step.cost + graph.estimate(step.node));
  };
  enter({ node: graph.start, cost: 0, isCosted: true });
  for (let step = open.pop(); step; step = open.pop()) {
    const { node, before } = step;
    if (closed.has(node)) continue;
    if (before && !step.isCosted) {
      enter({ node, before, cost: before.cost + graph.costOf(before.node, node), isCosted: true });
      continue;
    }
    if (graph.isGoal(node)) return nodesTo(step);
    closed.add(node);
    for (const next of graph.neighboursOf(node)) {
      if (closed.has(next)) continue;
      enter({ node: next, before: step, cost: step.cost + graph.lengthOf(node, next), isCosted: false });
    }
    if (closed.size % 8 === 0) yield { stage: 'weighing risk' };
  }
  return undefined;
}

function nodesTo(last: CostLabel): number[] {
  const nodes: number[] = [];
  for (let step: CostLabel | undefined = last; step; step = step.before) nodes.push(step.node);
  return nodes.reverse();
}
