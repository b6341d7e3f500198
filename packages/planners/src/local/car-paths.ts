import { bodyOf, InputError, type Body, type Pose, type Robot } from '@fleetweave/core';
import { checkCount, checkPositive } from '@fleetweave/core/internal';
import { PathSet, ProximityTable } from '@fleetweave/samplers';
import { motionsOf, type Arc } from './arcs.js';

/** As much of a robot as decides its paths. */
export type CarShape = Pick<Robot, 'shape' | 'margin' | 'minTurnRadius'>;

/** How long the paths are, and how many: `curvatures` to the power of `stages`, up to 8,192. */
export interface CarPathOptions {
  /** Of every path, in metres. By default 3.75 turning radii, as in the paper, or 4 of the body's if that is more. */
  readonly length?: number;
  /** How many steering angles there are, from full right to full left; 7 by default. */
  readonly curvatures?: number;
  /** How many of them a path holds in turn; 4 by default, which makes 2,401 paths. */
  readonly stages?: number;
  /** Roughly what the proximity table may take; 32 by default. */
  readonly megabytes?: number;
}

const ORIGIN = { x: 0, y: 0, theta: 0 };
const LEAST_PIECES = 12;
/** In radians. A path that could curl up on itself would have no left and right. */
const WIDEST_TURN = 4;
/** A robot that can turn on the spot is steered like a car with a turning radius of this many of its own. */
const BODY_RADII_TO_TURN = 1.5;
const MOST_PATHS = 8192;
/** In metres: the table of the smallest car still covers the locality models' default obstacle. */
const LEAST_ROOM = 0.1;

/**
 * A car's path set and proximity table. They take a second or two to build, depend on no map,
 * and may be shared by any number of planners.
 */
export class CarPaths {
  readonly body: Body;
  /** Half the width of the swath that the body sweeps. */
  readonly halfWidth: number;
  readonly turnRadius: number;
  readonly length: number;
  /** A path is this many equally long arcs. */
  readonly pieces: number;
  readonly set: PathSet<readonly Arc[]>;
  readonly table: ProximityTable;
  /** x, y and heading at the start of each path and after each of its pieces. */
  private readonly poses: Float64Array;

  constructor(car: CarShape, options: CarPathOptions = {}) {
    const { curvatures = 7, stages = 4, megabytes } = options;
    checkPositive('length', options.length);
    checkCount('curvatures', curvatures, 2);
    checkCount('stages', stages);
    if (curvatures ** stages > MOST_PATHS) {
      throw new InputError(
        `${curvatures} curvatures in ${stages} stages make over ${MOST_PATHS} paths. Give fewer.`,
      );
    }
    this.body = bodyOf(car);
    const { outerRadius, inflation } = this.body;
    const across = this.body.parts.flatMap((part) => Array.from(part).filter((_, at) => at % 2 === 1));
    this.halfWidth = inflation + (Math.max(...across) - Math.min(...across)) / 2;
    this.length =
      options.length ??
      Math.max(3.75 * (car.minTurnRadius || BODY_RADII_TO_TURN * outerRadius), 4 * outerRadius);
    this.turnRadius = Math.max(car.minTurnRadius, this.length / WIDEST_TURN);

    const piecesInStage = Math.ceil(LEAST_PIECES / stages);
    this.pieces = stages * piecesInStage;
    const posesOf = (arcs: readonly Arc[]): Pose[] => {
      const pieces = arcs.flatMap(({ length, curvature }) =>
        new Array<Arc>(piecesInStage).fill({ length: length / piecesInStage, curvature }),
      );
      return [ORIGIN, ...motionsOf(ORIGIN, pieces).map(({ to }) => to)];
    };
    this.set = new PathSet({
      actions: everySteering(curvatures, stages, this.length / stages, 1 / this.turnRadius),
      trace: (arcs) => posesOf(arcs).map(({ x, y }) => [x, y]),
    });
    const reach = Math.max(this.length / 3, 2 * this.body.innerRadius + LEAST_ROOM);
    this.table = new ProximityTable(this.set, { margin: outerRadius, reach, megabytes });
    this.poses = Float64Array.from(
      this.set.actions.flatMap(posesOf).flatMap(({ x, y, theta }) => [x, y, theta]),
    );
  }

  /**
   * Paths that were proved free for one body say nothing of another.
   *
   * @internal
   */
  checkSuits(car: CarShape): void {
    if (car.minTurnRadius <= this.turnRadius && JSON.stringify(bodyOf(car)) === JSON.stringify(this.body))
      return;
    throw new InputError(
      'These paths were made for another body or turning radius. Make them for this robot.',
      ['paths'],
    );
  }

  /** Where a path that starts at `frame` is after so many pieces. */
  poseAt(frame: Frame, path: number, pieces: number): Pose {
    const { poses } = this;
    const at = 3 * (path * (this.pieces + 1) + pieces);
    return {
      x: frame.x + frame.cos * poses[at] - frame.sin * poses[at + 1],
      y: frame.y + frame.sin * poses[at] + frame.cos * poses[at + 1],
      theta: frame.theta + poses[at + 2],
    };
  }

  /** Of the piece with this index. */
  curvatureAt(path: number, piece: number): number {
    const arcs = this.set.actions[path];
    return arcs[Math.floor((piece * arcs.length) / this.pieces)].curvature;
  }
}

/** A pose with its sine and cosine at hand. */
export interface Frame extends Pose {
  readonly cos: number;
  readonly sin: number;
}

export function frameOf({ x, y, theta }: Pose): Frame {
  return { x, y, theta, cos: Math.cos(theta), sin: Math.sin(theta) };
}

/** The straightest comes first. */
function everySteering(curvatures: number, stages: number, length: number, tightest: number): Arc[][] {
  const arcs = Array.from({ length: curvatures }, (_, at) => ({
    length,
    curvature: tightest * ((2 * at) / (curvatures - 1) - 1),
  })).sort((a, b) => Math.abs(a.curvature) - Math.abs(b.curvature));
  let paths: Arc[][] = [[]];
  for (let stage = 0; stage < stages; stage++)
    paths = paths.flatMap((path) => arcs.map((arc) => [...path, arc]));
  return paths;
}
