import type { Tiling } from '@fleetweave/core/internal';

/** Finds the boxes that overlap, by filing them one by one under the tiles that they touch. */
export class BoxPairs {
  /** For each tile a linked list, through `entries`: a box, then the place of the next entry. */
  private readonly heads: Int32Array;
  private entries = new Int32Array(1024);
  private used = 0;
  private readonly lastMetBy: Int32Array;

  /** `boxes` holds minX, minY, maxX, maxY for each, and may change between rounds. */
  constructor(
    private readonly tiling: Tiling,
    private readonly boxes: Float64Array,
  ) {
    this.heads = new Int32Array(tiling.count);
    this.lastMetBy = new Int32Array(boxes.length / 4);
  }

  clear(): void {
    this.heads.fill(-1);
    this.lastMetBy.fill(-1);
    this.used = 0;
  }

  /** Files a box, and calls `meet` once for each box filed before it that it overlaps. */
  add(box: number, meet: (earlier: number, box: number) => void): void {
    const { tiling, boxes, heads, lastMetBy } = this;
    const minX = boxes[4 * box];
    const minY = boxes[4 * box + 1];
    const maxX = boxes[4 * box + 2];
    const maxY = boxes[4 * box + 3];
    const firstColumn = tiling.columnAt(minX);
    const lastColumn = tiling.columnAt(maxX);
    for (let row = tiling.rowAt(minY), lastRow = tiling.rowAt(maxY); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const tile = row * tiling.columns + column;
        for (let entry = heads[tile]; entry >= 0; entry = this.entries[entry + 1]) {
          const other = this.entries[entry];
          if (lastMetBy[other] === box) continue;
          lastMetBy[other] = box;
          const at = 4 * other;
          if (boxes[at] < maxX && boxes[at + 1] < maxY && boxes[at + 2] > minX && boxes[at + 3] > minY) {
            meet(other, box);
          }
        }
        this.file(box, tile);
      }
    }
  }

  private file(box: number, tile: number): void {
    if (this.used === this.entries.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[this.used] = box;
    this.entries[this.used + 1] = this.heads[tile];
    this.heads[tile] = this.used;
    this.used += 2;
  }
}
