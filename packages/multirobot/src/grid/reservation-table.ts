import { NONE } from '../graph/roadmap.js';
import { directionTo, type Board } from './board.js';
import type { Path, GridInstance } from './instance.js';

/** For one tile and one second: the cells that are taken, then those just left in each of the four directions. */
export const WORDS = 5;

/** The most memory that a reservation table, with a search through it, may take. */
export const MOST_BYTES = 600e6;

export function reservationTableBytes({ tiles }: Board, horizon: number): number {
  return 4 * (WORDS + 1) * tiles * horizon;
}

/** Who is where, for every second before a horizon, as one bit for each cell. */
export class GridReservationTable {
  /** A tile's words for a second begin at `WORDS * (tile * horizon + second)`. */
  readonly words: Int32Array;
  private readonly board: Board;
  /** On each cell: the robot that ends there, and the second from which it stays. */
  private readonly owner: Int32Array;
  private readonly parkedFrom: Int32Array;

  constructor(
    { board, goals }: GridInstance,
    readonly horizon: number,
  ) {
    this.board = board;
    this.words = new Int32Array(WORDS * board.tiles * horizon);
    this.owner = new Int32Array(board.size).fill(NONE);
    this.parkedFrom = new Int32Array(board.size).fill(horizon);
    goals.forEach((goal, robot) => (this.owner[goal] = robot));
  }

  /** The path must end before the horizon, and meet none of those already here. */
  add(path: Path): void {
    this.flip(path);
    this.parkedFrom[path[path.length - 1]] = path.length - 1;
  }

  remove(path: Path): void {
    this.flip(path);
    this.parkedFrom[path[path.length - 1]] = this.horizon;
  }

  isTaken(cell: number, time: number): boolean {
    return this.has(cell, time, 0);
  }

  /** Whether a robot goes from a cell in some direction, arriving at `time`. */
  isLeft(cell: number, direction: number, time: number): boolean {
    return this.has(cell, time, 1 + direction);
  }

  /** The first second from which nobody comes to a cell. */
  freeFrom(cell: number): number {
    const { words } = this;
    const base = WORDS * (cell >> 5) * this.horizon;
    let time = this.horizon;
    while (time > 0 && (words[base + WORDS * (time - 1)] & (1 << cell)) === 0) time--;
    return time;
  }

  /**
   * The robot on a cell, or `NONE`. Following the path to its goal tells which it is quickly, so the table
   * stores no robot ids.
   */
  occupant(cell: number, time: number): number {
    if (!this.isTaken(cell, time)) return NONE;
    const { words, parkedFrom, horizon } = this;
    const { beside } = this.board;
    while (parkedFrom[cell] > time) {
      const at = WORDS * ((cell >> 5) * horizon + ++time);
      const bit = 1 << cell;
      if (words[at + 1] & bit) cell = beside[4 * cell];
      else if (words[at + 2] & bit) cell = beside[4 * cell + 1];
      else if (words[at + 3] & bit) cell = beside[4 * cell + 2];
      else if (words[at + 4] & bit) cell = beside[4 * cell + 3];
    }
    return this.owner[cell];
  }

  /** The robot that a move, arriving at `time`, would run into or swap with; or `NONE`. */
  obstructor(from: number, to: number, time: number): number {
    const isSwap = to !== from && this.isLeft(to, directionTo(this.board, to, from), time);
    return this.occupant(isSwap ? from : to, time);
  }

  /** A robot that keeps a path from being added, or `NONE`. */
  firstObstructor(path: Path): number {
    for (let time = 1; time < path.length; time++) {
      const robot = this.obstructor(path[time - 1], path[time], time);
      if (robot !== NONE) return robot;
    }
    const goal = path[path.length - 1];
    const freeFrom = this.freeFrom(goal);
    return freeFrom < path.length ? NONE : this.occupant(goal, freeFrom - 1);
  }

  private has(cell: number, time: number, word: number): boolean {
    return (this.words[WORDS * ((cell >> 5) * this.horizon + time) + word] & (1 << cell)) !== 0;
  }

  private flip(path: Path): void {
    const { words, horizon, board } = this;
    const cost = path.length - 1;
    for (let time = 0; time < cost; time++) {
      const cell = path[time];
      const at = WORDS * ((cell >> 5) * horizon + time);
      words[at] ^= 1 << cell;
      const next = path[time + 1];
      if (next !== cell) words[at + WORDS + 1 + directionTo(board, cell, next)] ^= 1 << cell;
    }
    const goal = path[cost];
    const end = WORDS * ((goal >> 5) + 1) * horizon;
    for (let at = end - WORDS * (horizon - cost); at < end; at += WORDS) words[at] ^= 1 << goal;
  }
}
