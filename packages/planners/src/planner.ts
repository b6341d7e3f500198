import type {
  Budget,
  Checker,
  Embedding,
  Progress,
  Random,
  Sampler,
  Search,
  Space,
  State,
  Workspace,
} from '@fleetweave/core';
import type { Dynamics } from './control/dynamics.js';

/** Many states, any of which will do: a place at any heading, say. */
export interface GoalRegion {
  /** Writes one of them, which need not be free. */
  draw(random: Random, out: State): void;
  /** With this, a search may end at any state of the region that it comes upon, drawn or not. */
  contains?(state: State): boolean;
}

/** Some points of a body, and the room through which they can be drawn to their places at the goal. */
export interface ControlPoints {
  readonly workspace: Omit<Workspace, 'place'>;
  readonly locate: Embedding;
}

/** What stays the same from one query to the next. */
export interface World {
  readonly space: Space;
  readonly checker: Checker;
}

/** One trip. Its ends are given as the numbers of the space's states. */
export interface Problem extends World {
  readonly start: ArrayLike<number>;
  readonly goal: ArrayLike<number> | GoalRegion;
  /** How the body answers its controls. Only the control-based planners ask. */
  readonly dynamics?: Dynamics;
  /** Only `rpp` asks. By default, the middle of a rigid body whose checker has a workspace. */
  readonly controlPoints?: ControlPoints;
}

/** Watches a search grow, for pictures. Copy any state that you keep: it may be overwritten. */
export interface Trace {
  /** Called for each sample that the planner keeps, with its type if the planner tells types apart. */
  state(state: State, type?: string): void;
  /** Called for each edge that it adds, in the direction of travel. */
  edge(from: State, to: State): void;
  /** Called for each ball of the space that it has judged. */
  region?(centre: State, radius: number, difficulty: 'easy' | 'normal' | 'difficult'): void;
}

/** What a search may spend, and where it looks. */
export interface SearchOptions {
  readonly random: Random;
  /** Asked once for each sample. */
  readonly budget: Budget;
  /** Uniform by default. Any other is mixed with uniform samples, so that the search stays complete. */
  readonly sampler?: Sampler;
  readonly trace?: Trace;
}

/** A path as a planner found it, which is seldom short: see `shortcut`. */
export interface SolvedPath {
  readonly status: 'solved';
  /** From start to goal. The motion from each state to the next has been checked, in that direction. */
  readonly path: readonly State[];
  readonly length: number;
  /** How many states the search kept. */
  readonly states: number;
  /** From a control-based planner: what to apply from each state of the path to the next, and for how many seconds. */
  readonly controls?: readonly Float64Array[];
  readonly durations?: readonly number[];
  /** From an optimal planner: takes its search up again, and yields each shorter path until the budget is spent. */
  improve?(budget: Budget): Generator<Progress | SolvedPath, void, void>;
}

/** Why a search ended without a path. That is a result, never an error. */
export interface NoPath {
  /** `infeasible` when the start or the goal is blocked. Sampling can prove no more than that. */
  readonly status: 'infeasible' | 'timeout';
  readonly reason: string;
  readonly states: number;
}

/** Tell the two apart by `status`. */
export type PathResult = SolvedPath | NoPath;

/** A method of search. It holds no problem, so one serves any number of searches. */
export interface Planner {
  readonly name: string;
  /** Yields progress every few samples. To cancel, stop asking. */
  search(problem: Problem, options: SearchOptions): Search<PathResult>;
}
