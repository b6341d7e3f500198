import type { Budget, Progress, Random, Search, State } from '@fleetweave/core';
import { pathLength } from '../path.js';
import type { PathResult, Planner, Problem, SearchOptions, SolvedPath, Trace } from '../planner.js';
import { samplingPlanner, type GuidedGrowth } from '../sampling-planner.js';

/** A growth that may be stepped on after it has returned a path, and then returns others. */
export interface ImprovingGrowth extends GuidedGrowth {
  /** Its edges come and go, so a trace is shown only those that are left at the end. */
  show(trace: Trace): void;
}

type Begin = (problem: Problem, start: State, random: Random, options: SearchOptions) => ImprovingGrowth;

const STEPS_PER_SLICE = 8;
/** A gain of a smaller share of the length is rounding. */
const LEAST_GAIN = 1e-9;

/** A planner whose search ends at its first path, as any other's does, but can be taken up again from there. */
export function optimalPlanner(name: string, begin: Begin): Planner {
  return {
    name,
    *search(problem, options): Search<PathResult> {
      // Left empty if an end is blocked, and no growth begins.
      const begun: { growth?: ImprovingGrowth } = {};
      const first = samplingPlanner(name, (...query) => (begun.growth = begin(...query)));
      const result = yield* first.search(problem, options);
      const { growth } = begun;
      if (!growth) return result;
      if (options.trace) growth.show(options.trace);
      if (result.status !== 'solved') return result;
      return new FirstPath(result, improver(name, problem, growth, options.random, result));
    },
  };
}

type Improve = NonNullable<SolvedPath['improve']>;

function improver(
  stage: string,
  { space, checker, goal }: Problem,
  growth: ImprovingGrowth,
  random: Random,
  first: SolvedPath,
): Improve {
  let best = first;
  let steps = 0;
  const step = (): State[] | undefined => {
    // Ever more goals, at an ever smaller share of the work.
    if (!Number.isInteger(Math.sqrt(steps++)) || !('draw' in goal)) return growth.step();
    const state = new Float64Array(space.size);
    goal.draw(random, state);
    return checker.isFree(state) ? growth.addGoal(state) : undefined;
  };
  // Nothing is shorter than the space's own motion.
  const isShortest = (): boolean => best.length === 0 || (best.path.length === 2 && !('draw' in goal));

  return function* (budget) {
    while (!isShortest() && !budget.expired()) {
      const path = step();
      const length = path ? pathLength(space, path) : Infinity;
      if (path && length < (1 - LEAST_GAIN) * best.length) {
        yield (best = { status: 'solved', path, length, states: growth.size });
      }
      if (steps % STEPS_PER_SLICE === 0) yield { stage, done: growth.size };
    }
  };
}

/** The search hides behind a method, so that the result compares, copies and clones as plain data. */
class FirstPath implements SolvedPath {
  readonly status = 'solved';
  readonly path: readonly State[];
  readonly length: number;
  readonly states: number;
  readonly #improve: Improve;

  constructor({ path, length, states }: SolvedPath, improve: Improve) {
    this.path = path;
    this.length = length;
    this.states = states;
    this.#improve = improve;
  }

  improve(budget: Budget): Generator<Progress | SolvedPath, void, void> {
    return this.#improve(budget);
  }
}
