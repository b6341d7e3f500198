import type { State } from '@fleetweave/core';
import type { Planner } from '../planner.js';
import { samplingPlanner } from '../sampling-planner.js';
import { Graph, type SearchDirection } from './graph.js';
import { Lookout } from './lookout.js';

/**
 * The visibility roadmap (Siméon, Laumond and Nissoux, 2000). A sample is kept only as a guard, which no
 * node sees, or as a connector, which joins what was apart. So the roadmap stays tiny. Where motions run
 * one way, a guard is a sample that lacks a way in or a way out.
 */
export function visibilityPrm(): Planner {
  return samplingPlanner('visibility-prm', ({ space, checker }, start, _random, { trace }) => {
    const graph = new Graph(space);
    const lookout = new Lookout(graph, graph.addNode(start, trace));

    /** The nodes in sight, nearest first, without those that the graph already joins to one of them. */
    const inSight = (state: State, course: SearchDirection): number[] => {
      const covered = new Set<number>();
      return graph.near(state, course, graph.states.length).filter((node) => {
        if (covered.has(node)) return false;
        const [from, to] = course === 'forward' ? [state, graph.states[node]] : [graph.states[node], state];
        if (!checker.isMotionFree(from, to)) return false;
        graph.flood(node, course, covered);
        return true;
      });
    };
    const isUseful = (sources: number[], targets: number[]): boolean => {
      if (!graph.isDirected) return sources.length !== 1;
      if (sources.length === 0 || targets.length === 0) return true;
      return sources.some((source) => {
        const reached = graph.flood(source, 'forward');
        return targets.some((target) => !reached.has(target));
      });
    };
    const offer = (state: State, isGoal: boolean): State[] | undefined => {
      const sources = inSight(state, 'backward');
      const targets = graph.isDirected ? inSight(state, 'forward') : [];
      if (!isGoal && !isUseful(sources, targets)) return undefined;
      const node = graph.addNode(state, trace);
      for (const source of sources) graph.addEdge(source, node, [], trace);
      for (const target of targets) graph.addEdge(node, target, [], trace);
      return isGoal ? lookout.noticeGoal(node) : lookout.notice(node);
    };
    return {
      get size() {
        return graph.states.length;
      },
      addGoal: (goal) => offer(goal, true),
      addSample: (sample) => offer(sample, false),
    };
  });
}
