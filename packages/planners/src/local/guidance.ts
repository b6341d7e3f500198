import type { Bounds, Floor, Pose } from '@fleetweave/core';
import { Tiling } from '@fleetweave/core/internal';
import { DStarLite } from './d-star-lite.js';

type Place = Pick<Pose, 'x' | 'y'>;

/** They take 25 bytes each. A larger floor gets coarser cells. */
const MOST_CELLS = 4e6;
/** In half widths of the body: the clearance below which a cell is blocked, and above which it is plain. */
const TIGHT = 0.9;
const ROOMY = 2.5;
/** What a metre costs in the tightest cell, which leads the car round gaps that it could hardly steer through. */
const HEAVIEST = 3;

/** The coarse, global half of the planner: how far it is to the goal from anywhere, for a disc as wide as the car. */
export class Guidance {
  private readonly cells: Tiling;
  private readonly search: DStarLite;

  constructor(
    private floor: Floor,
    private readonly halfWidth: number,
    start: Place,
    goal: Place,
  ) {
    const cells = (this.cells = Tiling.withAbout(floor.bounds, MOST_CELLS, halfWidth / 2));
    const goalCell = cells.tileAt(goal.x, goal.y);
    // A goal may touch a wall, and then its cell and those at its sides must let the search out.
    const isAtGoal = (cell: number): boolean => [0, 1, cells.columns].includes(Math.abs(cell - goalCell));
    const weightOf = (cell: number): number => this.weightOf(cell) || (isAtGoal(cell) ? HEAVIEST : 0);
    const { columns, rows } = cells;
    this.search = new DStarLite({ columns, rows, weightOf }, cells.tileAt(start.x, start.y), goalCell);
  }

  moveTo({ x, y }: Place): void {
    this.search.moveTo(this.cells.tileAt(x, y));
  }

  /** `changed` holds all that differs from the last floor. */
  setFloor(floor: Floor, [minX, minY, maxX, maxY]: Bounds): void {
    const { cells } = this;
    const reach = ROOMY * this.halfWidth + cells.side;
    const touched: number[] = [];
    for (let row = cells.rowAt(minY - reach); row <= cells.rowAt(maxY + reach); row++) {
      for (let column = cells.columnAt(minX - reach); column <= cells.columnAt(maxX + reach); column++) {
        touched.push(row * cells.columns + column);
      }
    }
    this.floor = floor;
    this.search.update(touched);
  }

  /** In metres, where tight places count for more, blended from the four nearest cells. `Infinity` if above `limit`. */
  costFrom(x: number, y: number, limit = Infinity): number {
    const { cells, search } = this;
    const { side, columns, rows } = cells;
    const across = (x - cells.minX) / side - 0.5;
    const up = (y - cells.minY) / side - 0.5;
    let sum = 0;
    let shares = 0;
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.floor(across) + (corner & 1);
      const row = Math.floor(up) + (corner >> 1);
      if (column < 0 || row < 0 || column >= columns || row >= rows) continue;
      const cost = search.costFrom(row * columns + column, limit / side);
      if (cost === Infinity) continue;
      const share = (1 - Math.abs(across - column)) * (1 - Math.abs(up - row)) + 1e-9;
      sum += share * cost;
      shares += share;
    }
    return shares === 0 ? Infinity : (side * sum) / shares;
  }

  private weightOf(cell: number): number {
    const { cells, halfWidth } = this;
    const x = cells.minX + ((cell % cells.columns) + 0.5) * cells.side;
    const y = cells.minY + (Math.floor(cell / cells.columns) + 0.5) * cells.side;
    // No wall, however thin, may slip between two open cells.
    const tight = Math.max(TIGHT * halfWidth, 0.51 * cells.side);
    const roomy = tight + (ROOMY - TIGHT) * halfWidth;
    const clearance = this.floor.clearance(x, y, roomy);
    if (clearance < tight) return 0;
    return Math.round(1 + (HEAVIEST - 1) * ((roomy - clearance) / (roomy - tight)) ** 2);
  }
}
