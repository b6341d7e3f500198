import type { Random } from '../random.js';
import type { Risk } from '../uncertainty/risk.js';

/** A point of a space. What its numbers mean is the space's own business. */
export type State = Float64Array;

/** What one number of a state adds to distance. */
export interface Axis {
  readonly weight: number;
  /** For a number that wraps around, such as 2 pi for an angle. */
  readonly period?: number;
}

/** All that a planner knows of geometry. */
export interface Space {
  /** How many numbers make a state. */
  readonly size: number;
  /** Degrees of freedom: how many numbers `fromUnitCube` takes. */
  readonly dimension: number;
  /**
   * One for each number of a state, to speed up neighbour searches. It is a promise that `distance` is
   * never less than the Euclidean norm of the weighted differences.
   */
  readonly axes?: readonly Axis[];
  /**
   * Where four numbers of a state are a unit quaternion, whose own `axes` then weigh 0. It is a promise that
   * `distance` is never less than the norm above plus `weight * acos |q1 . q2|`.
   */
  readonly quaternion?: { readonly offset: number; readonly weight: number };
  /** Without `axes`, neighbour searches rely on the triangle inequality. Say false if `distance` breaks it. */
  readonly obeysTriangleInequality?: boolean;
  /** Whether the motion from b to a always retraces the one from a to b, so that one check serves both. */
  readonly isReversible?: boolean;
  distance(from: State, to: State): number;
  /** Writes the state at a fraction of the way along the motion from one state to another. */
  interpolate(from: State, to: State, fraction: number, out: State): void;
  /** Maps the unit cube onto the space, evenly. */
  fromUnitCube(unit: ArrayLike<number>, out: State): void;
}

/** The room, flat or solid, in which a body moves. */
export interface Workspace {
  /** The corners of its box: two numbers each, or three. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** The distance from a point to the nearest obstacle; 0 or less inside one, where that is known. */
  clearance(point: Float64Array): number;
  /** Changes a state so that the body lies on a point. False if it cannot get there. */
  place(point: Float64Array, state: State): boolean;
}

/** All that a planner knows of obstacles. Only `isFree` and `isMotionFree` are required. */
export interface Checker {
  isFree(state: State): boolean;
  /** Whether the whole motion that the space interpolates is free. */
  isMotionFree(from: State, to: State): boolean;
  /** How far a state is from collision, in the space's distance, if the checker can tell. */
  clearance?(state: State): number;
  /** For methods that look at the room itself, rather than at states. */
  readonly workspace?: Workspace;
  /** On an uncertain map, from `bodyRisk` or `armRisk`. The adapted samplers, `mccPrm` and `planPath` weigh it. */
  readonly risk?: Risk;
}

/** A checker that measures clearance and describes the room, so that every sampler can use it. */
export type MeasuringChecker = Checker & Required<Pick<Checker, 'clearance' | 'workspace'>>;

/** Makes one attempt at a free state. It writes `out` and returns true if the attempt succeeded. */
export type DrawState = (out: State) => boolean;

/** Where to look. A search calls it once, and then calls what it returns for each attempt. */
export type Sampler = (space: Space, checker: Checker, random: Random) => DrawState;
