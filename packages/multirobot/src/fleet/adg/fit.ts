import type { Reservation } from './schedule.js';
import type { DependencyGraph } from './dependency-graph.js';
import type { Leg } from './leg.js';

/** How a robot counts time while it looks for gaps in the traffic. */
export interface Tempo {
  /** The seconds that it keeps from others. Above 0. */
  readonly headway: number;
  /** Scales that and every duration. Below 1 it squeezes into smaller gaps, and those behind will wait for it. */
  readonly pace: number;
}

/**
 * The earliest times at which a robot can enter some legs after `anchor`, and then stay in the last for good,
 * without sharing a moment with any reservation that overlaps them. Times that fit like this prove the new order
 * free of deadlock, since every robot then waits only for things that are due strictly earlier.
 */
export class Fitting {
  private readonly rivals: Reservation[][] = [];

  constructor(
    private readonly graph: DependencyGraph,
    readonly anchor: Reservation,
    readonly legs: readonly Leg[],
  ) {}

  /** The robot is at the end of `anchor` at `ready`. Undefined if it would have to be there when another is due. */
  enters(ready: number, { headway, pace }: Tempo): number[] | undefined {
    const { legs } = this;
    const gap = headway * pace;
    const mustLeaveBy = this.mustLeaveBy(gap);
    const enters = legs.map(() => ready);
    for (let at = 0; at < legs.length;) {
      if (enters[0] > mustLeaveBy) return undefined;
      const isLast = at === legs.length - 1;
      if (!isLast) enters[at + 1] = Math.max(enters[at + 1], enters[at] + pace * legs[at].duration);
      const clearAt = this.lastToLeave(at, enters[at] - gap, isLast ? Infinity : enters[at + 1] + gap);
      if (clearAt === Infinity) return undefined;
      if (clearAt === undefined) {
        at++;
      } else {
        // It waits in the leg before, which must then be free for longer.
        enters[at] = clearAt + 1.001 * gap;
        at = Math.max(0, at - 1);
      }
    }
    return enters;
  }

  private mustLeaveBy(gap: number): number {
    const { anchor } = this;
    let soonest = Infinity;
    for (const { enter, isGranted } of this.graph.across(anchor.leg.footprint, anchor.schedule)) {
      if (!isGranted && enter > anchor.heldFrom) soonest = Math.min(soonest, enter - gap);
    }
    return soonest;
  }

  private lastToLeave(at: number, from: number, until: number): number | undefined {
    this.rivals[at] ??= this.graph.across(this.legs[at].footprint, this.anchor.schedule);
    let latest: number | undefined;
    for (const { heldFrom, leave } of this.rivals[at]) {
      if (heldFrom < until && leave > from) latest = Math.max(latest ?? leave, leave);
    }
    return latest;
  }
}
