import { stateAt, type Knot, type MovingPose, type Pose, type Trajectory } from '@fleetweave/core';
import type { CarPaths } from './car-paths.js';
import type { Cycle } from './hierarchical-planner.js';

/** Totals over all the cycles of a drive. */
export interface DriveMetrics {
  readonly cycles: number;
  readonly pathsTested: number;
  readonly pathsSurvived: number;
  /** Known to collide, and so not tested. */
  readonly pathsDropped: number;
  /** How often the car had to brake for want of a survivor or a route. */
  readonly stops: number;
}

/** Moments closer than this, in seconds, are one. */
export const INSTANT = 1e-6;

/** A simulated car that follows its trajectories exactly, and the record of where it has been. */
export class DriveLog {
  readonly metrics = { cycles: 0, pathsTested: 0, pathsSurvived: 0, pathsDropped: 0, stops: 0 };
  state: MovingPose;
  time = 0;
  metresWithoutProgress = 0;
  private readonly knots: Knot[] = [];
  private leastCostToGo = Infinity;
  private isBraking = false;

  constructor(
    start: Pose,
    private readonly paths: CarPaths,
  ) {
    this.state = { ...start, speed: 0 };
  }

  count({ status, tested, survivors, dropped, costToGo }: Cycle): void {
    const { metrics } = this;
    const wasBraking = this.isBraking;
    this.isBraking = status === 'no-survivor' || status === 'no-route';
    metrics.cycles++;
    metrics.pathsTested += tested.length;
    metrics.pathsSurvived += survivors.length;
    metrics.pathsDropped += dropped;
    if (this.isBraking && !wasBraking) metrics.stops++;
    if (costToGo >= this.leastCostToGo - this.paths.halfWidth) return;
    this.leastCostToGo = costToGo;
    this.metresWithoutProgress = 0;
  }

  /** On a changed floor, the goal may rightly be further than it was. */
  forgetProgress(): void {
    this.leastCostToGo = Infinity;
    this.metresWithoutProgress = 0;
  }

  /** `until` is the time afterwards, for when it must not be off by rounding. */
  follow(trajectory: Trajectory, seconds: number, until = this.time + seconds): void {
    for (const knot of trajectory) {
      if (knot.t > 0 && knot.t > seconds - INSTANT) break;
      if (this.knots.at(-1)?.t === this.time + knot.t) this.knots.pop();
      this.knots.push({ ...knot, t: this.time + knot.t });
    }
    const { x, y } = this.state;
    this.state = stateAt(trajectory, seconds);
    this.metresWithoutProgress += Math.hypot(this.state.x - x, this.state.y - y);
    this.time = until;
  }

  /** So far, for a car that is now at rest. */
  trajectory(): Knot[] {
    const { x, y, theta } = this.state;
    return [...this.knots.filter(({ t }) => t < this.time), { t: this.time, x, y, theta, v: 0 }];
  }
}
