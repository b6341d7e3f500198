import type { Body, Bounds, Goal, Motion } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { Roadmap } from './roadmap.js';
import type { GraphAgent } from './distances.js';

/**
 * A roadmap on the floor, for robots of one body. A node without a heading is *round*: the robot may spin
 * there, and counts as its bounding circle. An edge without a path slides that circle straight along.
 */
export interface BodyRoadmap extends Roadmap, Foresight {
  readonly lengths: Float32Array;
  readonly meanLength: number;
  readonly body: Body;
  readonly bounds: Bounds;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** `NaN` at a round node. */
  readonly theta: Float64Array;
  /** The node at which each edge begins. */
  readonly sources: Int32Array;
  /** How far the body may reach from the chord of each edge. */
  readonly reach: Float64Array;
  /** Two starts, or two goals, may be nearer to each other than robots otherwise come. */
  readonly starts: ReadonlySet<number>;
  readonly goals: ReadonlySet<number>;
  /** An edge's motions, but for the spins at a round node. */
  pathOf(edge: number): readonly Motion[] | undefined;
}

/** The look-ahead of a robot that can neither back up nor turn round everywhere. */
export interface Foresight {
  /** The distance ahead that must be clear before the robot may stop, in metres. 0 for any other robot. */
  readonly foresight: number;
  /** The nodes at which the robot has no room to turn. */
  readonly confined: ReadonlySet<number>;
}

export interface BodyAgent extends GraphAgent {
  readonly roadmap: BodyRoadmap;
}

/** Where one robot begins and may end on a roadmap. */
export interface RoadmapTrip {
  readonly roadmap: BodyRoadmap;
  readonly start: number;
  readonly goals: readonly number[];
}

export function placeOf({ x, y, theta }: BodyRoadmap, node: number): Goal {
  return Number.isNaN(theta[node])
    ? { x: x[node], y: y[node] }
    : { x: x[node], y: y[node], theta: theta[node] };
}

export function chordOf({ x, y, sources, targets }: BodyRoadmap, edge: number): number {
  return norm(x[targets[edge]] - x[sources[edge]], y[targets[edge]] - y[sources[edge]]);
}

/** For each node, the first of those that differ from it only in heading. */
export function spotsOf({ x, y }: BodyRoadmap): Int32Array {
  const firsts = new Map<string, number>();
  return Int32Array.from(x, (_, node) => {
    const key = `${x[node]},${y[node]}`;
    if (!firsts.has(key)) firsts.set(key, node);
    return firsts.get(key) ?? node;
  });
}
