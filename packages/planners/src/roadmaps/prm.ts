import { InputError, type State } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import type { Planner } from '../planner.js';
import { samplingPlanner } from '../sampling-planner.js';
import { Lookout } from './lookout.js';
import { Roadmap, type RoadmapOptions } from './roadmap.js';

/** How to build a fresh roadmap, or else the one to go on with. */
export type PrmOptions =
  | RoadmapOptions
  /** Searches this roadmap and extends it, if need be, in place of beginning afresh. The query's ends stay in it. */
  | { readonly roadmap: Roadmap };

/** The probabilistic roadmap (Kavraki et al., 1996), grown until it answers the query. */
export function prm(options: PrmOptions = {}): Planner {
  if (!('roadmap' in options)) checkCount('neighbours', options.neighbours);
  return samplingPlanner('prm', (problem, start, random, { trace }) => {
    const roadmap = 'roadmap' in options ? options.roadmap : new Roadmap(problem, options);
    const { graph, world } = roadmap;
    if (world.space !== problem.space || world.checker !== problem.checker) {
      throw new InputError(
        'The roadmap has another space or checker. Pose the problem with `roadmap.world`.',
      );
    }
    if (trace) graph.replay(trace);

    const add = (state: State, alsoTry: number[]): number => roadmap.add(state, { random, trace }, alsoTry);
    const lookout = new Lookout(graph, graph.nodeAt(start) ?? add(start, []));
    return {
      get size() {
        return roadmap.size;
      },
      addGoal: (goal) => lookout.noticeGoal(graph.nodeAt(goal) ?? add(goal, [])),
      // The query's ends are always tried: in many dimensions they are seldom anyone's near neighbour.
      addSample: (sample) => lookout.notice(add(sample, lookout.ends)),
    };
  });
}
