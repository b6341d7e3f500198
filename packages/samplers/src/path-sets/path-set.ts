/**
 * Paths in an order whose every beginning is well spread: each next path is the one farthest, in the Hausdorff
 * metric, from all before it. Green and Kelly, "Toward optimal sampling in the space of paths", 2007.
 */
import { InputError } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { hausdorffMatrix } from './hausdorff.js';
import { Polylines, STRIDE } from './polylines.js';

/** How a body answers its actions. Sampling these gives paths that it can follow, with no boundary-value problem. */
export interface MotionModel<Action> {
  /** Those to choose from. The first leads the path set. */
  readonly actions: readonly Action[];
  /**
   * Evenly spaced points of the path, `[x, y]` or `[x, y, z]`, and equally many for every action.
   * The body starts at the origin, facing along +x with +z up.
   */
  trace(action: Action): readonly (readonly number[])[];
}

/** The distances between all pairs of so many take 134 MB, and twice that while they are put in order. */
const MOST_ACTIONS = 8192;
const STEPS_OF_DISTANCE = 0xffff;

/** A path is known by its place in the order. */
export class PathSet<Action = unknown> {
  readonly actions: readonly Action[];
  /** @internal */
  readonly lines: Polylines;
  readonly dimensions: 2 | 3;
  /** How far from the start any path gets. */
  readonly radius: number;
  private readonly distances: Uint16Array;
  private readonly metresPerStep: number;

  /** Keeps the first `size` paths of the order; all by default. */
  constructor(model: MotionModel<Action>, size = model.actions.length) {
    const traces = tracesOf(model);
    checkCount('size', size);
    this.dimensions = traces[0][0].length === 2 ? 2 : 3;
    this.radius = traces.flat().reduce((most, point) => Math.max(most, Math.hypot(...point)), 0);
    if (this.radius === 0) throw new InputError('No action of the motion model moves. Give some that do.');
    this.metresPerStep = (2 * this.radius) / STEPS_OF_DISTANCE;

    const distances = hausdorffMatrix(polylinesOf(traces), this.metresPerStep);
    const order = farthestFirst(distances, traces.length, Math.min(size, traces.length));
    this.actions = order.map((candidate) => model.actions[candidate]);
    this.lines = polylinesOf(order.map((candidate) => traces[candidate]));
    this.distances = new Uint16Array(order.length ** 2);
    for (let a = 0, at = 0; a < order.length; a++) {
      for (let b = 0; b < order.length; b++)
        this.distances[at++] = distances[order[a] * traces.length + order[b]];
    }
  }

  get size(): number {
    return this.lines.count;
  }

  /** The Hausdorff distance, looked up. Calls that share `a` read neighbouring memory. */
  distance(a: number, b: number): number {
    return this.metresPerStep * this.distances[a * this.lines.count + b];
  }
}

function farthestFirst(distances: Uint16Array, candidates: number, size: number): number[] {
  const order: number[] = [];
  const gaps = new Int32Array(candidates).fill(STEPS_OF_DISTANCE);
  for (let chosen = 0; order.length < size;) {
    order.push(chosen);
    gaps[chosen] = -1;
    const row = chosen * candidates;
    for (let other = 0, widest = -1; other < candidates; other++) {
      const gap = (gaps[other] = Math.min(gaps[other], distances[row + other]));
      if (gap <= widest) continue;
      chosen = other;
      widest = gap;
    }
  }
  return order;
}

type Trace = ReturnType<MotionModel<unknown>['trace']>;

function tracesOf<Action>(model: MotionModel<Action>): Trace[] {
  const { length } = model.actions;
  if (length < 1 || length > MOST_ACTIONS) {
    throw new InputError(`The motion model has ${length} actions. Give from 1 to ${MOST_ACTIONS}.`, [
      'actions',
    ]);
  }
  const traces = model.actions.map((action) => model.trace(action));
  const dimensions = traces[0].at(0)?.length === 2 ? 2 : 3;
  const odd = traces.findIndex(
    (trace) =>
      trace.length !== Math.max(2, traces[0].length) ||
      trace[0].some((value) => value !== 0) ||
      !trace.every((point) => point.length === dimensions && point.every(Number.isFinite)),
  );
  if (odd < 0) return traces;
  throw new InputError(
    `The trace of action ${odd} will not do. Give every action equally many points, two or more, ` +
      'that start at the origin and are all [x, y] or all [x, y, z].',
    ['actions', odd],
  );
}

function polylinesOf(traces: readonly Trace[]): Polylines {
  const coordinates = new Float64Array(STRIDE * traces.length * traces[0].length);
  traces.flat().forEach((point, at) => {
    coordinates.set(point, STRIDE * at);
  });
  return new Polylines(coordinates, traces[0].length);
}
