import type { Pose } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';

/** Seconds. A vehicle that reports more rarely is drawn standing in between. */
const LONGEST_GLIDE = 1.5;
/** A glide outlasts the usual gap between reports, so that a late one finds the robot still moving. */
const OVERLAP = 1.3;
/** The weight of the latest gap in the usual one. */
const ADAPTATION = 0.25;

/** Smooth motion from report to report. It lags a little, and never shows a robot further on than it has been. */
export class Glide {
  private from: Pose;
  private began = -Infinity;
  private usualGap = 0.2;

  constructor(private to: Pose) {
    this.from = to;
  }

  /** Times are in seconds. */
  report(pose: Pose, time: number): void {
    if (norm(pose.x - this.to.x, pose.y - this.to.y) === 0 && pose.theta === this.to.theta) return;
    const gap = time - this.began;
    this.from = this.poseAt(time);
    this.to = pose;
    this.began = time;
    if (gap < LONGEST_GLIDE) this.usualGap += ADAPTATION * (gap - this.usualGap);
  }

  isOverAt(time: number): boolean {
    return this.shareAt(time) >= 1;
  }

  poseAt(time: number): Pose {
    const { from, to } = this;
    if (this.isOverAt(time)) return to;
    const share = this.shareAt(time);
    return {
      x: from.x + share * (to.x - from.x),
      y: from.y + share * (to.y - from.y),
      theta: from.theta + share * wrapAngle(to.theta - from.theta),
    };
  }

  private shareAt(time: number): number {
    return (time - this.began) / (OVERLAP * this.usualGap);
  }
}
