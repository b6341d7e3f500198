import type { Obstacle } from '../maps/floor-map.js';
import type { Trajectory } from './trajectory.js';

/** `infeasible` is a proof that no plan exists; after `failed`, another strategy might still find one. */
export type PlanStatus = 'solved' | 'infeasible' | 'failed' | 'timeout';

/** A stretch of time in which a robot slows or stands so that another can go first at (x, y). */
export interface Wait {
  readonly for: string;
  readonly from: number;
  readonly to: number;
  readonly x: number;
  readonly y: number;
}

/** A span of time in which a robot has at least one chance in a hundred of hitting an uncertain obstacle. */
export interface RiskyStretch {
  readonly from: number;
  readonly to: number;
  readonly probability: number;
}

/** When something is on the floor in a run: from 0 and for good, unless given. */
export interface Presence {
  readonly from?: number;
  readonly until?: number;
}

/** An obstacle that is no part of the map. */
export type TemporaryObstacle = Obstacle & Presence & { readonly id: string; readonly from: number };

/** A robot that comes late still has a trajectory from `t: 0`: it stands at its start, off the floor. */
export interface RobotPlan extends Presence {
  readonly id: string;
  readonly trajectory: Trajectory;
  /** The time of its last motion. */
  readonly cost?: number;
  /** Its best cost found with the others away. */
  readonly soloCost?: number;
  readonly waits?: readonly Wait[];
  /** On an uncertain map, the chance that it hits a true obstacle anywhere on its route. */
  readonly collisionProbability?: number;
  readonly riskyStretches?: readonly RiskyStretch[];
}

/** Costs are in seconds: a robot's is the time of its last motion. */
export interface PlanMetrics {
  readonly sumOfCosts: number;
  readonly makespan: number;
  /** The sum of each robot's best cost found with the others away. */
  readonly soloCost: number;
  readonly firstPlanMs: number;
  readonly planningMs: number;
  /** On an uncertain map, the chance that any robot hits a true obstacle. */
  readonly collisionProbability?: number;
}

/** What a plan holds whatever its status. */
export interface PlanHeader {
  readonly version: 1;
  readonly kind: 'plan';
  readonly strategy: string;
  readonly seed: number;
  readonly robots: readonly RobotPlan[];
}

/** A plan that has passed the verifier. */
export interface SolvedPlan extends PlanHeader {
  readonly status: 'solved';
  readonly metrics: PlanMetrics;
}

/** Why there is no plan. Its `robots` are empty. */
export interface UnsolvedPlan extends PlanHeader {
  readonly status: Exclude<PlanStatus, 'solved'>;
  /** A sentence that names the robots and the place, where known. */
  readonly reason: string;
  readonly metrics: Pick<PlanMetrics, 'planningMs'>;
}

/** The outcome of planning, as it is written to a file. Its `status` tells the two kinds apart. */
export type Plan = SolvedPlan | UnsolvedPlan;

/** A record of what was driven. It is `solved` if it ended as asked, and holds the motion so far if not. */
export interface Run extends Omit<PlanHeader, 'kind'> {
  readonly kind: 'run';
  readonly status: PlanStatus;
  /** Given unless it is `solved`. */
  readonly reason?: string;
  readonly metrics: Pick<PlanMetrics, 'planningMs'>;
  readonly obstacles?: readonly TemporaryObstacle[];
}

/** As much of a plan as it takes to check or show it, whoever made it. */
export interface FleetMotion {
  /** A `run` is a record of what was driven, and need not end at the goals or at rest. */
  readonly kind?: 'plan' | 'run';
  readonly robots: readonly RobotPlan[];
  readonly obstacles?: readonly TemporaryObstacle[];
}
