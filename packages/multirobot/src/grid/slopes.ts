import type { Random } from '@fleetweave/core';
import { WALL, type Board } from './board.js';
import type { GridInstance } from './instance.js';

const FAR = 0xffff;

/** A compressed distance table to one robot's goal, in six bytes for each tile. */
export interface Slope {
  /** No more than the distance from any cell of each tile. */
  readonly fromTile: Uint16Array;
  /** Bit 1 of each cell's distance. Neighbours on a grid differ by exactly 1, so it tells nearer from further. */
  readonly secondBits: Int32Array;
}

/** Whether a free cell is `distance` from the goal, given that its neighbour is one step further or nearer. */
export function liesAt({ secondBits }: Slope, cell: number, distance: number): boolean {
  return ((secondBits[cell >> 5] >>> cell) & 1) === ((distance >> 1) & 1);
}

/** One of the neighbours that are nearer the goal than a cell at `distance`, each as likely as the others. */
export function stepDown(
  { beside }: Board,
  slope: Slope,
  cell: number,
  distance: number,
  random: Random,
): number {
  let chosen = WALL;
  for (let at = 4 * cell, ways = 0; at < 4 * cell + 4; at++) {
    if (beside[at] === WALL || !liesAt(slope, beside[at], distance - 1)) continue;
    if (++ways === 1 || ways * random() < 1) chosen = beside[at];
  }
  return chosen;
}

/** Each robot's slope, measured when it is first needed. */
export class Slopes {
  private readonly board: Board;
  private readonly known: (Slope | undefined)[];
  private readonly queue: Int32Array;
  private readonly seen: Uint8Array;

  constructor(private readonly instance: GridInstance) {
    this.board = instance.board;
    this.known = instance.goals.map(() => undefined);
    this.queue = new Int32Array(instance.board.size);
    this.seen = new Uint8Array(instance.board.size);
  }

  of(robot: number): Slope {
    return (this.known[robot] ??= this.measure(this.instance.goals[robot]));
  }

  private measure(goal: number): Slope {
    const { queue, seen } = this;
    const { beside, tiles } = this.board;
    const fromTile = new Uint16Array(tiles).fill(FAR);
    const secondBits = new Int32Array(tiles);
    seen.fill(0);
    seen[WALL] = seen[goal] = 1;
    queue[0] = goal;
    for (let head = 0, tail = 1, distance = 0; head < tail; distance++) {
      const secondBit = (distance >> 1) & 1;
      for (const end = tail; head < end; head++) {
        const cell = queue[head];
        if (distance < fromTile[cell >> 5]) fromTile[cell >> 5] = distance;
        secondBits[cell >> 5] |= secondBit << cell;
        for (let at = 4 * cell; at < 4 * cell + 4; at++) {
          const next = beside[at];
          queue[tail] = next;
          tail += 1 - seen[next];
          seen[next] = 1;
        }
      }
    }
    return { fromTile, secondBits };
  }
}
