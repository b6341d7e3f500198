import type { Bounds } from '@fleetweave/core';
import { Tiling } from '@fleetweave/core/internal';
import type { Footprint } from '../../model/footprint.js';

const MOST_TILES = 200_000;

/** The boxes lie in a flat list beside the items, so that most items are ruled out without being fetched. */
interface Tile<Item> {
  readonly items: Item[];
  readonly boxes: number[];
}

/** Items that come and go, found by the boxes round their footprints. */
export class FootprintIndex<Item> {
  private readonly tiling: Tiling;
  private readonly tiles: (Tile<Item> | undefined)[];

  constructor(bounds: Bounds, side: number) {
    this.tiling = Tiling.withAbout(bounds, MOST_TILES, side);
    this.tiles = new Array<undefined>(this.tiling.count).fill(undefined);
  }

  add(item: Item, footprint: Footprint): void {
    const box = boxOf(footprint);
    for (const { items, boxes } of this.tilesUnder(box)) {
      items.push(item);
      boxes.push(box[0], box[1], box[2], box[3]);
    }
  }

  remove(item: Item, footprint: Footprint): void {
    for (const { items, boxes } of this.tilesUnder(boxOf(footprint))) {
      const at = items.indexOf(item);
      items[at] = items[items.length - 1];
      items.pop();
      for (let side = 3; side >= 0; side--) {
        boxes[4 * at + side] = boxes[4 * items.length + side];
        boxes.pop();
      }
    }
  }

  /** Each item whose box meets that of a footprint, once. */
  near(footprint: Footprint): Item[] {
    const { tiling, tiles } = this;
    const { ax, ay, bx, by, radius } = footprint;
    const minX = Math.min(ax, bx) - radius;
    const minY = Math.min(ay, by) - radius;
    const maxX = Math.max(ax, bx) + radius;
    const maxY = Math.max(ay, by) + radius;
    const firstColumn = tiling.columnAt(minX);
    const firstRow = tiling.rowAt(minY);
    const found: Item[] = [];
    for (let row = tiling.rowAt(maxY); row >= firstRow; row--) {
      for (let column = tiling.columnAt(maxX); column >= firstColumn; column--) {
        const tile = tiles[row * tiling.columns + column];
        if (!tile) continue;
        const { items, boxes } = tile;
        for (let at = 0; at < boxes.length; at += 4) {
          if (boxes[at] >= maxX || boxes[at + 1] >= maxY || boxes[at + 2] <= minX || boxes[at + 3] <= minY)
            continue;
          // Of the tiles that both boxes cover, the first reports the item.
          if (column > firstColumn && tiling.columnAt(boxes[at]) < column) continue;
          if (row === firstRow || tiling.rowAt(boxes[at + 1]) === row) found.push(items[at >> 2]);
        }
      }
    }
    return found;
  }

  private tilesUnder([minX, minY, maxX, maxY]: Bounds): Tile<Item>[] {
    const { tiling, tiles } = this;
    const under: Tile<Item>[] = [];
    for (let row = tiling.rowAt(minY); row <= tiling.rowAt(maxY); row++) {
      for (let column = tiling.columnAt(minX); column <= tiling.columnAt(maxX); column++) {
        under.push((tiles[row * tiling.columns + column] ??= { items: [], boxes: [] }));
      }
    }
    return under;
  }
}

function boxOf({ ax, ay, bx, by, radius }: Footprint): Bounds {
  return [
    Math.min(ax, bx) - radius,
    Math.min(ay, by) - radius,
    Math.max(ax, bx) + radius,
    Math.max(ay, by) + radius,
  ];
}
