import { stepBudget, type Random, type Search } from '@fleetweave/core';
import { checkCount, randomIndex } from '@fleetweave/core/internal';
import type { Planner, SearchOptions } from '../planner.js';
import { rrtConnect } from '../trees/rrt-connect.js';
import type { Graph } from './graph.js';
import type { Roadmap } from './roadmap.js';

/** The budget is for all attempts together. */
export interface JoinOptions extends SearchOptions {
  /** `rrtConnect()` by default. */
  readonly planner?: Planner;
  /** How much of the budget one attempt may take; 200 samples by default. */
  readonly samplesPerAttempt?: number;
}

/**
 * Sends a stronger planner from one component to a near node of another, and stores each path it finds as
 * an edge. It ends when the roadmap is in one piece or the budget is spent, and returns how many pieces are left.
 */
export function* joinComponents(roadmap: Roadmap, options: JoinOptions): Search<number> {
  const { planner = rrtConnect(), samplesPerAttempt = 200, random, sampler, budget, trace } = options;
  checkCount('samplesPerAttempt', samplesPerAttempt);
  const { graph, world } = roadmap;

  let components = graph.components();
  while (components.length > 1 && !budget.expired()) {
    const [a, b] = nearPair(graph, components, random);
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      if (graph.flood(from, 'forward').has(to)) continue;
      const problem = { ...world, start: graph.states[from], goal: graph.states[to] };
      const share = stepBudget(samplesPerAttempt, budget);
      const result = yield* planner.search(problem, { random, sampler, budget: share });
      if (result.status !== 'solved') break;
      graph.addEdge(from, to, result.path.slice(1, -1), trace);
      components = graph.components();
    }
    yield { stage: 'joining components', done: components.length };
  }
  return components.length;
}

/** A node of any component but the largest, and the nearest node of a larger one. */
function nearPair(graph: Graph, components: readonly number[][], random: Random): [number, number] {
  const rank = 1 + randomIndex(random, components.length - 1);
  const [small, large] = [components[rank], components[randomIndex(random, rank)]];
  const node = small[randomIndex(random, small.length)];
  const distances = large.map((other) => graph.space.distance(graph.states[node], graph.states[other]));
  return [node, large[distances.reduce((best, distance, at) => (distance < distances[best] ? at : best), 0)]];
}
