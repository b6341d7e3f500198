import type { Bounds } from '@fleetweave/core';
import { capsuleOverlapsCell, cellsOverlap } from '../cell-overlap.js';
import { INSTANT } from '../speed-profile.js';
import type { TimedRoute } from '../timed-route.js';
import type { Chunk, Track } from '../track.js';
import type { Capsule } from '../../model/footprint.js';
import { boxAround, TileIndex } from '../../model/tile-index.js';

/** One robot's time in one chunk of its track. */
interface Stay {
  readonly robot: number;
  readonly route: TimedRoute;
  readonly chunk: Chunk;
}

/** `robot` is in the way until `until`, which is `Infinity` if it has parked. */
export interface Conflict {
  readonly robot: number;
  readonly until: number;
}

/** Who holds which floor when. Answers never depend on the order in which routes were entered. */
export class ReservationTable {
  private readonly index: TileIndex<Stay>;
  private readonly stays = new Map<number, readonly Stay[]>();
  private readonly found: Stay[] = [];

  constructor(bounds: Bounds, typicalRadius: number) {
    this.index = new TileIndex(bounds, 5 * typicalRadius);
  }

  /** Replaces a robot's route or, given none, takes the robot off the floor. */
  set(robot: number, route: TimedRoute | undefined): void {
    const { index } = this;
    for (const stay of this.stays.get(robot) ?? []) index.remove(stay, stay.chunk);
    const stays = route?.track.chunks.map((chunk) => ({ robot, route, chunk })) ?? [];
    for (const stay of stays) {
      const { chunk, route } = stay;
      index.add(stay, chunk, route.time[chunk.first], route.time[chunk.end]);
    }
    this.stays.set(robot, stays);
  }

  /** Whether nobody comes near a chunk between two times. If so, none of its cells has a conflict then. */
  isDeserted(chunk: Chunk, from: number, until: number): boolean {
    return this.index.gather(chunk, from, until, this.found) === 0;
  }

  /** Of those who would touch a robot that holds `cell` from `from` to `until`, the one who clears it last. */
  conflictIn(track: Track, cell: number, from: number, until: number, ignored = -1): Conflict | undefined {
    const count = this.gatherAt(track, cell, from, until);
    let conflict: Conflict | undefined;
    for (let at = 0; at < count; at++) {
      const { robot, route, chunk } = this.found[at];
      if (robot === ignored) continue;
      const { time } = route;
      for (let other = chunk.first; other < chunk.end && time[other] < until - INSTANT; other++) {
        if (time[other + 1] <= from + INSTANT || !cellsOverlap(track, cell, route.track, other)) continue;
        while (other + 1 < route.track.cellCount && cellsOverlap(track, cell, route.track, other + 1))
          other++;
        const clearsAt = time[other + 1];
        if (
          !conflict ||
          clearsAt > conflict.until ||
          (clearsAt === conflict.until && robot < conflict.robot)
        ) {
          conflict = { robot, until: clearsAt };
        }
      }
    }
    return conflict;
  }

  /** Whether anyone touches a capsule between two times, in a cell that `matters`. */
  isTouched(
    capsule: Capsule,
    from: number,
    until: number,
    matters?: (route: TimedRoute, cell: number) => boolean,
  ): boolean {
    const count = this.index.gather(boxAround(capsule), from, until, this.found);
    for (let at = 0; at < count; at++) {
      const { route, chunk } = this.found[at];
      for (let cell = chunk.first; cell < chunk.end && route.time[cell] < until; cell++) {
        if (route.time[cell + 1] <= from || !capsuleOverlapsCell(capsule, route.track, cell)) continue;
        if (matters?.(route, cell) ?? true) return true;
      }
    }
    return false;
  }

  /** When somebody first comes to where a track has this cell, and when the last has gone. */
  busySpan(track: Track, cell: number): { readonly from: number; readonly until: number } {
    const count = this.gatherAt(track, cell, 0, Infinity);
    const span = { from: Infinity, until: 0 };
    for (let at = 0; at < count; at++) {
      const { route, chunk } = this.found[at];
      for (let other = chunk.first; other < chunk.end; other++) {
        if (!cellsOverlap(track, cell, route.track, other)) continue;
        span.from = Math.min(span.from, route.time[other]);
        span.until = Math.max(span.until, route.time[other + 1]);
      }
    }
    return span;
  }

  /** Fills `found` with the stays near a cell between two times. Gives their count. */
  private gatherAt({ x, y, radius }: Track, cell: number, from: number, until: number): number {
    const box = boxAround({
      ax: x[cell],
      ay: y[cell],
      bx: x[cell + 1],
      by: y[cell + 1],
      radius: radius[cell],
    });
    return this.index.gather(box, from, until, this.found);
  }
}
