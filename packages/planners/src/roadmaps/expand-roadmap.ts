import { spaceExtent, type Random, type Search } from '@fleetweave/core';
import { checkPositive, nearbyIn, randomIndex } from '@fleetweave/core/internal';
import type { SearchOptions } from '../planner.js';
import type { Graph } from './graph.js';
import type { Roadmap } from './roadmap.js';

/** Each step of the budget is one try at a new node. */
export interface ExpansionOptions extends Omit<SearchOptions, 'sampler'> {
  /** The typical distance from a node to its offspring. By default, a twentieth of the way across the space. */
  readonly spread?: number;
}

/**
 * Connection sampling (Kavraki et al., 1996). A node with few edges probably lies in a difficult place, so
 * nodes are drawn with weight 1 / (degree + 1), and each gets a new neighbour. That is kept only if its
 * parent reaches it, so no new component ever forms.
 */
export function* expandRoadmap(roadmap: Roadmap, options: ExpansionOptions): Search<void> {
  const { space, checker } = roadmap.world;
  const { graph } = roadmap;
  const { random, budget, trace, spread = spaceExtent(space) / 20 } = options;
  checkPositive('spread', spread);

  const drawNearby = nearbyIn(space, random, spread);
  while (roadmap.size > 0 && !budget.expired()) {
    const parent = drawByDifficulty(graph, random);
    const from = graph.states[parent];
    const child = drawNearby(from);
    if (checker.isFree(child) && checker.isMotionFree(from, child)) {
      const node = roadmap.add(child, options);
      const isChild = graph.entries[node].some((edge) => edge.from === parent);
      const isRedundant = !graph.isDirected && graph.areLinked(parent, node);
      if (!isChild && !isRedundant) graph.addEdge(parent, node, [], trace);
    }
    yield { stage: 'expanding a roadmap', done: roadmap.size };
  }
}

/** By rejection, which keeps the weights up to date at no cost. */
function drawByDifficulty(graph: Graph, random: Random): number {
  while (true) {
    const node = randomIndex(random, graph.states.length);
    if (random() * (graph.degree(node) + 1) < 1) return node;
  }
}
