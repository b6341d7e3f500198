import type { Bounds } from '@fleetweave/core';
import { Tiling } from '@fleetweave/core/internal';
import { NONE } from '../roadmap.js';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

const MOST_TILES = 250_000;

/** A growing list of points that finds those near a place. It is quickest at about the given `range`. */
export class PointSet {
  readonly x: number[] = [];
  readonly y: number[] = [];
  private readonly tiling: Tiling;
  private readonly lastInTile: Int32Array;
  private readonly previous: number[] = [];

  constructor(bounds: Bounds, range: number) {
    this.tiling = Tiling.withAbout(bounds, MOST_TILES, range);
    this.lastInTile = new Int32Array(this.tiling.count).fill(NONE);
  }

  get count(): number {
    return this.x.length;
  }

  at(point: number): Spot {
    return { x: this.x[point], y: this.y[point] };
  }

  add({ x, y }: Spot): number {
    const tile = this.tiling.tileAt(x, y);
    this.previous.push(this.lastInTile[tile]);
    this.lastInTile[tile] = this.count;
    this.x.push(x);
    return this.y.push(y) - 1;
  }

  within({ x, y }: Spot, range: number): number[] {
    const { tiling } = this;
    const found: number[] = [];
    const lastRow = tiling.rowAt(y + range);
    const lastColumn = tiling.columnAt(x + range);
    for (let row = tiling.rowAt(y - range); row <= lastRow; row++) {
      for (let column = tiling.columnAt(x - range); column <= lastColumn; column++) {
        let point = this.lastInTile[row * tiling.columns + column];
        for (; point !== NONE; point = this.previous[point]) {
          if ((this.x[point] - x) ** 2 + (this.y[point] - y) ** 2 < range * range) found.push(point);
        }
      }
    }
    return found;
  }

  distance(a: number, b: number): number {
    return Math.sqrt((this.x[a] - this.x[b]) ** 2 + (this.y[a] - this.y[b]) ** 2);
  }
}
