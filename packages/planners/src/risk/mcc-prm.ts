import type { Budget, Search, State } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { adaptedUniform } from '@fleetweave/samplers';
import { isInGoal } from '../ends.js';
import { pathLength } from '../path.js';
import type { PathResult, Planner, Problem, SearchOptions } from '../planner.js';
import { prm } from '../roadmaps/prm.js';
import { Roadmap } from '../roadmaps/roadmap.js';
import { sampleSource } from '../sample-source.js';
import { expectedCostOf } from './expected-cost.js';
import { safestPath } from './safest-path.js';

/** The size of the roadmap. What a collision costs is for the checker's `risk` to say. */
export interface MccPrmOptions {
  /** How large the roadmap grows, even if it holds a path sooner; 1000 by default. */
  readonly samples?: number;
  /** How many neighbours each sample tries; 12 by default. */
  readonly neighbours?: number;
}

/** Of a goal region, one state is drawn for so many samples. */
const SAMPLES_PER_GOAL = 40;
/** A roadmap this far grown is searched whatever the budget says, so that there is always an answer that weighs risk. */
const DRAFT_SHARE = 0.15;

/**
 * The minimum-collision-cost roadmap (Missiuro and Roy, "Adapting probabilistic roadmaps to handle uncertain
 * maps", 2006). It is built on the map as drawn, and searched on expected cost, by the checker's `risk`.
 * Its sampler is `adaptedUniform()` by default.
 */
export function mccPrm({ samples = 1000, neighbours = 12 }: MccPrmOptions = {}): Planner {
  checkCount('samples', samples);
  checkCount('neighbours', neighbours);
  return {
    name: 'mcc-prm',
    *search(problem, given): Search<PathResult> {
      const options = { ...given, sampler: given.sampler ?? adaptedUniform() };
      const roadmap = new Roadmap(problem, { neighbours });
      const first = yield* prm({ roadmap }).search(problem, options);
      if (first.status !== 'solved') return first;
      const isUnbeatable = first.path.length === 2 && expectedCostOf(problem, first.path) === first.length;
      if (isUnbeatable) return first;

      const nodeOf = (state: State): number => roadmap.graph.nodeAt(state) ?? roadmap.add(state, options);
      const [start, goal] = [first.path[0], first.path[first.path.length - 1]].map(nodeOf);
      const goals = [goal];
      let { path } = first;
      for (const size of problem.checker.risk ? [DRAFT_SHARE * samples, samples] : [0]) {
        goals.push(...(yield* grow(roadmap, size, problem, options)));
        const search = safestPath(roadmap, start, goals);
        const isDraft = roadmap.size <= Math.ceil(DRAFT_SHARE * samples);
        const found = yield* isDraft ? search : within(options.budget, search);
        if (found && expectedCostOf(problem, found) <= expectedCostOf(problem, path)) path = found;
      }
      return { status: 'solved', path, length: pathLength(problem.space, path), states: roadmap.size };
    },
  };
}

/** Gives the further goals that it came upon. */
function* grow(roadmap: Roadmap, size: number, problem: Problem, options: SearchOptions): Search<number[]> {
  const { space, checker, goal } = problem;
  const drawSample = sampleSource(problem, options);
  const goals: number[] = [];
  for (let step = 1; roadmap.size < size && !options.budget.expired(); step++) {
    const state = new Float64Array(space.size);
    if ('draw' in goal && step % SAMPLES_PER_GOAL === 0) {
      goal.draw(options.random, state);
      if (checker.isFree(state)) goals.push(roadmap.add(state, options));
    } else if (drawSample(state)) {
      const node = roadmap.add(state, options);
      if (isInGoal(problem, state)) goals.push(node);
    }
    if (step % 8 === 0) yield { stage: 'mcc-prm', done: roadmap.size, total: size };
  }
  return goals;
}

function* within<Result>(budget: Budget, search: Search<Result>): Search<Result | undefined> {
  while (!budget.expired()) {
    const step = search.next();
    if (step.done) return step.value;
    yield step.value;
  }
  return undefined;
}
