import type { Space, State } from '../spaces/space.js';
import type { Shortlist } from './shortlist.js';

const BUCKET_SIZE = 16;

interface Cell {
  /** The box around the points beneath: the lowest value on each axis, then the highest. */
  readonly box: Float64Array;
  /** Empty once the cell is split. */
  points: number[];
  split?: { readonly axis: number; readonly at: number; readonly below: Cell; readonly above: Cell };
}

/**
 * Nested boxes over a space's axes (Bentley, 1975), which wrap around and take a quaternion with either sign
 * (Yershova and LaValle, 2007). They only rule states out: the space's own distance ranks the rest.
 */
export class AxisTree {
  private readonly axes: readonly { readonly index: number; readonly weight: number }[];
  private readonly periods: Float64Array;
  /** A point's coordinates are its axes, weighted and wrapped into one period, and then any quaternion. */
  private readonly width: number;
  private coordinates: Float64Array;
  private readonly query: Float64Array;
  private readonly root: Cell;

  constructor(
    private readonly space: Space,
    private readonly states: readonly State[],
  ) {
    const axes = (space.axes ?? []).map((axis, index) => ({ ...axis, index })).filter((a) => a.weight > 0);
    this.axes = axes;
    this.periods = Float64Array.from(axes, ({ weight, period = Infinity }) => weight * period);
    this.width = axes.length + (space.quaternion ? 4 : 0);
    this.query = new Float64Array(this.width);
    this.coordinates = new Float64Array(BUCKET_SIZE * this.width);
    this.root = this.cellOf([]);
  }

  add(point: number): void {
    const { width } = this;
    if (this.coordinates.length < (point + 1) * width) {
      const grown = new Float64Array(2 * this.coordinates.length);
      grown.set(this.coordinates);
      this.coordinates = grown;
    }
    this.embed(this.states[point], this.coordinates, point * width);

    let cell = this.root;
    this.enclose(cell, point);
    while (cell.split) {
      const { axis, at, below, above } = cell.split;
      cell = this.coordinates[point * width + axis] < at ? below : above;
      this.enclose(cell, point);
    }
    if (cell.points.push(point) > BUCKET_SIZE) this.split(cell);
  }

  search(shortlist: Shortlist): void {
    this.embed(shortlist.query, this.query, 0);
    const { coordinates, width } = this;
    const hasQuaternion = width > this.periods.length;
    let { reach } = shortlist;
    const pending = [this.root];
    for (let cell = pending.pop(); cell; cell = pending.pop()) {
      const toBox = this.boxGapSquared(cell.box);
      if (toBox > reach * reach) continue;
      if (hasQuaternion && this.isTurnBeyond(cell.box, 0, width, reach - Math.sqrt(toBox))) continue;
      if (cell.split) {
        const { axis, at, below, above } = cell.split;
        if (this.query[axis] < at) pending.push(above, below);
        else pending.push(below, above);
      }
      for (const point of cell.points) {
        const toPoint = this.pointGapSquared(point);
        if (toPoint > reach * reach) continue;
        const at = point * width;
        if (hasQuaternion && this.isTurnBeyond(coordinates, at, at, reach - Math.sqrt(toPoint))) continue;
        shortlist.offer(point, this.states[point]);
        reach = shortlist.reach;
      }
    }
  }

  private embed(state: State, out: Float64Array, offset: number): void {
    const { axes, periods } = this;
    for (let axis = 0; axis < axes.length; axis++) {
      const value = axes[axis].weight * state[axes[axis].index];
      const period = periods[axis];
      out[offset + axis] = period === Infinity ? value : value - period * Math.floor(value / period);
    }
    const { quaternion } = this.space;
    if (!quaternion) return;
    const scale = state[quaternion.offset + 3] < 0 ? -quaternion.weight : quaternion.weight;
    for (let at = 0; at < 4; at++) out[offset + axes.length + at] = scale * state[quaternion.offset + at];
  }

  private pointGapSquared(point: number): number {
    const { query, periods, coordinates } = this;
    let sum = 0;
    for (let axis = 0, at = point * this.width; axis < periods.length; axis++, at++) {
      const gap = Math.abs(query[axis] - coordinates[at]);
      const around = periods[axis] - gap;
      sum += gap < around ? gap * gap : around * around;
    }
    return sum;
  }

  private boxGapSquared(box: Float64Array): number {
    const { query, periods, width } = this;
    let sum = 0;
    for (let axis = 0; axis < periods.length; axis++) {
      const under = box[axis] - query[axis];
      const over = query[axis] - box[width + axis];
      if (under > 0) sum += Math.min(under, periods[axis] + over) ** 2;
      else if (over > 0) sum += Math.min(over, periods[axis] + under) ** 2;
    }
    return sum;
  }

  /**
   * Whether the quaternions between two corners, at offsets into `values`, are all more than `reach` from the
   * query's. The chord to the nearer of q and -q is never longer than the arc.
   */
  private isTurnBeyond(values: Float64Array, low: number, high: number, reach: number): boolean {
    const { query } = this;
    let direct = 0;
    let opposite = 0;
    for (let axis = this.periods.length; axis < query.length; axis++) {
      const middle = (values[high + axis] + values[low + axis]) / 2;
      const half = values[high + axis] - middle;
      // x + |x| is twice the positive part of x, without a branch that the processor would misjudge.
      const gap = Math.abs(middle - query[axis]) - half;
      const oppositeGap = Math.abs(middle + query[axis]) - half;
      direct += (gap + Math.abs(gap)) ** 2;
      opposite += (oppositeGap + Math.abs(oppositeGap)) ** 2;
    }
    return Math.min(direct, opposite) > (2 * reach) ** 2;
  }

  private cellOf(points: number[]): Cell {
    const { width } = this;
    const cell = { box: new Float64Array(2 * width).fill(Infinity).fill(-Infinity, width), points };
    for (const point of points) this.enclose(cell, point);
    return cell;
  }

  private enclose({ box }: Cell, point: number): void {
    const { width } = this;
    for (let axis = 0; axis < width; axis++) {
      const value = this.coordinates[point * width + axis];
      if (value < box[axis]) box[axis] = value;
      if (value > box[width + axis]) box[width + axis] = value;
    }
  }

  /** Halves the box across its longest side, unless all its points coincide. */
  private split(cell: Cell): void {
    const { box, points } = cell;
    const { width } = this;
    let axis = 0;
    for (let other = 1; other < width; other++) {
      if (box[width + other] - box[other] > box[width + axis] - box[axis]) axis = other;
    }
    const at = (box[axis] + box[width + axis]) / 2;
    if (width === 0 || at <= box[axis]) return;
    const isBelow = (point: number): boolean => this.coordinates[point * width + axis] < at;
    const below = this.cellOf(points.filter(isBelow));
    const above = this.cellOf(points.filter((point) => !isBelow(point)));
    cell.split = { axis, at, below, above };
    cell.points = [];
  }
}
