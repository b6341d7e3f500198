import { WALL, type Board } from '../board.js';
import type { Distances } from '../../graph/distances.js';
import type { Roadmap } from '../../graph/roadmap.js';

/** The length of a step where traffic is no concern. All lengths are whole numbers. */
export const STEP = 10;
/** One less than a power of two, so that it also masks a height to its bucket. */
export const LONGEST_STEP = 127;

/** The board's steps, weighted by the traffic at one moment. */
export interface GuidanceGraph {
  /** The length of the step from each cell in each direction, at `4 * cell + direction`. */
  readonly lengths: Uint8Array;
  /** The same lengths, in the form that PIBT takes. */
  readonly roadmap: Roadmap;
}

const UNREACHED = 0x3fffffff;

/** A distance table over a guidance graph: how far it is to one goal from every cell that leads there. */
export class GridGuide implements Distances {
  constructor(
    readonly goal: number,
    readonly guidance: GuidanceGraph,
    readonly heights: Uint16Array | Int32Array,
  ) {}

  from(cell: number): number {
    return this.heights[cell];
  }

  /** The cells of a shortest path to the goal, after `start`. */
  *pathFrom(start: number, { beside }: Board): Generator<number> {
    const { heights, guidance } = this;
    for (let cell = start; cell !== this.goal;) {
      let at = 4 * cell;
      while (beside[at] === WALL || heights[beside[at]] + guidance.lengths[at] !== heights[cell]) at++;
      yield (cell = beside[at]);
    }
  }
}

/** Makes guides by Dial's algorithm, which for short whole lengths needs a ring of buckets and no heap. */
export class GuideBuilder {
  private readonly heights: Int32Array;
  private readonly buckets = new Int32Array(LONGEST_STEP + 1);
  /** The buckets are linked lists of entries. A cell is entered once for each neighbour at most. */
  private readonly entryCell: Int32Array;
  private readonly entryBelow: Int32Array;

  constructor(private readonly board: Board) {
    this.heights = new Int32Array(board.size);
    this.entryCell = new Int32Array(4 * board.freeCells + 2);
    this.entryBelow = new Int32Array(4 * board.freeCells + 2);
  }

  /** The table of a `spent` guide is used again, since a fleet goes through megabytes of them a step. */
  guideTo(goal: number, guidance: GuidanceGraph, spent?: GridGuide): GridGuide {
    const highest = this.measure(goal, guidance.lengths);
    if (highest > 0xffff) return new GridGuide(goal, guidance, this.heights.slice());
    const table = spent?.heights ?? new Uint16Array(this.board.size);
    table.set(this.heights);
    return new GridGuide(goal, guidance, table);
  }

  /** Fills `heights` with the distances to `goal`, and gives an upper bound on them. */
  private measure(goal: number, lengths: Uint8Array): number {
    const { heights, buckets, entryCell, entryBelow } = this;
    const { beside } = this.board;
    heights.fill(UNREACHED);
    heights[WALL] = heights[goal] = 0;
    entryCell[1] = goal;
    entryBelow[1] = 0;
    buckets[0] = 1;
    let height = 0;
    for (let entries = 1, taken = 0; taken < entries; height++) {
      for (let entry = buckets[height & LONGEST_STEP]; entry !== 0; entry = entryBelow[entry]) {
        taken++;
        const cell = entryCell[entry];
        if (heights[cell] !== height) continue;
        for (let direction = 0; direction < 4; direction++) {
          const before = beside[4 * cell + direction];
          const through = height + lengths[4 * before + (direction ^ 1)];
          if (through >= heights[before]) continue;
          heights[before] = through;
          entryCell[++entries] = before;
          entryBelow[entries] = buckets[through & LONGEST_STEP];
          buckets[through & LONGEST_STEP] = entries;
        }
      }
      buckets[height & LONGEST_STEP] = 0;
    }
    return height;
  }
}
