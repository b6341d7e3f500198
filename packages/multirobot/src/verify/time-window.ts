import type { Presence, Trajectory } from '@fleetweave/core';
import { Segment } from './segment.js';
import { reachOf, type Outline } from './outline.js';

export interface Mover extends Presence {
  readonly id: string;
  readonly body: Outline;
  readonly trajectory: Trajectory;
}

const LEGS_PER_ROBOT = 8;

/** The segments that a fleet drives in one stretch of time, and a box round each robot's share of the floor. */
export class TimeWindow {
  from = 0;
  to = 0;
  /** Robot `r` drives `segments[firstSegment[r]]` and those that follow, until one ends at or after `to`. */
  readonly segments: Segment[] = [];
  readonly firstSegment: Int32Array;
  /** minX, minY, maxX, maxY for each robot. */
  readonly boxes: Float64Array;
  readonly isMoving: Uint8Array;
  private readonly firstKnot: Int32Array;
  private legCount = 0;
  private nextSpan = 1;

  /** `stride` is how far, in metres, a typical robot should get in one window. */
  constructor(
    private readonly movers: readonly Mover[],
    private readonly stride: number,
  ) {
    this.firstSegment = new Int32Array(movers.length);
    this.firstKnot = new Int32Array(movers.length);
    this.boxes = new Float64Array(4 * movers.length);
    this.isMoving = new Uint8Array(movers.length);
  }

  /** Moves on to the next stretch. Its length follows the pace of the fleet, so a long wait costs little. */
  advance(horizon: number): void {
    this.from = this.to;
    const shortest = 1e-9 * Math.max(1, this.from);
    for (let span = Math.max(this.nextSpan, shortest); ; span /= 4) {
      this.to = Math.min(horizon, this.from + span);
      const mostLoad = span <= shortest ? Infinity : 2;
      const load = this.cover(mostLoad);
      this.nextSpan = span / Math.max(0.5, load);
      if (load <= mostLoad) return;
    }
  }

  /** Returns how full the window is, 1 being right. It gives up once that is past `mostLoad`. */
  private cover(mostLoad: number): number {
    const robots = this.movers.length;
    const legsWanted = 1024 + LEGS_PER_ROBOT * robots;
    let squares = 0;
    this.legCount = 0;
    for (let robot = 0; robot < robots && this.legCount <= mostLoad * legsWanted; robot++) {
      squares += this.coverRobot(robot);
    }
    return Math.max(Math.sqrt(squares / robots) / this.stride, this.legCount / legsWanted);
  }

  /** Returns the squared diagonal of the box round the reference point's path. */
  private coverRobot(robot: number): number {
    const { from, to, segments, boxes } = this;
    const { trajectory, body } = this.movers[robot];
    const last = trajectory.length - 1;
    let knot = this.firstKnot[robot];
    while (knot < last && trajectory[knot + 1].t <= from) knot++;
    this.firstKnot[robot] = knot;
    this.firstSegment[robot] = this.legCount;
    this.isMoving[robot] = 0;

    let minX = Infinity;
    let minY = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    let segment: Segment;
    do {
      if (this.legCount === segments.length) segments.push(new Segment());
      segment = segments[this.legCount++].load(
        trajectory[knot],
        knot < last ? trajectory[++knot] : undefined,
      );
      if (!segment.isStill) this.isMoving[robot] = 1;
      const start = Math.max(from, segment.startTime);
      const end = Math.min(to, segment.endTime);
      const sagitta = segment.sagitta(start, end);
      segment.moveTo(start);
      const { x, y } = segment;
      segment.moveTo(end);
      minX = Math.min(minX, x - sagitta, segment.x - sagitta);
      minY = Math.min(minY, y - sagitta, segment.y - sagitta);
      maxX = Math.max(maxX, x + sagitta, segment.x + sagitta);
      maxY = Math.max(maxY, y + sagitta, segment.y + sagitta);
    } while (segment.endTime < to);

    const reach = reachOf(body);
    boxes[4 * robot] = minX - reach;
    boxes[4 * robot + 1] = minY - reach;
    boxes[4 * robot + 2] = maxX + reach;
    boxes[4 * robot + 3] = maxY + reach;
    return (maxX - minX) ** 2 + (maxY - minY) ** 2;
  }
}
