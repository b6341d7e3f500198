import type { Search, State } from '@fleetweave/core';
import { across } from '../roadmaps/graph.js';
import type { Roadmap } from '../roadmaps/roadmap.js';
import { cheapestWay } from './cheapest-way.js';

/**
 * The path of least expected cost that a roadmap of direct motions holds from one node to any of some others,
 * as `roadmap.add` numbered them. It is smoothed by a second search, over every free motion between its own
 * nodes (Missiuro and Roy, 2006, sections V and VI).
 */
export function* safestPath(
  { graph, world }: Roadmap,
  start: number,
  goals: readonly number[],
): Search<State[] | undefined> {
  const { space, checker } = world;
  const { states } = graph;
  const { risk } = checker;
  const lengthOf = (from: number, to: number): number => space.distance(states[from], states[to]);
  const costOf = (from: number, to: number): number =>
    risk?.expectedCost(lengthOf(from, to), risk.simulateAlong(states[from], states[to])) ??
    lengthOf(from, to);
  const query = {
    start,
    lengthOf,
    isGoal: (node: number) => goals.includes(node),
    estimate: (node: number) =>
      goals.reduce((least, goal) => Math.min(least, lengthOf(node, goal)), Infinity),
  };

  const rough = yield* cheapestWay({
    ...query,
    costOf,
    neighboursOf: (node) => graph.exits[node].map((edge) => across(edge, node)),
  });
  if (!rough) return undefined;
  const smooth = yield* cheapestWay({
    ...query,
    costOf: (from, to) => (checker.isMotionFree(states[from], states[to]) ? costOf(from, to) : Infinity),
    neighboursOf: () => rough,
  });
  const path = (smooth ?? rough).map((node) => states[node].slice());
  return path.length > 1 ? path : [path[0], path[0].slice()];
}
