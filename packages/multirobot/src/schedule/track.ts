import { poseAlong, type Body, type Motion, type Pose, type Robot } from '@fleetweave/core';
import { bulge, motionBend, motionTurn, sliceMotion } from '@fleetweave/core/internal';
import { freeFlow, type Trapezoid } from '../model/free-flow.js';
import type { Route } from '../model/route.js';

/** The most that a cell may turn, in radians, so that its swept region stays tight. */
const WIDEST_TURN = 0.25;
/** A shorter phase of a run, in metres, joins its neighbour: its knots would be all rounding error. */
const SHORTEST_PHASE = 1e-3;
export const CELLS_IN_A_CHUNK = 8;

/** Some consecutive cells, from `first` up to but not including `end`, and a box around all they sweep. */
export interface Chunk {
  readonly first: number;
  readonly end: number;
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** The part of a motion between two fractions, to be cut evenly. */
interface Phase {
  readonly start: number;
  readonly end: number;
  readonly cells: number;
}

/**
 * A route cut into short cells: one axis of the coordination space. A robot holds all of a cell from
 * the moment it enters until it enters the next. Cell `i` runs from station `i` to station `i + 1`.
 *
 * The start, the goal and each joint between motions are cells of no length, so that a robot which
 * stands there holds no more floor than its body.
 */
export class Track {
  readonly cellCount: number;
  readonly runs: readonly Trapezoid[];
  /** For each cell, the motion that it is part of; for a joint, the bitwise complement of the motion after it. */
  readonly motionOf: Int32Array;
  /** For each cell, the radius about its chord that holds all it sweeps. */
  readonly radius: Float64Array;
  /** For each station: how far along the route, how far through its motion, and where. */
  readonly distance: Float64Array;
  readonly fraction: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** For each station, the square of the top speed that leaves room to brake for all that follows. */
  readonly topSpeedSquared: Float64Array;
  readonly chunks: Chunk[] = [];

  constructor(
    readonly robot: Robot,
    readonly body: Body,
    readonly route: Route,
    readonly cellLength: number,
    /** Where the robot stands if the route is empty. */
    private readonly place: Pose = robot.start,
  ) {
    this.runs = freeFlow(route, robot);
    const phases = route.map((motion, at) =>
      phasesOf(this.runs[at], this.cellsWantedIn(motion, this.runs[at])),
    );
    this.cellCount = phases.flat().reduce((sum, phase) => sum + phase.cells, route.length + 1);
    const stations = this.cellCount + 1;
    const buffer = new ArrayBuffer(8 * 7 * stations);
    const column = (at: number): Float64Array => new Float64Array(buffer, 8 * at * stations, stations);
    [this.radius, this.distance, this.fraction, this.x, this.y, this.topSpeedSquared] = [
      0, 1, 2, 3, 4, 5,
    ].map(column);
    this.motionOf = new Int32Array(buffer, 8 * 6 * stations, this.cellCount);

    let cell = 0;
    phases.forEach((phasesOfMotion, at) => (cell = this.cutMotion(at, phasesOfMotion, cell)));
    this.setJoint(cell, route.length, route.at(-1)?.to ?? place);
    this.leaveRoomToBrake();
    for (let first = 0; first < this.cellCount; first += CELLS_IN_A_CHUNK) {
      this.chunks.push(this.chunk(first, Math.min(this.cellCount, first + CELLS_IN_A_CHUNK)));
    }
  }

  isJoint(cell: number): boolean {
    return this.motionOf[cell] < 0;
  }

  /** The fraction of its motion at which a cell ends. */
  endFraction(cell: number): number {
    return this.isJoint(cell + 1) ? 1 : this.fraction[cell + 1];
  }

  motionIn(cell: number): Motion {
    const at = this.motionOf[cell];
    if (at >= 0) return sliceMotion(this.route[at], this.fraction[cell], this.endFraction(cell));
    const pose = this.route.at(~at)?.from ?? this.route.at(-1)?.to ?? this.place;
    return { from: pose, to: pose, curvature: 0 };
  }

  /**
   * The same cells, for a robot of the same top speed that speeds up, brakes and turns as if its acceleration
   * were `agility` times as great. Its times fit the cells of this track, but the true robot cannot keep them.
   */
  withAgility(agility: number): Track {
    const { maxSpeed, maxAccel } = this.robot;
    const pace = Math.sqrt(agility);
    return Object.assign(Object.create(Track.prototype) as Track, this, {
      robot: { ...this.robot, maxAccel: agility * maxAccel },
      runs: this.runs.map((run) => ({
        ...run,
        speedLimit: Math.min(maxSpeed, pace * run.speedLimit),
        duration: run.duration / pace,
      })),
      topSpeedSquared: this.topSpeedSquared.map((top) => Math.min(maxSpeed ** 2, agility * top)),
    });
  }

  private cellsWantedIn(motion: Motion, { length }: Trapezoid): number {
    const turn = this.body.isDisc ? 0 : Math.abs(motionTurn(motion));
    const byTravel = (length + turn * this.body.outerRadius) / this.cellLength;
    return Math.max(1, byTravel, Math.max(turn, Math.abs(motionBend(motion))) / WIDEST_TURN);
  }

  /** Fills in the joint at `joint` and the cells of the motion after it. Gives the next joint. */
  private cutMotion(at: number, phases: readonly Phase[], joint: number): number {
    const [motion, run] = [this.route[at], this.runs[at]];
    const { from, to } = motion;
    const radius = this.body.outerRadius + bulge(this.body, motion) / this.cellsWantedIn(motion, run) ** 2;
    this.setJoint(joint, at, from);
    this.topSpeedSquared[joint] = run.entryLimit ** 2;
    let cell = joint + 1;
    for (const { start, end, cells } of phases) {
      for (let slice = 0; slice < cells; slice++, cell++) {
        const fraction = start + ((end - start) * slice) / cells;
        const onArc = motion.curvature === 0 ? undefined : poseAlong(motion, fraction);
        this.x[cell] = onArc ? onArc.x : from.x + fraction * (to.x - from.x);
        this.y[cell] = onArc ? onArc.y : from.y + fraction * (to.y - from.y);
        this.fraction[cell] = fraction;
        this.distance[cell] = this.distance[joint] + fraction * run.length;
        this.topSpeedSquared[cell] = run.speedLimit * run.speedLimit;
        this.motionOf[cell] = at;
        this.radius[cell] = radius;
      }
    }
    this.distance[cell] = this.distance[joint] + run.length;
    return cell;
  }

  private setJoint(cell: number, nextMotion: number, { x, y }: Pose): void {
    this.motionOf[cell] = ~nextMotion;
    this.radius[cell] = this.body.outerRadius;
    this.x[cell] = this.x[cell + 1] = x;
    this.y[cell] = this.y[cell + 1] = y;
    this.distance[cell + 1] = this.distance[cell];
  }

  private leaveRoomToBrake(): void {
    const { topSpeedSquared, distance } = this;
    const { maxAccel } = this.robot;
    if (maxAccel === Infinity) return;
    for (let station = this.cellCount - 1; station >= 0; station--) {
      const braking =
        topSpeedSquared[station + 1] + 2 * maxAccel * (distance[station + 1] - distance[station]);
      topSpeedSquared[station] = Math.min(topSpeedSquared[station], braking);
    }
  }

  private chunk(first: number, end: number): Chunk {
    const { x, y, radius } = this;
    let minX = x[end];
    let minY = y[end];
    let maxX = minX;
    let maxY = minY;
    let widest = 0;
    for (let cell = first; cell < end; cell++) {
      if (x[cell] < minX) minX = x[cell];
      if (x[cell] > maxX) maxX = x[cell];
      if (y[cell] < minY) minY = y[cell];
      if (y[cell] > maxY) maxY = y[cell];
      if (radius[cell] > widest) widest = radius[cell];
    }
    return { first, end, minX: minX - widest, minY: minY - widest, maxX: maxX + widest, maxY: maxY + widest };
  }
}

/** Stations where the acceleration changes make the free-flow time exact. */
function phasesOf({ length, speedUpLength, brakeLength }: Trapezoid, cellsWanted: number): Phase[] {
  const starts = [0];
  for (const change of [speedUpLength, length - brakeLength]) {
    const isApart = Math.min(change - starts[starts.length - 1] * length, length - change) >= SHORTEST_PHASE;
    if (isApart) starts.push(change / length);
  }
  return starts.map((start, at) => {
    const end = starts.at(at + 1) ?? 1;
    return { start, end, cells: Math.ceil(cellsWanted * (end - start)) };
  });
}
