import type { Bounds } from '@fleetweave/core';
import { Tiling } from '@fleetweave/core/internal';
import type { Capsule } from './footprint.js';

const MOST_TILES = 200_000;
/** An item's numbers: from, until, minX, minY, maxX, maxY. */
const STRIDE = 6;

/** The numbers lie in a flat list beside the items, so that most items are ruled out without being fetched. */
interface Tile<Item> {
  readonly items: Item[];
  readonly extents: number[];
}

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export function boxAround({ ax, ay, bx, by, radius }: Capsule): Box {
  return {
    minX: Math.min(ax, bx) - radius,
    minY: Math.min(ay, by) - radius,
    maxX: Math.max(ax, bx) + radius,
    maxY: Math.max(ay, by) + radius,
  };
}

/** Items that come and go, found by a box on the floor and, if they have one, a span of time. */
export class TileIndex<Item> {
  private readonly tiling: Tiling;
  private readonly tiles: (Tile<Item> | undefined)[];

  constructor(bounds: Bounds, side: number) {
    this.tiling = Tiling.withAbout(bounds, MOST_TILES, side);
    this.tiles = new Array<undefined>(this.tiling.count).fill(undefined);
  }

  add(item: Item, box: Box, from = -Infinity, until = Infinity): void {
    this.forEachTile(box, ({ items, extents }) => {
      items.push(item);
      extents.push(from, until, box.minX, box.minY, box.maxX, box.maxY);
    });
  }

  /** `box` is the one with which it was added. */
  remove(item: Item, box: Box): void {
    this.forEachTile(box, ({ items, extents }) => {
      const at = items.lastIndexOf(item);
      items[at] = items[items.length - 1];
      items.pop();
      for (let number = STRIDE - 1; number >= 0; number--) {
        extents[STRIDE * at + number] = extents[STRIDE * items.length + number];
        extents.pop();
      }
    });
  }

  /** Each item whose box meets that of a capsule, once. */
  near(capsule: Capsule): Item[] {
    const found: Item[] = [];
    this.gather(boxAround(capsule), -Infinity, Infinity, found);
    return found;
  }

  /** Writes each item that meets a box between two times to the front of `found`, once. Gives their count. */
  gather({ minX, minY, maxX, maxY }: Box, from: number, until: number, found: Item[]): number {
    const { tiling, tiles } = this;
    const firstColumn = tiling.columnAt(minX);
    const lastColumn = tiling.columnAt(maxX);
    const firstRow = tiling.rowAt(minY);
    const lastRow = tiling.rowAt(maxY);
    let count = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const tile = tiles[row * tiling.columns + column];
        if (!tile) continue;
        const { items, extents } = tile;
        for (let item = 0, at = 0; at < extents.length; item++, at += STRIDE) {
          if (extents[at] > until || extents[at + 1] < from) continue;
          if (extents[at + 2] > maxX || extents[at + 3] > maxY) continue;
          if (extents[at + 4] < minX || extents[at + 5] < minY) continue;
          // Of the tiles that both boxes cover, only the first reports the item.
          if (column > firstColumn && tiling.columnAt(extents[at + 2]) < column) continue;
          if (row === firstRow || tiling.rowAt(extents[at + 3]) === row) found[count++] = items[item];
        }
      }
    }
    return count;
  }

  private forEachTile({ minX, minY, maxX, maxY }: Box, visit: (tile: Tile<Item>) => void): void {
    const { tiling, tiles } = this;
    for (let row = tiling.rowAt(minY); row <= tiling.rowAt(maxY); row++) {
      for (let column = tiling.columnAt(minX); column <= tiling.columnAt(maxX); column++) {
        visit((tiles[row * tiling.columns + column] ??= { items: [], extents: [] }));
      }
    }
  }
}
