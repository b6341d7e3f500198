import type { Body, Floor, Progress, Robot, RobotPlan, Scenario } from '@fleetweave/core';
import type { Caution } from './caution.js';
import type { Threads } from './threads.js';

/**
 * A way to plan a fleet. `planFleet` keeps the time, verifies each plan and picks the best, so a strategy
 * of your own needs only to search.
 */
export interface Strategy {
  /** It is written into each plan. */
  readonly name: string;
  /** `grid` if its plans must also pass the rules of classical grid moves. */
  readonly moves?: 'grid';
  solve(problem: FleetProblem): Solving;
}

/** What a strategy is asked to solve. A strategy may hand it on to another, whole or with fewer robots. */
export interface FleetProblem extends Pick<Scenario, 'map' | 'robots' | 'lanes'> {
  /** The map, indexed on first use. In a shift it also walls off what is closed or taken just now. */
  readonly floor: Floor;
  /** All randomness must come from it. */
  readonly seed: number;
  readonly effort: Effort;
  /** On an uncertain map, what a collision costs in metres of detour. Without it, risk is ignored. */
  readonly collisionCost?: number;
  readonly threads?: Threads;
}

/** `first` returns the first plan; `balanced` improves it until tries bring nothing; `full` uses all the time. */
export type Effort = 'first' | 'balanced' | 'full';

/**
 * A strategy at work. It yields progress every few milliseconds, and each better plan. It never reads the clock:
 * when time is up it is closed, so that equal seeds do equal work. It returns a failure only if it yielded no plan.
 */
export type Solving =
  | Generator<Progress | Setback | Candidate, Failure | undefined, void>
  | AsyncGenerator<Progress | Setback | Candidate, Failure | undefined, void>;

/** A plan that has yet to be verified. Most are overtaken by a better one before anyone builds them. */
export interface Candidate {
  readonly sumOfCosts: number;
  /** One entry for each robot, in order. It must stay right however far the search has since moved on. */
  build(): readonly RobotPlan[];
}

/** Why a strategy found no plan. */
export interface Failure {
  /** `infeasible` only with a proof that no plan exists. */
  readonly status: 'failed' | 'infeasible';
  readonly reason: string;
}

/** Progress that also says what the obstacle has been so far. The latest becomes the reason of a `timeout`. */
export interface Setback extends Progress {
  readonly reason: string;
}

// The rest is between the built-in strategies and `PlanningRun`, and is not exported from the package.

/** A problem, with what the built-in strategies work out from it and share among their parts. */
export interface Instance extends FleetProblem {
  /** Where this robot may go or, given none, where all of them may. Only caution makes it less than `floor`. */
  floorFor(robot?: Robot): Floor;
  /** On an uncertain map, how far each robot keeps from the obstacles. */
  readonly caution?: Caution;
  /** One for each robot. Robots of one shape and margin share a body. */
  readonly bodies: readonly Body[];
}

/** On an uncertain map, a plan that keeps further from obstacles beats any that is merely quicker. */
export interface CarefulCandidate extends Candidate {
  readonly care?: number;
}

/** Progress with a sound but unfinished plan, which is better than none if time runs out. */
export interface Drafting extends Progress {
  readonly draft: Candidate;
}

export type Yield = Progress | Setback | Drafting | CarefulCandidate;

/** A `Search` that may report setbacks. */
export type Work<Result> = Generator<Progress | Setback, Result, void>;

/** Work that yields plans, and may wait for other threads. */
export type Anytime<Result = Failure | undefined> = AsyncGenerator<Yield, Result, void>;
