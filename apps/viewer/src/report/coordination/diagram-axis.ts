import {
  bodyOf,
  motionLength,
  poseAlong,
  stateAt,
  type Body,
  type Motion,
  type Pose,
} from '@fleetweave/core';
import { motionTurn } from '@fleetweave/core/internal';
import type { Track } from '../../replay/replay.js';

/**
 * A robot's route with the timing taken out: one axis of a coordination diagram. Progress is in metres
 * driven. Where a body that is not round turns faster than it drives, it is the way of its farthest corner.
 */
export class DiagramAxis {
  readonly body: Body;
  readonly length: number;
  private readonly legs: readonly Motion[];
  /** The progress at each knot. */
  private readonly marks = [0];

  constructor(readonly track: Track) {
    const { robot, trajectory } = track;
    this.body = bodyOf(robot);
    this.legs = trajectory.slice(1).map((to, at) => {
      const from = trajectory[at];
      return { from, to, curvature: from.curvature ?? 0 };
    });
    const swing = this.body.isDisc ? 0 : this.body.outerRadius;
    this.legs.forEach((leg, at) => {
      this.marks.push(this.marks[at] + Math.max(motionLength(leg), swing * Math.abs(motionTurn(leg))));
    });
    this.length = this.marks[this.legs.length];
  }

  poseAt(progress: number): Pose {
    const { legs, marks } = this;
    const at = lastWhere(marks.length, (index) => marks[index] <= progress);
    if (at === legs.length) return this.track.trajectory[at];
    return poseAlong(legs[at], (progress - marks[at]) / (marks[at + 1] - marks[at]));
  }

  progressAt(time: number): number {
    const { legs, marks } = this;
    const { trajectory } = this.track;
    const at = lastWhere(trajectory.length, (index) => trajectory[index].t <= time);
    if (at === legs.length) return this.length;
    const length = motionLength(legs[at]);
    const fraction =
      length > 1e-9
        ? motionLength({ ...legs[at], to: stateAt(trajectory, time) }) / length
        : (time - trajectory[at].t) / (trajectory[at + 1].t - trajectory[at].t);
    return marks[at] + fraction * (marks[at + 1] - marks[at]);
  }
}

/** The last index that passes a test which, once failed, stays failed. */
function lastWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
