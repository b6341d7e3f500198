import type { GridMap } from '@fleetweave/core';
import type { Roadmap } from '../graph/roadmap.js';

/** Directions are numbered east, west, north, south, so that `direction ^ 1` is the opposite one. */
const STEPS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
] as const;

/** The cell that lies beyond every wall. Its tile, number 0, has no free cell. */
export const WALL = 0;

/**
 * A grid cut into tiles 8 cells wide and 4 high, so that a set of a tile's cells is one 32-bit word.
 * A cell's number is `32 * tile + 8 * row + column`. Tiles without a free cell are left out. It is plain data.
 */
export interface Board {
  readonly tiles: number;
  /** One more than the highest cell number. */
  readonly size: number;
  readonly freeCells: number;
  /** The free cells of each tile. */
  readonly free: Int32Array;
  /** The tile in each direction, at `4 * tile + direction`. */
  readonly tileBeside: Int32Array;
  /** The free cell in each direction, or `WALL`, at `4 * cell + direction`. */
  readonly beside: Int32Array;
  readonly column: Int32Array;
  readonly row: Int32Array;
  readonly roadmap: Roadmap;
  readonly width: number;
  /** The cell at each place on a map with a border of walls; see `cellAt`. */
  readonly numbers: Int32Array;
}

export function boardOf({ width, height, blocked }: Pick<GridMap, 'width' | 'height' | 'blocked'>): Board {
  const across = (width + 7) >> 3;
  const tileAt = new Int32Array(across * ((height + 3) >> 2));
  // With a border of walls, a look at a neighbour needs no bounds check.
  const pitch = width + 2;
  const numbers = new Int32Array(pitch * (height + 2));
  let tiles = 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (blocked[y * width + x]) continue;
      const tile = (tileAt[(y >> 2) * across + (x >> 3)] ||= tiles++);
      numbers[(y + 1) * pitch + x + 1] = 32 * tile + 8 * (y & 3) + (x & 7);
    }
  }

  const size = 32 * tiles;
  const free = new Int32Array(tiles);
  const tileBeside = new Int32Array(4 * tiles);
  const beside = new Int32Array(4 * size);
  const column = new Int32Array(size);
  const row = new Int32Array(size);
  const offsets = STEPS.map(([dx, dy]) => dy * pitch + dx);
  let freeCells = 0;
  for (let at = 0; at < numbers.length; at++) {
    const cell = numbers[at];
    if (cell === WALL) continue;
    freeCells++;
    free[cell >> 5] |= 1 << cell;
    column[cell] = (at % pitch) - 1;
    row[cell] = Math.floor(at / pitch) - 1;
    for (let direction = 0; direction < 4; direction++) {
      const other = (beside[4 * cell + direction] = numbers[at + offsets[direction]]);
      if (other !== WALL && other >> 5 !== cell >> 5) tileBeside[4 * (cell >> 5) + direction] = other >> 5;
    }
  }
  const roadmap = roadmapFrom(beside);
  return { tiles, size, freeCells, free, tileBeside, beside, column, row, roadmap, width, numbers };
}

/** `WALL` where blocked or off the map. */
export function cellAt({ width, numbers }: Board, column: number, row: number): number {
  const at = (row + 1) * (width + 2) + column + 1;
  return column >= 0 && column < width && row >= 0 && at < numbers.length ? numbers[at] : WALL;
}

/** The direction from a cell to its neighbour. */
export function directionTo({ beside }: Board, from: number, to: number): number {
  const at = 4 * from;
  return beside[at] === to ? 0 : beside[at + 1] === to ? 1 : beside[at + 2] === to ? 2 : 3;
}

function roadmapFrom(beside: Int32Array): Roadmap {
  const first = new Int32Array(beside.length / 4 + 1);
  const targets = new Int32Array(beside.length);
  let edges = 0;
  for (let at = 0; at < beside.length; at++) {
    if (beside[at] !== WALL) targets[edges++] = beside[at];
    first[(at >> 2) + 1] = edges;
  }
  return { first, targets: targets.subarray(0, edges) };
}
