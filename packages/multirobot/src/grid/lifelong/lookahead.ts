import { NONE } from '../../graph/roadmap.js';

/** The planning window: the fleet's next few steps. While every robot is laid in it, no two share a cell or swap. */
export class Lookahead {
  /** The seconds in the window: the present one, and `depth` more. */
  readonly span: number;
  /** Each robot's cell, at `robot * span + second`. */
  readonly cells: Int32Array;
  /** The robot on each cell, or `NONE`, at `cell * span + second`. */
  readonly owners: Int32Array;
  private readonly robots: number;

  /** At first everybody stands. */
  constructor(
    size: number,
    starts: readonly number[],
    readonly depth: number,
  ) {
    const span = (this.span = depth + 1);
    this.robots = starts.length;
    this.cells = new Int32Array(starts.length * span).map((_, at) => starts[Math.floor(at / span)]);
    this.owners = new Int32Array(size * span).fill(NONE);
    for (const robot of starts.keys()) this.lay(robot);
  }

  cellOf(robot: number, second: number): number {
    return this.cells[robot * this.span + second];
  }

  /** Whether a robot comes to a cell before the last second. */
  passes(robot: number, cell: number): boolean {
    const { owners, span } = this;
    for (let at = cell * span; at < (cell + 1) * span - 1; at++) if (owners[at] === robot) return true;
    return false;
  }

  lay(robot: number): void {
    this.mark(robot, robot);
  }

  lift(robot: number): void {
    this.mark(robot, NONE);
  }

  /** Lets a second go by. In the new last second, everybody stands. */
  advance(): void {
    const { cells, span, robots } = this;
    for (let robot = 0; robot < robots; robot++) this.lift(robot);
    cells.copyWithin(0, 1);
    for (let robot = 0; robot < robots; robot++) {
      cells[(robot + 1) * span - 1] = cells[(robot + 1) * span - 2];
      this.lay(robot);
    }
  }

  /** Replaces the last second. */
  endOn(last: Int32Array): void {
    const { cells, owners, span, depth } = this;
    for (let robot = 0; robot < last.length; robot++)
      owners[cells[robot * span + depth] * span + depth] = NONE;
    for (let robot = 0; robot < last.length; robot++) {
      cells[robot * span + depth] = last[robot];
      owners[last[robot] * span + depth] = robot;
    }
  }

  /** Keeps each robot standing for its number of seconds. All keep their paths, and wait where those are taken. */
  postpone(standing: ArrayLike<number>): void {
    const { cells, owners, span, robots } = this;
    const ways = cells.slice();
    const cursors = new Int32Array(robots).map((_, robot) => robot * span + 1);
    for (let robot = 0; robot < robots; robot++) this.lift(robot);
    for (let robot = 0; robot < robots; robot++) owners[cells[robot * span] * span] = robot;
    for (let second = 1; second < span; second++) {
      for (let robot = 0, at = second; robot < robots; robot++, at += span) {
        cells[at] = second <= standing[robot] ? cells[at - 1] : ways[cursors[robot]];
      }
      for (let robot = 0; robot < robots; robot++) this.claimOrStand(robot, second);
      for (let robot = 0; robot < robots; robot++) {
        if (this.cellOf(robot, second) === ways[cursors[robot]]) cursors[robot]++;
      }
    }
  }

  private claimOrStand(robot: number, second: number): void {
    const { cells, owners, span } = this;
    const from = this.cellOf(robot, second - 1);
    const at = this.cellOf(robot, second) * span + second;
    const leaving = owners[at - 1];
    if (owners[at] === NONE && (leaving === NONE || this.cellOf(leaving, second) !== from)) {
      owners[at] = robot;
      return;
    }
    // A robot that meant to follow a standing one must stand too, and so on down the queue.
    for (let halted = robot; halted !== NONE;) {
      const cell = (cells[halted * span + second] = this.cellOf(halted, second - 1));
      const follower = owners[cell * span + second];
      owners[cell * span + second] = halted;
      halted = follower;
    }
  }

  private mark(robot: number, owner: number): void {
    const { cells, owners, span } = this;
    for (let second = 0; second < span; second++)
      owners[cells[robot * span + second] * span + second] = owner;
  }
}
