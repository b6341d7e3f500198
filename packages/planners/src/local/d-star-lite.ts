/**
 * D* Lite on an 8-connected grid: Koenig and Likhachev, 2002. It searches from the goal, so costs stay true
 * as the robot moves, and when cells change it fixes only those costs that depend on them and are asked for.
 */
import FlatQueue from 'flatqueue';

/** Cells are numbered row by row. */
export interface WeightedGrid {
  readonly columns: number;
  readonly rows: number;
  /** What a cell's length costs there: a whole number from 1 to 254, or 0 if it is blocked. Asked when first needed. */
  weightOf(cell: number): number;
}

/** Whole numbers keep sums exact, and with them the comparisons that end the search. 99 / 70 is the root of 2. */
const STRAIGHT = 70;
const DIAGONAL = 99;
const ACROSS = [1, 0, -1, 0, 1, -1, -1, 1];
const UP = [0, 1, 0, -1, 1, 1, -1, -1];
const NOT_ASKED = 255;
const NOT_QUEUED = -1;

/** A step costs its length times the mean weight of its two cells, and cuts no blocked corner. */
export class DStarLite {
  /** How many times a cell's cost was settled or withdrawn: the work done so far. */
  expansions = 0;
  private readonly weights: Uint8Array;
  /** The paper's g, and its rhs: the cost that a cell's neighbours now offer it. */
  private readonly costs: Float64Array;
  private readonly offers: Float64Array;
  /** The queue cannot remove an entry, so one that differs from this is stale. */
  private readonly queuedKeys: Float64Array;
  private readonly queue = new FlatQueue<number>();
  /** The paper's k_m: how far the robot has moved, which keeps old keys lower bounds. */
  private drift = 0;

  constructor(
    private readonly grid: WeightedGrid,
    private robot: number,
    private readonly goal: number,
  ) {
    const cells = grid.columns * grid.rows;
    this.weights = new Uint8Array(cells).fill(NOT_ASKED);
    this.costs = new Float64Array(cells).fill(Infinity);
    this.offers = new Float64Array(cells).fill(Infinity);
    this.queuedKeys = new Float64Array(cells).fill(NOT_QUEUED);
    this.offer(goal, 0);
  }

  /** The search is aimed at this cell. */
  moveTo(cell: number): void {
    this.drift += this.heuristic(cell);
    this.robot = cell;
  }

  /** Asks again for the weights of these cells. */
  update(cells: Iterable<number>): void {
    const { weights } = this;
    const touched = new Set<number>();
    for (const cell of cells) {
      const before = weights[cell];
      if (before === NOT_ASKED) continue;
      weights[cell] = this.grid.weightOf(cell);
      if (weights[cell] === before) continue;
      touched.add(cell);
      for (let way = 0; way < 8; way++) touched.add(this.neighbour(cell, way));
    }
    touched.delete(-1);
    for (const cell of touched) this.reconsider(cell);
  }

  /**
   * The cost of the best way from a cell to the goal, in cell lengths; `Infinity` if there is none.
   * The search stops early, with `Infinity` too, once the cost is known to be above `limit`.
   */
  costFrom(cell: number, limit = Infinity): number {
    if (this.weightAt(cell) === 0) return Infinity;
    const { queue, costs, offers } = this;
    const toRobot = this.heuristic(cell) + this.drift;
    for (let top = queue.peekValue(); top !== undefined; top = queue.peekValue()) {
      if (costs[cell] === offers[cell] && top > 2 * (costs[cell] + toRobot)) break;
      if (top > 2 * (2 * STRAIGHT * limit + toRobot) + 1) return Infinity;
      this.expand(queue.pop() ?? 0, top);
    }
    return costs[cell] / (2 * STRAIGHT);
  }

  private expand(cell: number, key: number): void {
    const { costs, offers, queuedKeys } = this;
    if (queuedKeys[cell] !== key) return;
    queuedKeys[cell] = NOT_QUEUED;
    if (key < this.keyOf(cell)) {
      this.offer(cell, offers[cell]);
      return;
    }
    this.expansions++;
    const before = costs[cell];
    const isCheaper = offers[cell] < before;
    costs[cell] = isCheaper ? offers[cell] : Infinity;
    if (!isCheaper) this.offer(cell, offers[cell]);
    for (let way = 0; way < 8; way++) {
      const other = this.neighbour(cell, way);
      const step = this.stepCost(cell, other, way);
      if (step === Infinity) continue;
      if (isCheaper && costs[cell] + step < offers[other]) this.offer(other, costs[cell] + step);
      if (!isCheaper && before + step === offers[other]) this.reconsider(other);
    }
  }

  private reconsider(cell: number): void {
    if (cell === this.goal) return;
    let best = Infinity;
    for (let way = 0; way < 8; way++) {
      const other = this.neighbour(cell, way);
      if (other >= 0) best = Math.min(best, this.costs[other] + this.stepCost(cell, other, way));
    }
    this.offer(cell, best);
  }

  private offer(cell: number, cost: number): void {
    this.offers[cell] = cost;
    const key = cost === this.costs[cell] ? NOT_QUEUED : this.keyOf(cell);
    if (key !== NOT_QUEUED && key !== this.queuedKeys[cell]) this.queue.push(cell, key);
    this.queuedKeys[cell] = key;
  }

  /** The paper's second key serves to withdraw a cost before anything is built on it. The lowest bit does that here. */
  private keyOf(cell: number): number {
    const cost = this.costs[cell];
    const offer = this.offers[cell];
    return 2 * (Math.min(cost, offer) + this.heuristic(cell) + this.drift) + Number(offer < cost);
  }

  private heuristic(cell: number): number {
    const { columns } = this.grid;
    const across = Math.abs((cell % columns) - (this.robot % columns));
    const up = Math.abs(Math.floor(cell / columns) - Math.floor(this.robot / columns));
    return 2 * (STRAIGHT * Math.abs(across - up) + DIAGONAL * Math.min(across, up));
  }

  /** -1 if it is off the grid. */
  private neighbour(cell: number, way: number): number {
    const { columns } = this.grid;
    const column = (cell % columns) + ACROSS[way];
    const other = cell + UP[way] * columns + ACROSS[way];
    return column >= 0 && column < columns && other >= 0 && other < this.weights.length ? other : -1;
  }

  private stepCost(cell: number, other: number, way: number): number {
    if (other < 0 || this.weightAt(cell) === 0 || this.weightAt(other) === 0) return Infinity;
    const weights = this.weights[cell] + this.weights[other];
    if (way < 4) return STRAIGHT * weights;
    const cutsCorner = this.weightAt(cell + ACROSS[way]) === 0 || this.weightAt(other - ACROSS[way]) === 0;
    return cutsCorner ? Infinity : DIAGONAL * weights;
  }

  private weightAt(cell: number): number {
    if (this.weights[cell] === NOT_ASKED) this.weights[cell] = this.grid.weightOf(cell);
    return this.weights[cell];
  }
}
