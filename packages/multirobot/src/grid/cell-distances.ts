import type { Distances, GraphAgent } from '../graph/distances.js';
import { WALL, type Board } from './board.js';
import type { GridInstance } from './instance.js';

export function agentsOf({ board, starts, goals }: GridInstance): GraphAgent[] {
  const { size, roadmap } = board;
  const scratch = { stack: new Int32Array(size), beyond: new Int32Array(4 * size) };
  // One large block is mapped page by page as it is touched, whereas many small ones would each be cleared in full.
  const tables = new Uint8Array(size * starts.length);
  return starts.map((start, robot) => {
    const table = tables.subarray(robot * size, (robot + 1) * size);
    return { roadmap, start, distances: new CellDistances(board, scratch, table, start, goals[robot]) };
  });
}

interface Scratch {
  readonly stack: Int32Array;
  readonly beyond: Int32Array;
}

/**
 * Distances to a goal, by an A* search towards the start that resumes when asked about a cell it has not
 * reached (Silver, "Cooperative pathfinding", 2005). It covers little more than the robot's shortest routes.
 * On a grid a step either keeps A*'s estimate or raises it by 2, so the search is one flood for each level
 * of the estimate and needs no heap, and a cell's level, a single byte, gives its distance.
 */
class CellDistances implements Distances {
  /** From 1; 0 where not yet reached. */
  private levels: Uint8Array | Uint32Array;
  private level = 0;
  private readonly frontier: number[];
  private readonly column: Int32Array;
  private readonly row: Int32Array;
  private readonly startColumn: number;
  private readonly startRow: number;
  private readonly offset: number;

  constructor(
    private readonly board: Board,
    private readonly scratch: Scratch,
    table: Uint8Array,
    start: number,
    private readonly goal: number,
  ) {
    this.levels = table;
    this.frontier = [goal];
    this.column = board.column;
    this.row = board.row;
    this.startColumn = board.column[start];
    this.startRow = board.row[start];
    this.offset = this.stepsFromStart(goal) - 2;
  }

  from(cell: number): number {
    if (cell === this.goal) return 0;
    while (this.levels[cell] === 0) {
      if (this.frontier.length === 0) return Infinity;
      this.floodNextLevel();
    }
    return this.offset + 2 * this.levels[cell] - this.stepsFromStart(cell);
  }

  private stepsFromStart(cell: number): number {
    return Math.abs(this.column[cell] - this.startColumn) + Math.abs(this.row[cell] - this.startRow);
  }

  private floodNextLevel(): void {
    const level = ++this.level;
    if (level === 256) this.levels = Uint32Array.from(this.levels);
    const { levels, frontier, column, row, startColumn, startRow } = this;
    const { beside } = this.board;
    const { stack, beyond } = this.scratch;
    let top = 0;
    let waiting = 0;
    for (let at = 0; at < frontier.length; at++) {
      if (levels[frontier[at]] !== 0) continue;
      levels[frontier[at]] = level;
      stack[top++] = frontier[at];
    }
    while (top > 0) {
      const cell = stack[--top];
      const east = startColumn - column[cell];
      const north = startRow - row[cell];
      const nearer = (east > 0 ? 1 : east < 0 ? 2 : 0) | (north > 0 ? 4 : north < 0 ? 8 : 0);
      for (let direction = 0; direction < 4; direction++) {
        const next = beside[4 * cell + direction];
        if (next === WALL || levels[next] !== 0) continue;
        if (nearer & (1 << direction)) {
          levels[next] = level;
          stack[top++] = next;
        } else beyond[waiting++] = next;
      }
    }
    let kept = 0;
    for (let at = 0; at < waiting; at++) if (levels[beyond[at]] === 0) frontier[kept++] = beyond[at];
    frontier.length = kept;
  }
}
