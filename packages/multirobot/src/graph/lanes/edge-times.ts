import { motionLength, type Motion, type Robot } from '@fleetweave/core';
import { courseAlong, wrapAngle } from '@fleetweave/core/internal';
import { NONE, type Roadmap } from '../roadmap.js';
import type { BodyRoadmap } from '../body-roadmap.js';
import { freeFlowTime, NO_CORNER } from '../../model/free-flow.js';
import { RELUCTANCE_TO_REVERSE } from '../../model/headings.js';
import { haltLoss, spinTime } from '../../model/turning.js';

/** In seconds. An edge of no length would look like a goal. */
const SHORTEST_EDGE = 1e-6;

/** How long the edges of a roadmap take robots of one pace: at top speed, with a loss for each stop. */
export class EdgeTimes {
  /** The roadmap, with seconds for lengths. */
  readonly timed: Required<Roadmap>;
  /** What each edge costs beyond its time. */
  readonly reluctance: Float32Array;
  /** The direction of travel at each edge's ends; `NaN` if it stays on one spot. */
  private readonly entries: Float64Array;
  private readonly exits: Float64Array;
  /** What it costs to begin each edge from rest, and to come to rest again. */
  private readonly stops: Float32Array;
  /** Any other robot has edges for its turns, or needs none. */
  private readonly spinsBetweenEdges: boolean;

  constructor(
    roadmap: BodyRoadmap,
    private readonly robot: Robot,
  ) {
    const { first, targets, body } = roadmap;
    const paths = Array.from(targets, (_, edge) => roadmap.pathOf(edge) ?? []);
    const cruiser = { ...robot, maxAccel: Infinity };
    const lengths = Float32Array.from(paths, (path) => SHORTEST_EDGE + freeFlowTime(path, cruiser));
    this.timed = { first, targets, lengths };
    this.entries = Float64Array.from(paths, (path) => courseOf(path.at(0), 0));
    this.exits = Float64Array.from(paths, (path) => courseOf(path.at(-1), 1));
    this.stops = Float32Array.from(paths, (path) =>
      haltLoss(robot, Math.min(robot.maxSpeed, path.at(0)?.maxSpeed ?? Infinity)),
    );
    this.reluctance = lengths.map((seconds, edge) => {
      const isReversing = Math.cos(this.entries[edge] - (paths[edge].at(0)?.from.theta ?? 0)) < 0;
      return isReversing && robot.drive !== 'holonomic' ? RELUCTANCE_TO_REVERSE * seconds : 0;
    });
    this.spinsBetweenEdges = body.isDisc && robot.drive === 'differential';
  }

  /** The seconds lost in going on to `edge` from `before` or, if that is `NONE`, from rest at `heading`. */
  lossBefore(edge: number, before: number, heading: number): number {
    const entry = this.entries[edge];
    if (Number.isNaN(entry)) return 0;
    const turn = Math.abs(wrapAngle(entry - (before === NONE ? heading : this.exits[before])));
    if (before !== NONE && turn < NO_CORNER) return 0;
    if (!this.spinsBetweenEdges || Number.isNaN(turn)) return this.stops[edge];
    return this.stops[edge] + spinTime(this.robot, turn);
  }
}

function courseOf(motion: Motion | undefined, fraction: number): number {
  return motion && motionLength(motion) > 0 ? courseAlong(motion, fraction) : NaN;
}
