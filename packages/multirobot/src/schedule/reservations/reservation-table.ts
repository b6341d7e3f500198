import type { Bounds } from '@fleetweave/core';
import { Tiling } from '@fleetweave/core/internal';
import { capsuleOverlapsCell, cellsOverlap } from '../cell-overlap.js';
import { INSTANT } from '../speed-profile.js';
import type { TimedRoute } from '../timed-route.js';
import type { Chunk, Track } from '../track.js';
import type { Capsule } from '../../model/footprint.js';

const MOST_TILES = 100_000;

/** One robot's time in one chunk of its track. */
interface Stay {
  readonly robot: number;
  readonly route: TimedRoute;
  readonly chunk: Chunk;
}

/** The stays that touch one square of the floor. */
interface Tile {
  readonly stays: Stay[];
  /** When each begins and ends. Most are at the wrong time, and are dismissed without being fetched. */
  readonly spans: number[];
}

/** `robot` is in the way until `until`, which is `Infinity` if it has parked. */
export interface Conflict {
  readonly robot: number;
  readonly until: number;
}

/** Who holds which floor when. Answers never depend on the order in which routes were entered. */
export class ReservationTable {
  private readonly tiling: Tiling;
  private readonly tiles: (Tile | undefined)[];
  private readonly found: Stay[] = [];

  constructor(bounds: Bounds, typicalRadius: number) {
    this.tiling = Tiling.withAbout(bounds, MOST_TILES, 5 * typicalRadius);
    this.tiles = new Array<Tile | undefined>(this.tiling.count);
  }

  add(robot: number, route: TimedRoute): void {
    const { time } = route;
    for (const chunk of route.track.chunks) {
      const stay = { robot, route, chunk };
      this.forEachTile(chunk, ({ stays, spans }) => {
        stays.push(stay);
        spans.push(time[chunk.first], time[chunk.end]);
      });
    }
  }

  remove(robot: number, { track, time }: TimedRoute): void {
    for (const chunk of track.chunks) {
      this.forEachTile(chunk, ({ stays, spans }) => {
        const last = stays.length - 1;
        let at = last;
        while (
          at >= 0 &&
          (spans[2 * at] !== time[chunk.first] || stays[at].robot !== robot || stays[at].chunk !== chunk)
        )
          at--;
        if (at < 0) return;
        stays[at] = stays[last];
        spans[2 * at] = spans[2 * last];
        spans[2 * at + 1] = spans[2 * last + 1];
        stays.pop();
        spans.pop();
        spans.pop();
      });
    }
  }

  /** Whether nobody comes near a chunk between two times. If so, none of its cells has a conflict then. */
  isDeserted({ minX, minY, maxX, maxY }: Chunk, from: number, until: number): boolean {
    return this.gather(minX, minY, maxX, maxY, 0, from, until) === 0;
  }

  /** Of those who would touch a robot that holds `cell` from `from` to `until`, the one who clears it last. */
  conflictIn(track: Track, cell: number, from: number, until: number, ignored = -1): Conflict | undefined {
    const { x, y, radius } = track;
    const count = this.gather(x[cell], y[cell], x[cell + 1], y[cell + 1], radius[cell], from, until);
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
    const { ax, ay, bx, by, radius } = capsule;
    const count = this.gather(ax, ay, bx, by, radius, from, until);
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
    const { x, y, radius } = track;
    const count = this.gather(x[cell], y[cell], x[cell + 1], y[cell + 1], radius[cell], 0, Infinity);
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

  /** Fills `found` with the stays near a capsule in space and time. Gives their count. */
  private gather(
    ax: number,
    ay: number,
    bx: number,
    by: number,
    radius: number,
    from: number,
    until: number,
  ): number {
    const { tiling, tiles, found } = this;
    const minX = Math.min(ax, bx) - radius;
    const maxX = Math.max(ax, bx) + radius;
    const minY = Math.min(ay, by) - radius;
    const maxY = Math.max(ay, by) + radius;
    const firstColumn = tiling.columnAt(minX);
    const lastColumn = tiling.columnAt(maxX);
    const firstRow = tiling.rowAt(minY);
    const lastRow = tiling.rowAt(maxY);
    let count = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const tile = tiles[row * tiling.columns + column];
        if (!tile) continue;
        const { stays, spans } = tile;
        for (let at = 0; at < spans.length; at += 2) {
          if (spans[at] > until || spans[at + 1] < from) continue;
          const stay = stays[at >> 1];
          const { chunk } = stay;
          if (chunk.minX > maxX || chunk.maxX < minX || chunk.minY > maxY || chunk.maxY < minY) continue;
          // A stay lies in several tiles, and counts only in the first that the search shares with it.
          const isFirst =
            (column === firstColumn || column === tiling.columnAt(chunk.minX)) &&
            (row === firstRow || row === tiling.rowAt(chunk.minY));
          if (isFirst) found[count++] = stay;
        }
      }
    }
    return count;
  }

  private forEachTile({ minX, minY, maxX, maxY }: Chunk, visit: (tile: Tile) => void): void {
    const { tiling, tiles } = this;
    for (let row = tiling.rowAt(minY); row <= tiling.rowAt(maxY); row++) {
      for (let column = tiling.columnAt(minX); column <= tiling.columnAt(maxX); column++) {
        visit((tiles[row * tiling.columns + column] ??= { stays: [], spans: [] }));
      }
    }
  }
}
