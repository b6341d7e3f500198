import { overlap, type Footprint } from '../../model/footprint.js';
import type { SafeIntervals } from '../../search/sipp.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import type { Reservation, Schedule } from '../adg/schedule.js';
import type { Entry } from './entries.js';
import type { Network } from './network.js';
import { NONE } from '../../graph/roadmap.js';

/** The seconds that it costs to count on a robot's moving on from its tail; `Infinity` if it will not. */
export type TailToll = (schedule: Schedule) => number;

export interface IntervalTerms {
  /** The searcher's own, which is ignored. */
  readonly schedule: Schedule;
  /** They are numbered as edges, after those of the roadmap. */
  readonly entries: readonly Entry[];
  /** The seconds that the robot keeps from others. */
  readonly headway: number;
  /** Without it, every tail is an obstacle for good. */
  readonly tailToll?: TailToll;
}

/** The safe intervals that the dependency graph leaves to one robot, on the true footprints. */
export class GraphIntervals implements SafeIntervals {
  private readonly near: Reservation[] = [];
  /** The tails that are near and can be passed for a toll. */
  private readonly tails: Reservation[] = [];

  constructor(
    private readonly graph: DependencyGraph,
    private readonly network: Network,
    private readonly terms: IntervalTerms,
  ) {}

  /** The next questions are about this floor, from a time on. */
  focus(footprint: Footprint, since: number): void {
    const { near, tails } = this;
    const { schedule, headway, tailToll } = this.terms;
    near.length = tails.length = 0;
    for (const other of this.graph.near(footprint, schedule, since - headway)) {
      const isPassable = tailToll && other.leave === Infinity && tailToll(other.schedule) < Infinity;
      (isPassable ? tails : near).push(other);
    }
  }

  footprintOf(edge: number): Footprint {
    const entry = edge - this.network.seconds.length;
    return entry < 0 ? this.network.footprintOf(edge) : this.terms.entries[entry].footprint;
  }

  departure(edge: number, earliest: number, duration: number): number {
    const { near } = this;
    const { headway } = this.terms;
    const swept = this.footprintOf(edge);
    let departure = earliest;
    for (let at = 0; at < near.length; at++) {
      const { heldFrom, leave, footprint } = near[at];
      if (leave + headway <= departure || heldFrom - headway >= departure + duration) continue;
      if (!overlap(swept, footprint)) continue;
      departure = leave + headway;
      at = -1;
    }
    return departure;
  }

  safeUntil(node: number, arrival: number): number {
    return this.firstComer(this.network.footprintAt(node), arrival) - this.terms.headway;
  }

  /** When another robot is first due on a footprint, from a time on. */
  firstComer(standing: Footprint, since: number): number {
    let first = Infinity;
    for (const { heldFrom, footprint } of this.near) {
      if (heldFrom >= since && heldFrom < first && overlap(standing, footprint)) first = heldFrom;
    }
    return first;
  }

  /** The first time from `earliest` at which a footprint is free for some seconds. */
  opening(standing: Footprint, earliest: number, seconds: number): number {
    const { headway } = this.terms;
    this.focus(standing, earliest);
    const visits = this.near.filter(({ footprint }) => overlap(standing, footprint));
    let opening = earliest;
    for (const { heldFrom, leave } of visits.sort((a, b) => a.enter - b.enter)) {
      if (opening + seconds <= heldFrom - headway) break;
      opening = Math.max(opening, leave + headway);
    }
    return opening;
  }

  /** The tolls of the tails that a robot meets on an edge which it ends at `arrival`, and not on the edge `before`. */
  tollOn(edge: number, before: number, arrival: number): number {
    let toll = 0;
    for (const { heldFrom, footprint, schedule } of this.tails) {
      if (heldFrom - this.terms.headway >= arrival || !overlap(this.footprintOf(edge), footprint)) continue;
      if (before === NONE || !overlap(this.footprintOf(before), footprint))
        toll += this.terms.tailToll?.(schedule) ?? 0;
    }
    return toll;
  }
}
