import type { Random, Search, State } from '@fleetweave/core';
import { blocked, checkedState, isInGoal } from './ends.js';
import { pathLength } from './path.js';
import type { PathResult, Planner, Problem, SearchOptions } from './planner.js';
import { sampleSource } from './sample-source.js';

/** A step costs more the more dimensions there are, so fewer are taken between pauses. */
const DIMENSIONS_PER_SLICE = 32;

/** A structure of states that grows, one sample at a time, until it holds a path. */
export interface Growth {
  /** How many states it holds. */
  readonly size: number;
  /** Each returns the path, once there is one. Both keep the state they are given. */
  addGoal(goal: State): State[] | undefined;
  addSample(sample: State): State[] | undefined;
}

/** A growth that chooses for itself where to look. Each step counts as one sample. */
export interface GuidedGrowth extends Omit<Growth, 'addSample'> {
  step(): State[] | undefined;
}

/** Work that pauses once for each sample, for a `step` to resume. */
export type Steps<Result> = Generator<void, Result, void>;

/** What planners share: checking the query, drawing goals and samples, minding the budget and reporting. */
export function samplingPlanner(
  name: string,
  begin: (problem: Problem, start: State, random: Random, options: SearchOptions) => Growth | GuidedGrowth,
): Planner {
  return {
    name,
    *search(problem, options): Search<PathResult> {
      const { space, checker, goal } = problem;
      const { random, budget, trace } = options;
      const start = checkedState(space, problem.start, 'start');
      const fixedGoal = 'draw' in goal ? undefined : checkedState(space, goal, 'goal');
      if (!checker.isFree(start)) return blocked('start', start);
      if (fixedGoal && !checker.isFree(fixedGoal)) return blocked('goal', fixedGoal);

      const growth = begin(problem, start, random, options);
      const drawSample = 'step' in growth ? undefined : sampleSource(problem, options);
      const stepsPerSlice = Math.ceil(DIMENSIONS_PER_SLICE / space.dimension);
      let goals = 0;
      const addGoal = (state: State): State[] | undefined => {
        goals++;
        if (!checker.isMotionFree(start, state)) return growth.addGoal(state);
        trace?.state(state);
        trace?.edge(start, state);
        return [start, state];
      };

      let path = fixedGoal ? addGoal(fixedGoal) : isInGoal(problem, start) ? [start, start] : undefined;
      for (let step = 1; !path; step++) {
        if (budget.expired()) {
          const what = goals === 0 ? 'free goal state' : 'path';
          const reason = `No ${what} was found in ${step - 1} samples.`;
          return { status: 'timeout', reason, states: growth.size };
        }
        // Ever more goals, so that none is missed for good, but an ever smaller share of the work.
        if ('draw' in goal && (goals === 0 || (step % 2 === 0 && goals ** 2 < step))) {
          const state = new Float64Array(space.size);
          goal.draw(random, state);
          if (checker.isFree(state)) path = addGoal(state);
        } else if ('step' in growth) {
          path = growth.step();
        } else {
          const state = new Float64Array(space.size);
          if (drawSample?.(state)) path = isInGoal(problem, state) ? addGoal(state) : growth.addSample(state);
        }
        if (step % stepsPerSlice === 0) yield { stage: name, done: growth.size };
      }
      const states = Math.max(growth.size, path.length);
      return { status: 'solved', path, length: pathLength(space, path), states };
    },
  };
}
