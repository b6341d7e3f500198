import FlatQueue from 'flatqueue';
import type { ControlPoints } from '../../planner.js';
import type { Steps } from '../../sampling-planner.js';

/** The cost of the way from a point of the workspace to one fixed place. */
export type CostField = (point: ArrayLike<number>) => number;

const NODES = 10_000;
const NODES_PER_STEP = 128;
/** Obstacles push at points that are within about this many spacings of them. */
const REPULSION_REACH = 2;
/** Walls are dear rather than closed, so that a gap finer than the grid leaves no room without a slope. */
const WALL_TOLL = 1000;

/** Evenly spaced points of a flat or solid room, each with its clearance. */
export class WorkspaceGrid {
  private readonly spacing: number;
  private readonly counts: number[];
  private readonly strides: number[];
  private readonly clearances: Float64Array;

  private constructor(private readonly workspace: ControlPoints['workspace']) {
    const sides = workspace.low.map((low, axis) => workspace.high[axis] - low);
    const volume = sides.reduce((product, side) => product * side);
    this.spacing = Math.max((volume / NODES) ** (1 / sides.length), Math.max(...sides) / NODES);
    this.counts = sides.map((side) => Math.max(2, Math.ceil(side / this.spacing)));
    this.strides = [1];
    for (const [axis, count] of this.counts.entries()) this.strides.push(this.strides[axis] * count);
    this.clearances = new Float64Array(this.strides[sides.length]);
  }

  static *survey(workspace: ControlPoints['workspace']): Steps<WorkspaceGrid> {
    const grid = new WorkspaceGrid(workspace);
    const point = new Float64Array(workspace.low.length);
    for (let node = 0; node < grid.clearances.length; node++) {
      for (let axis = 0; axis < point.length; axis++) point[axis] = grid.coordinate(node, axis);
      grid.clearances[node] = Math.max(0, workspace.clearance(point));
      if (node % NODES_PER_STEP === 0) yield;
    }
    return grid;
  }

  /** A wavefront from the place, which leaves no local minimum for a point, and moves slowly near obstacles. */
  *fieldTo(place: ArrayLike<number>): Steps<CostField> {
    const { spacing, counts, strides, clearances } = this;
    const costs = new Float64Array(clearances.length).fill(Infinity);
    const open = new FlatQueue<number>();
    const offer = (node: number, cost: number): void => {
      if (cost < costs[node]) open.push(node, (costs[node] = cost));
    };
    this.visitCorners(place, offer);
    for (let done = 0, node = open.pop(); node !== undefined; node = open.pop()) {
      for (let axis = 0; axis < counts.length; axis++) {
        for (let side = -1; side <= 1; side += 2) {
          const index = this.index(node, axis) + side;
          if (index < 0 || index >= counts[axis]) continue;
          const next = node + side * strides[axis];
          const room = (clearances[node] + clearances[next]) / spacing;
          offer(
            next,
            costs[node] + spacing * (room > 1 ? 1 + ((2 * REPULSION_REACH) / room) ** 2 : WALL_TOLL),
          );
        }
      }
      if (++done % NODES_PER_STEP === 0) yield;
    }
    return (point) => {
      let least = Infinity;
      this.visitCorners(point, (node, cost) => (least = Math.min(least, costs[node] + cost)));
      return least;
    };
  }

  /** The nodes around a point, each with the cost between them. One whose clearance falls short may be behind a wall. */
  private visitCorners(point: ArrayLike<number>, visit: (node: number, cost: number) => void): void {
    const { spacing, counts, strides, workspace } = this;
    for (let corner = 0; corner < 1 << counts.length; corner++) {
      let [node, squared] = [0, 0];
      for (let axis = 0; axis < counts.length; axis++) {
        const along = (point[axis] - workspace.low[axis]) / spacing - 0.5;
        const index = Math.min(counts[axis] - 2, Math.max(0, Math.floor(along))) + ((corner >> axis) & 1);
        node += index * strides[axis];
        squared += (along - index) ** 2;
      }
      const gap = spacing * Math.sqrt(squared);
      visit(node, gap <= this.clearances[node] ? gap : gap + spacing * WALL_TOLL);
    }
  }

  private index(node: number, axis: number): number {
    return Math.floor(node / this.strides[axis]) % this.counts[axis];
  }

  private coordinate(node: number, axis: number): number {
    return this.workspace.low[axis] + (this.index(node, axis) + 0.5) * this.spacing;
  }
}
