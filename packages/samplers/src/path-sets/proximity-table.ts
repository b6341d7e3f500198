/**
 * How near, and on which side, each path passes each place where a collision may be found: the signed PLUT of
 * Knepper and Mason, "Real-time informed path sampling for motion planning search", 2012, sections 3 and 5.4.
 *
 * The paper's places are the points of the paths. Ours are a lattice in the body's frame, so that a row can stand
 * for the very point of the obstacle that was touched. Only that proves that another path collides too.
 */
import { checkPositive } from '@fleetweave/core/internal';
import type { PathSet } from './path-set.js';
import { PieceTree, RUN } from './piece-tree.js';
import { STRIDE } from './polylines.js';

/** How much a table covers, and how finely. */
export interface ProximityTableOptions {
  /** How far from a path a collision may be found: the radius of a circle round the body. */
  readonly margin: number;
  /** Greater distances are all stored as this. By default half the set's radius, or three margins if that is more. */
  readonly reach?: number;
  /** The lattice is as fine as fits in about this much memory; 32 MB by default. */
  readonly megabytes?: number;
}

/** A finer lattice than this share of the reach would be lost in the rounding of distances. */
const FINEST = 1 / 48;

/** How near, and on which side, each path of a set passes each place round the body. Build it once for the set. */
export class ProximityTable<Action = unknown> {
  /**
   * A byte for each place and path, at `row + path`: a level of distance, shifted over the bits of the side.
   *
   * @internal
   */
  readonly entries: Uint8Array;
  /** @internal */
  readonly sideBits: number;
  /** @internal */
  readonly levels: number;
  /**
   * Level n holds the distances from n to n + 1 of these. The last holds all beyond it too.
   *
   * @internal
   */
  readonly metresPerLevel: number;
  readonly reach: number;
  /** Between neighbouring places. */
  readonly spacing: number;
  private readonly corner: readonly number[];
  private readonly counts: readonly number[];
  private readonly sagitta: number;

  constructor(
    readonly paths: PathSet<Action>,
    { margin, reach = Math.max(paths.radius / 2, 3 * margin), megabytes = 32 }: ProximityTableOptions,
  ) {
    checkPositive('margin', margin);
    checkPositive('reach', reach);
    checkPositive('megabytes', megabytes);
    const { dimensions, size, lines } = paths;
    this.sideBits = dimensions - 1;
    this.levels = 256 >> this.sideBits;
    this.reach = reach;
    this.metresPerLevel = reach / (this.levels - 1);
    this.sagitta = lines.sagitta();

    const [low, high] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    lines.coordinates.forEach((value, at) => {
      const axis = at % STRIDE;
      if (axis >= dimensions) return;
      low[axis] = Math.min(low[axis], value - margin);
      high[axis] = Math.max(high[axis], value + margin);
    });
    const volume = low.slice(0, dimensions).reduce((product, end, axis) => product * (high[axis] - end), 1);
    this.spacing = Math.max(FINEST * reach, ((volume * size) / (1e6 * megabytes)) ** (1 / dimensions));
    this.corner = low;
    this.counts = low.map((end, axis) => Math.ceil((high[axis] - end) / this.spacing) + 1);
    this.entries = new Uint8Array(this.counts[0] * this.counts[1] * this.counts[2] * size);
    this.fill();
  }

  /** The row of the place nearest to a point. */
  rowAt(x: number, y: number, z = 0): number {
    const { counts } = this;
    return (
      ((this.stepsTo(z, 2) * counts[1] + this.stepsTo(y, 1)) * counts[0] + this.stepsTo(x, 0)) *
      this.paths.size
    );
  }

  /**
   * The most by which a path may be further from a point than its row says, levels apart.
   *
   * @internal
   */
  errorAt(x: number, y: number, z = 0): number {
    return this.sagitta + Math.sqrt(this.offset(x, 0) ** 2 + this.offset(y, 1) ** 2 + this.offset(z, 2) ** 2);
  }

  /** @internal */
  level(row: number, path: number): number {
    return this.entries[row + path] >> this.sideBits;
  }

  /** How near a path passes the place of a row, in metres, up to about `reach`. */
  distance(row: number, path: number): number {
    return (this.level(row, path) + 0.5) * this.metresPerLevel;
  }

  /** 1 if the path passes to the left of the place, plus 2 if it passes above. */
  side(row: number, path: number): number {
    return this.entries[row + path] & ((1 << this.sideBits) - 1);
  }

  /** The path that passes nearest to some places, on the whole. */
  pathThrough(rows: readonly number[]): number {
    const { entries } = this;
    let best = 0;
    let least = Infinity;
    for (let path = 0, { size } = this.paths; path < size; path++) {
      let miss = 0;
      for (let at = 0; at < rows.length && miss < least; at++) miss += entries[rows[at] + path];
      if (miss >= least) continue;
      best = path;
      least = miss;
    }
    return best;
  }

  private stepsTo(value: number, axis: number): number {
    return Math.max(
      0,
      Math.min(this.counts[axis] - 1, Math.round((value - this.corner[axis]) / this.spacing)),
    );
  }

  private offset(value: number, axis: number): number {
    return value - this.corner[axis] - this.stepsTo(value, axis) * this.spacing;
  }

  private fill(): void {
    const { corner, counts, spacing, paths, entries, sideBits } = this;
    const tree = new PieceTree(paths.lines);
    entries.fill((this.levels - 1) << sideBits);
    for (let place = 0, row = 0; row < entries.length; place++, row += paths.size) {
      const x = corner[0] + spacing * (place % counts[0]);
      const y = corner[1] + spacing * (Math.floor(place / counts[0]) % counts[1]);
      const z = corner[2] + spacing * Math.floor(place / (counts[0] * counts[1]));
      this.fillRow(tree, row, x, y, z);
    }
  }

  private fillRow(tree: PieceTree, row: number, x: number, y: number, z: number): void {
    const { entries, sideBits, metresPerLevel } = this;
    const { order, runs, distances } = tree;
    const found = tree.measureFrom(x, y, z, this.reach);
    for (let run = 0; run < found; run++) {
      const entry =
        ((distances[run] / metresPerLevel) << sideBits) | tree.sideOf(runs[RUN * run + 2], x, y, z);
      for (let at = runs[RUN * run], end = runs[RUN * run + 1]; at < end; at++)
        entries[row + order[at]] = entry;
    }
  }
}
