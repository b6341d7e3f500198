import type { Search } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import type { Frame } from './lattice-frame.js';
import type { Lattice } from './lattice.js';

/** Each landmark costs a search of the whole lattice, which only a large fleet repays. */
const LANDMARKS = { least: 3, most: 8, robotsForEach: 12 };
/** Finite, so that two nodes which a landmark cannot reach are a distance of 0 apart, and not NaN. */
export const UNREACHABLE = 1e9;

/**
 * Lower bounds on lattice distances, from the distances to a few far-flung nodes and the triangle
 * inequality. One set serves every robot, where a table for each would not fit in memory.
 * Goldberg and Harrelson, "Computing the shortest path: A* search meets graph theory", 2005.
 */
export class Landmarks {
  private constructor(
    private readonly lattice: Lattice,
    private readonly distances: readonly Float32Array[],
  ) {}

  /** Spreads landmarks over all that can be reached from `seedNode`. */
  static *choose(lattice: Lattice, seedNode: number, robots: number): Search<Landmarks> {
    const count = Math.min(LANDMARKS.most, Math.max(LANDMARKS.least, robots / LANDMARKS.robotsForEach));
    const distances: Float32Array[] = [];
    const toNearest = yield* distancesFrom(lattice, seedNode);
    while (distances.length < count) {
      let farthest = seedNode;
      for (let node = 0; node < toNearest.length; node++) {
        if (toNearest[node] < UNREACHABLE && toNearest[node] > toNearest[farthest]) farthest = node;
      }
      const table = yield* distancesFrom(lattice, farthest);
      distances.push(table);
      for (let node = 0; node < table.length; node++)
        toNearest[node] = Math.min(toNearest[node], table[node]);
    }
    return new Landmarks(lattice, distances);
  }

  /** Lower bounds on the distance to `goal`, from the landmarks whose bounds are tightest at `start`. */
  towards(goal: number, start: number): DistanceBound {
    const insight = (table: Float32Array): number => Math.abs(table[start] - table[goal]);
    const [first, second, third] = this.distances.toSorted((a, b) => insight(b) - insight(a));
    return new DistanceBound(this.lattice.frame, goal, first, second, third);
  }
}

export class DistanceBound {
  private readonly goalColumn: number;
  private readonly goalRow: number;

  constructor(
    private readonly frame: Frame,
    private readonly goal: number,
    private readonly first: Float32Array,
    private readonly second: Float32Array,
    private readonly third: Float32Array,
  ) {
    this.goalColumn = goal % frame.columns;
    this.goalRow = (goal / frame.columns) | 0;
  }

  from(node: number): number {
    const { goal, first, second, third } = this;
    const { columns, spacing } = this.frame;
    const row = (node / columns) | 0;
    const along = Math.abs(row - this.goalRow);
    const across = Math.abs(node - row * columns - this.goalColumn);
    return Math.max(
      spacing * (Math.max(along, across) + (Math.SQRT2 - 1) * Math.min(along, across)),
      Math.abs(first[node] - first[goal]),
      Math.abs(second[node] - second[goal]),
      Math.abs(third[node] - third[goal]),
    );
  }
}

function* distancesFrom(lattice: Lattice, source: number): Search<Float32Array> {
  const distance = new Float32Array(lattice.links.length).fill(UNREACHABLE);
  const open = new FlatQueue<number>();
  distance[source] = 0;
  open.push(source, 0);
  while (settleSome(lattice, open, distance)) yield { stage: 'measuring the floor' };
  return distance;
}

/** A slice of Dijkstra's algorithm. Says whether any is left. */
function settleSome({ links, nodeSteps, x, y }: Lattice, open: FlatQueue, distance: Float32Array): boolean {
  for (let settled = 0; settled < 20_000; settled++) {
    const queuedAt = open.peekValue();
    const node = open.pop();
    if (node === undefined) return false;
    if (queuedAt !== distance[node]) continue;
    for (let direction = 0; direction < 8; direction++) {
      if ((links[node] & (1 << direction)) === 0) continue;
      const next = node + nodeSteps[direction];
      const through = distance[node] + norm(x[next] - x[node], y[next] - y[node]);
      if (through * 1.000001 >= distance[next]) continue;
      distance[next] = through;
      open.push(next, distance[next]);
    }
  }
  return true;
}
