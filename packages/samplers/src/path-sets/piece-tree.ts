import { STRIDE, type Polylines } from './polylines.js';

/** Numbers to a piece: its start, the way to its end, one over its squared length, and a box round all that follows it. */
const PIECE = 13;
const BOX = 7;
/** Numbers to a run. */
export const RUN = 3;

/**
 * The straight pieces of all paths, depth first. Paths that begin alike share their pieces, which are then measured
 * only once, and a branch that cannot come nearer to a point than its stem did is not followed.
 */
export class PieceTree {
  /** The paths, with those of each branch side by side. */
  readonly order: Uint16Array;
  /** What `measureFrom` found: for each run of the order, its first path, its end and its nearest piece, and how near that is. */
  readonly runs: Int32Array;
  readonly distances: Float64Array;
  private readonly pieces: Float64Array;
  private readonly depths: Int32Array;
  /** For each piece, the first one after its branch. */
  private readonly skips: Int32Array;
  /** For each piece, and one past the last, where its branch begins in the order. */
  private readonly firstPaths: Int32Array;
  /** At each depth of the walk, the squared distance to the stem so far and its nearest piece. */
  private readonly least: Float64Array;
  private readonly nearest: Int32Array;

  constructor(lines: Polylines) {
    const pieces: number[] = [];
    const [order, depths, skips, firstPaths]: number[][] = [[], [], [], []];
    /** Returns the box round the pieces that it adds. */
    const addBranches = (paths: readonly number[], depth: number): number[] => {
      const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
      if (depth === lines.pointsEach - 1) {
        order.push(...paths);
        return box;
      }
      for (const branch of partAt(lines, paths, depth + 1)) {
        const ends = lines.coordinates.subarray(lines.offsetOf(branch[0], depth));
        const [x, y, z, toX, toY, toZ] = ends;
        const length = Math.hypot(toX - x, toY - y, toZ - z);
        const piece = depths.push(depth) - 1;
        firstPaths.push(order.length);
        skips.push(0);
        // Its box is known only once all that follows it has been added.
        pieces.push(x, y, z, toX - x, toY - y, toZ - z, 1 / (length ** 2 || 1), ...box);
        const onward = addBranches(branch, depth + 1);
        onward.forEach((side, at) => (pieces[PIECE * piece + BOX + at] = side));
        skips[piece] = depths.length;
        for (let axis = 0; axis < 3; axis++) {
          box[axis] = Math.min(box[axis], onward[axis], ends[axis], ends[STRIDE + axis]);
          box[axis + 3] = Math.max(box[axis + 3], onward[axis + 3], ends[axis], ends[STRIDE + axis]);
        }
      }
      return box;
    };
    addBranches(
      Array.from({ length: lines.count }, (_, path) => path),
      0,
    );
    this.order = Uint16Array.from(order);
    this.pieces = Float64Array.from(pieces);
    this.depths = Int32Array.from(depths);
    this.skips = Int32Array.from(skips);
    this.firstPaths = Int32Array.from([...firstPaths, order.length]);
    this.runs = new Int32Array(RUN * order.length);
    this.distances = new Float64Array(order.length);
    this.least = new Float64Array(lines.pointsEach);
    this.nearest = new Int32Array(lines.pointsEach);
  }

  /** Finds every path that passes within `reach` of a point, and gives the number of runs. */
  measureFrom(x: number, y: number, z: number, reach: number): number {
    const { pieces, depths, skips, firstPaths, least, nearest, runs, distances } = this;
    let count = 0;
    const limit = (least[0] = reach * reach);
    for (let piece = 0; piece < depths.length;) {
      const at = PIECE * piece;
      const toX = x - pieces[at];
      const toY = y - pieces[at + 1];
      const toZ = z - pieces[at + 2];
      const ahead = (toX * pieces[at + 3] + toY * pieces[at + 4] + toZ * pieces[at + 5]) * pieces[at + 6];
      const share = ahead < 0 ? 0 : ahead > 1 ? 1 : ahead;
      const own =
        (toX - share * pieces[at + 3]) ** 2 +
        (toY - share * pieces[at + 4]) ** 2 +
        (toZ - share * pieces[at + 5]) ** 2;
      const depth = depths[piece];
      const isNearer = own < least[depth];
      const squared = (least[depth + 1] = isNearer ? own : least[depth]);
      nearest[depth + 1] = isNearer ? piece : nearest[depth];
      const outX = outside(x, pieces[at + BOX], pieces[at + BOX + 3]);
      const outY = outside(y, pieces[at + BOX + 1], pieces[at + BOX + 4]);
      const outZ = outside(z, pieces[at + BOX + 2], pieces[at + BOX + 5]);
      if (outX * outX + outY * outY + outZ * outZ < squared) piece++;
      else {
        const first = firstPaths[piece];
        piece = skips[piece];
        if (squared >= limit) continue;
        runs[RUN * count] = first;
        runs[RUN * count + 1] = firstPaths[piece];
        runs[RUN * count + 2] = nearest[depth + 1];
        distances[count++] = Math.sqrt(squared);
      }
    }
    return count;
  }

  /**
   * On which side of a point a piece passes, as seen from the start: 1 for left, plus 2 for above.
   * These are equations 15 and 16. The cross product is the same for every point of the piece.
   */
  sideOf(piece: number, x: number, y: number, z: number): number {
    const { pieces } = this;
    const at = PIECE * piece;
    const offX = pieces[at] - x;
    const offY = pieces[at + 1] - y;
    const offZ = pieces[at + 2] - z;
    const crossX = pieces[at + 4] * offZ - pieces[at + 5] * offY;
    const crossY = pieces[at + 5] * offX - pieces[at + 3] * offZ;
    const crossZ = pieces[at + 3] * offY - pieces[at + 4] * offX;
    return Number(crossZ > 0) + 2 * Number(crossX * y - crossY * x > 0);
  }
}

function outside(value: number, low: number, high: number): number {
  return value < low ? low - value : value > high ? value - high : 0;
}

/** The paths, grouped by where they are at a point. */
function partAt(lines: Polylines, paths: readonly number[], point: number): number[][] {
  const groups = new Map<string, number[]>();
  for (const path of paths) {
    const at = lines.offsetOf(path, point);
    const key = lines.coordinates.subarray(at, at + STRIDE).join();
    const group = groups.get(key) ?? [];
    group.push(path);
    groups.set(key, group);
  }
  return [...groups.values()];
}
