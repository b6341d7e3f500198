import FlatQueue from 'flatqueue';
import type { BodyRoadmap } from '../../graph/body-roadmap.js';
import { reachesMainFloor } from '../../graph/components.js';
import { distancesTo, type Distances } from '../../graph/distances.js';
import type { Roadmap } from '../../graph/roadmap.js';

/**
 * Seconds added to a way out of an obstruction, so that it is taken only where no other is. It is bad to come out in
 * a pocket that has a station but is cut off from the floor, and worse to drive in deeper.
 */
export const EXIT_TOLL = { pocket: 1e4, deeper: 1e5 };
/** A way out may be longer than the shortest by this share of each edge. */
const EXIT_PLAY = 0.5;

export interface EdgeRules {
  readonly roadmap: BodyRoadmap;
  readonly seconds: Float32Array;
  /** The nodes of all stations. */
  readonly stations: readonly number[];
  readonly isForwardOnly: boolean;
  /** The edges that touch an obstruction or lie on a closed lane, and those of them that enter such a lane. */
  readonly touching: ReadonlySet<number>;
  readonly barred: ReadonlySet<number>;
  isInside(node: number): boolean;
  /** Whether an edge takes the robot's reference point from outside an obstruction into it. */
  leadsDeeper(edge: number): boolean;
}

/**
 * The edges that robots may take for now. None leads into an obstruction. From inside one, only the shortest ways
 * out are open. For a forward-only robot, none leads into a trap: a node from which it could not get back.
 */
export class OpenEdges {
  /** The roadmap with seconds for lengths, and `Infinity` for the edges that are closed. */
  readonly timed: Required<Roadmap>;
  private readonly exitCosts = new Map<number, number>();
  private mainFloor: Uint8Array | undefined;
  private toStations: Distances | undefined;
  /** The same without the ways out of obstructions, and with the ways into traps. */
  private readonly outside: Required<Roadmap>;

  constructor(private readonly rules: EdgeRules) {
    const { roadmap, seconds, touching, barred } = rules;
    const { first, sources, targets } = roadmap;
    const lengths = seconds.slice();
    for (const edge of touching) lengths[edge] = Infinity;
    this.outside = { first, targets, lengths: lengths.slice() };
    this.timed = { first, targets, lengths };
    if (rules.isForwardOnly) {
      for (const [edge, from] of sources.entries())
        if (this.isTrap(targets[edge]) && !this.isTrap(from)) lengths[edge] = Infinity;
    }
    this.openExits([...touching].filter((edge) => !barred.has(edge) && rules.isInside(sources[edge])));
  }

  isTrap(node: number): boolean {
    return this.rules.isForwardOnly && !this.isOnFloor(node);
  }

  /** The seconds, with tolls, from a node until the robot is out of all obstructions and can go on working. */
  exitCost(node: number): number {
    const known = this.exitCosts.get(node);
    if (known !== undefined || this.rules.isInside(node)) return known ?? Infinity;
    if (this.isOnFloor(node)) return 0;
    this.toStations ??= distancesTo(this.outside, this.rules.stations);
    return this.toStations.from(node) < Infinity ? EXIT_TOLL.pocket : Infinity;
  }

  private isOnFloor(node: number): boolean {
    return (this.mainFloor ??= reachesMainFloor(this.outside))[node] === 1;
  }

  /** Dijkstra's search backwards, over the edges that begin inside an obstruction. */
  private openExits(edges: readonly number[]): void {
    const { exitCosts, rules } = this;
    const { sources, targets } = rules.roadmap;
    const costOf = (edge: number): number =>
      rules.seconds[edge] + (rules.leadsDeeper(edge) ? EXIT_TOLL.deeper : 0) + this.exitCost(targets[edge]);
    const into = new Map<number, number[]>();
    const open = new FlatQueue<number>();
    for (const edge of edges) {
      into.set(targets[edge], [...(into.get(targets[edge]) ?? []), edge]);
      if (costOf(edge) < Infinity) open.push(edge, costOf(edge));
    }
    for (let edge = open.pop(); edge !== undefined; edge = open.pop()) {
      if (exitCosts.has(sources[edge])) continue;
      exitCosts.set(sources[edge], costOf(edge));
      for (const before of into.get(sources[edge]) ?? []) open.push(before, costOf(before));
    }
    for (const edge of edges) {
      if (costOf(edge) - EXIT_PLAY * rules.seconds[edge] < this.exitCost(sources[edge]))
        this.timed.lengths[edge] = rules.seconds[edge];
    }
  }
}
