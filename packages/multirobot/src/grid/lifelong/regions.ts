import { WALL, type Board } from '../board.js';

/** The parts of a board that walls cut off from each other. */
export class Regions {
  private readonly regionOf: Int32Array;
  /** For each region, the cells with three ways out or more. A region without any has all its cells here. */
  private readonly roomy: number[][] = [[]];

  constructor({ size, numbers, beside }: Board) {
    const regionOf = (this.regionOf = new Int32Array(size));
    for (const seed of numbers) {
      if (seed === WALL || regionOf[seed] !== 0) continue;
      const cells = [seed];
      regionOf[seed] = this.roomy.length;
      const junctions: number[] = [];
      for (const cell of cells) {
        let ways = 0;
        for (let at = 4 * cell; at < 4 * cell + 4; at++) {
          if (beside[at] === WALL) continue;
          if (++ways === 3) junctions.push(cell);
          if (regionOf[beside[at]] !== 0) continue;
          regionOf[beside[at]] = regionOf[seed];
          cells.push(beside[at]);
        }
      }
      this.roomy.push(junctions.length > 0 ? junctions : cells);
    }
  }

  areJoined(a: number, b: number): boolean {
    return this.regionOf[a] === this.regionOf[b];
  }

  /** The cells within reach of one at which a robot can step aside. */
  roomyAround(cell: number): readonly number[] {
    return this.roomy[this.regionOf[cell]];
  }
}
