import { motionLength, type Motion, type Robot } from '@fleetweave/core';
import { courseAlong, wrapAngle } from '@fleetweave/core/internal';
import type { BodyRoadmap } from '../../graph/body-roadmap.js';
import { haltLoss, roundedTurnLoss, spinTime } from '../../model/turning.js';

/** Directions this close, in radians, flow into each other. */
const STRAIGHT = 1e-3;

/** What a robot loses between the edges of a roadmap. A *course* is a direction of travel, and `NaN` at rest. */
export class Corners {
  /** For each edge, the course at its beginning and at its end. */
  readonly entries: Float32Array;
  readonly exits: Float32Array;

  /** Off lanes, corners are rounded afterwards, and an edge's course is that of its chord. */
  constructor(
    private readonly roadmap: BodyRoadmap,
    private readonly robot: Robot,
    private readonly isOnLanes: boolean,
  ) {
    const { x, y, sources, targets } = roadmap;
    this.entries = new Float32Array(targets.length).map((_, edge) => {
      if (isOnLanes) return courseAtStartOf(roadmap.pathOf(edge) ?? []);
      const [dx, dy] = [x[targets[edge]] - x[sources[edge]], y[targets[edge]] - y[sources[edge]]];
      return dx === 0 && dy === 0 ? NaN : Math.atan2(dy, dx);
    });
    this.exits = isOnLanes
      ? this.entries.map((_, edge) => courseAtEndOf(roadmap.pathOf(edge) ?? []))
      : this.entries;
  }

  /** The seconds lost, against driving on at top speed, by passing from one course to another at a node. */
  lossAt(node: number, from: number, to: number): number {
    const { robot } = this;
    if (Number.isNaN(to)) return 0;
    if (Number.isNaN(from)) return haltLoss(robot);
    const turn = Math.abs(wrapAngle(to - from));
    // Between poses the robot's turns are edges of their own, and only a change of gear is left to count.
    if (!Number.isNaN(this.roadmap.theta[node])) return turn < Math.PI / 2 ? 0 : haltLoss(robot);
    if (turn < STRAIGHT) return 0;
    return this.isOnLanes ? haltLoss(robot) + spinTime(robot, turn) : roundedTurnLoss(robot, turn);
  }

  /** The seconds lost by setting out on a course from rest, at a heading. */
  lossFromRest(heading: number, to: number): number {
    if (Number.isNaN(to)) return 0;
    return haltLoss(this.robot) / 2 + spinTime(this.robot, Math.abs(wrapAngle(to - heading)));
  }
}

export function courseAtStartOf(motions: readonly Motion[]): number {
  const first = motions.find((motion) => motionLength(motion) > 0);
  return first ? courseAlong(first, 0) : NaN;
}

export function courseAtEndOf(motions: readonly Motion[]): number {
  const last = motions.at(-1);
  return last && motionLength(last) > 0 ? courseAlong(last, 1) : NaN;
}
