import { InputError, type Search, type State } from '@fleetweave/core';
import { checkCount, checkPositive, randomIndex } from '@fleetweave/core/internal';
import { blocked, checkedState, isInGoal } from '../ends.js';
import { pathLength } from '../path.js';
import type { PathResult, Planner, Problem, SearchOptions, SolvedPath } from '../planner.js';
import { defaultRange } from '../trees/moves.js';
import { ControlTree } from './control-tree.js';
import { checkedDynamics, type Command, type Dynamics } from './dynamics.js';
import { Propagator, type ControlStep } from './propagator.js';

/** What `controlRrt` and `controlEst` share. */
export interface ControlOptions {
  /** The most time steps for which one control is held; 20 by default. */
  readonly steps?: number;
  /** How near the goal is near enough, in the space's distance. By default a path must end at the goal itself. */
  readonly tolerance?: number;
}

export interface ControlSetting {
  readonly problem: Problem;
  readonly search: SearchOptions;
  readonly tree: ControlTree;
  readonly propagator: Propagator;
  readonly drawCommand: () => Command;
}

/** Chooses where a tree grows next, and with what, given one of the goals. */
export type Chooser = (goal: State) => { node: number; command: Command } | undefined;

const SAMPLES_PER_SLICE = 4;

/**
 * What the control-based planners share. While the tree grows, only the chord of each time step is checked.
 * The curves themselves cost far more, so they wait until they lie on a path to the goal.
 */
export function controlPlanner(
  name: string,
  { steps: mostSteps = 20, tolerance }: ControlOptions,
  begin: (setting: ControlSetting) => Chooser,
): Planner {
  checkCount('steps', mostSteps);
  checkPositive('tolerance', tolerance);
  return {
    name,
    *search(problem, search): Search<PathResult> {
      const { space, checker, goal } = problem;
      const { random, budget, trace } = search;
      const propagator = new Propagator(problem, dynamicsFor(name, problem, tolerance));
      const start = checkedState(space, problem.start, 'start');
      const goals = 'draw' in goal ? [] : [checkedState(space, goal, 'goal')];
      if (!checker.isFree(start)) return blocked('start', start);
      if (!goals.every((state) => checker.isFree(state))) return blocked('goal', goals[0]);

      const isCloseTo = (state: State, aim: State): boolean =>
        propagator.coincide(state, aim) ||
        (tolerance !== undefined && space.distance(state, aim) <= tolerance);
      const hasArrived = (state: State, aim: State | undefined): boolean =>
        isInGoal(problem, state) || (aim !== undefined && isCloseTo(state, aim));
      trace?.state(start);
      if (hasArrived(start, goals.at(0))) return solved(problem, start, [], 1);

      const range = defaultRange(space);
      const drawCommand = (): Command => propagator.drawCommand(random, mostSteps);
      let tree = new ControlTree(space, propagator, start);
      let choose = begin({ problem, search, tree, propagator, drawCommand });
      const keep = (parent: number, steps: readonly ControlStep[]): number => {
        const end = steps[steps.length - 1].to;
        trace?.state(end);
        for (const { from, to } of steps) trace?.edge(from, to);
        const commands = steps.map(({ control, duration }) => ({ control, duration }));
        return tree.add(parent, commands, end);
      };
      /** Grows one branch, and returns a node if that one has arrived. */
      const expand = (aim: State): number | undefined => {
        const choice = choose(aim);
        if (!choice) return undefined;
        const steps = propagator.freePrefix(propagator.unroll(tree.states[choice.node], [choice.command]));
        if (steps.length === 0) return undefined;
        const arrival = steps.findIndex(({ to }) => hasArrived(to, aim));
        if (arrival >= 0) return keep(choice.node, steps.slice(0, arrival + 1));
        const node = keep(choice.node, steps);
        const state = tree.states[node];
        const rest = space.distance(state, aim) <= range ? propagator.connect(state, aim) : undefined;
        return rest && propagator.freePrefix(rest).length === rest.length ? keep(node, rest) : undefined;
      };

      let samples = 0;
      while (!budget.expired()) {
        if (++samples % SAMPLES_PER_SLICE === 0) yield { stage: name, done: tree.states.length };
        if ('draw' in goal && goals.length ** 2 < samples) {
          const state = new Float64Array(space.size);
          goal.draw(random, state);
          if (checker.isFree(state)) goals.push(state);
        }
        const arrived = goals.length > 0 ? expand(goals[randomIndex(random, goals.length)]) : undefined;
        if (arrived === undefined) continue;
        const proof = yield* tree.prove(arrived);
        if (typeof proof !== 'number') return solved(problem, start, proof, tree.states.length);
        tree = tree.without(proof);
        choose = begin({ problem, search, tree, propagator, drawCommand });
      }
      const reason = `No ${goals.length > 0 ? 'path' : 'free goal state'} was found in ${samples} samples.`;
      return { status: 'timeout', reason, states: tree.states.length };
    },
  };
}

function dynamicsFor(name: string, { dynamics, goal }: Problem, tolerance: number | undefined): Dynamics {
  if (!dynamics) {
    throw new InputError(
      `${name} drives one body by its controls, and this problem has no dynamics. ` +
        'Use it for the path of one car or differential drive, or choose a geometric planner such as rrt-connect.',
      ['planner'],
    );
  }
  if (!dynamics.connect && tolerance === undefined && !('draw' in goal && goal.contains)) {
    throw new InputError(
      `Random controls never hit a goal exactly. Give ${name} a tolerance, or make the goal a region with contains().`,
      ['goal'],
    );
  }
  return checkedDynamics(dynamics);
}

function solved({ space }: Problem, start: State, steps: readonly ControlStep[], states: number): SolvedPath {
  const path = [start, ...steps.map(({ to }) => to)];
  return {
    status: 'solved',
    path,
    length: pathLength(space, path),
    states,
    controls: steps.map(({ control }) => control),
    durations: steps.map(({ duration }) => duration),
  };
}
