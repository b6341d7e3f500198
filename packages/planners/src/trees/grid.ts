import type { Random, Space, State } from '@fleetweave/core';
import { anywhereIn, randomIndex } from '@fleetweave/core/internal';

/** Names the cell that holds a state. */
export type Projection = (state: State) => number;

const PROJECTED_AXES = 3;
const CELLS_ACROSS = 12;
const PROBES = 24;

/**
 * Draws coarse grids over a few of a state's numbers, favouring those along which the space is long. A grid
 * over all of them would give each state a cell of its own (Sánchez and Latombe, 2003).
 */
export function projections(space: Space, random: Random): () => Projection {
  const drawAnywhere = anywhereIn(space, random);
  const probes = Array.from({ length: PROBES }, () => drawAnywhere());
  const isWeighted = space.axes?.some(({ weight }) => weight > 0);
  const axes = Array.from({ length: space.size }, (_, index) => {
    const values = probes.map((state) => state[index]);
    const weight = isWeighted ? (space.axes?.[index].weight ?? 0) : 1;
    return { index, weight, length: weight * (Math.max(...values) - Math.min(...values)) };
  }).filter(({ length }) => length > 0);

  return () => {
    // The first to finish an exponential race are a weighted draw without replacement.
    const chosen = axes
      .map((axis) => ({ ...axis, time: -Math.log(1 - random()) / axis.length ** 2 }))
      .sort((a, b) => a.time - b.time)
      .slice(0, PROJECTED_AXES);
    const side = Math.max(...chosen.map(({ length }) => length)) / CELLS_ACROSS;
    const indices = chosen.map(({ index }) => index);
    const scales = chosen.map(({ weight }) => weight / side);
    const shifts = chosen.map(() => random());
    return (state) => {
      let cell = 0;
      for (let at = 0; at < indices.length; at++) {
        cell = (cell << 10) | (Math.floor(scales[at] * state[indices[at]] + shifts[at]) & 1023);
      }
      return cell;
    };
  };
}

/** Whether a structure that has just reached this size is due a fresh grid. Doubling keeps the cost linear. */
export function isDueNewGrid(size: number): boolean {
  return size >= 64 && (size & (size - 1)) === 0;
}

/** Nodes filed by cell, so that one in a sparse place can be picked in constant time. */
export class Grid {
  size = 0;
  private readonly cells = new Map<number, number[]>();
  private readonly occupied: number[][] = [];

  constructor(private readonly cellOf: Projection) {}

  add(node: number, state: State): void {
    const key = this.cellOf(state);
    let cell = this.cells.get(key);
    if (!cell) this.cells.set(key, (cell = []));
    if (cell.push(node) === 1) this.occupied.push(cell);
    this.size++;
  }

  remove(node: number, state: State): void {
    const cell = this.cells.get(this.cellOf(state));
    if (!cell) return;
    discard(cell, node);
    if (cell.length === 0) discard(this.occupied, cell);
    this.size--;
  }

  /** The nodes in the cell of a state. */
  around(state: State): readonly number[] {
    return this.cells.get(this.cellOf(state)) ?? [];
  }

  /** Any cell, and then any of its nodes. */
  pick(random: Random): number {
    const cell = this.occupied[randomIndex(random, this.occupied.length)];
    return cell[randomIndex(random, cell.length)];
  }
}

function discard<Item>(list: Item[], item: Item): void {
  list[list.lastIndexOf(item)] = list[list.length - 1];
  list.pop();
}
