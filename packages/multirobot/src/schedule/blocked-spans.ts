import type { Search } from '@fleetweave/core';
import Flatbush from 'flatbush';
import { cellsOverlap } from './cell-overlap.js';
import type { Chunk, Track } from './track.js';

/** One column of a coordination diagram: `cell` of robot `a` overlaps cells `first` to `last` of robot `b`. */
export type SpanVisitor = (a: number, cell: number, b: number, first: number, last: number) => void;

interface OwnedChunk {
  readonly robot: number;
  readonly chunk: Chunk;
}

/** Offered a chunk of `a` and the cells of `b` near it, before any is tested. True means that it has dealt with them. */
export type ChunkVisitor = (a: number, chunk: Chunk, b: number, first: number, last: number) => boolean;

/** Visits everything that is blocked in every pair's coordination diagram, with `a < b` and `a` rising. */
export function* visitBlockedSpans(
  tracks: readonly Track[],
  visit: SpanVisitor,
  settles?: ChunkVisitor,
): Search<void> {
  if (tracks.length < 2) return;
  const owned: OwnedChunk[] = tracks.flatMap(({ chunks }, robot) =>
    chunks.map((chunk) => ({ robot, chunk })),
  );
  const boxes = new Flatbush(owned.length);
  for (const { chunk } of owned) boxes.add(chunk.minX, chunk.minY, chunk.maxX, chunk.maxY);
  boxes.finish();

  for (let at = 0, firstOfNextRobot = 0; at < owned.length; at++) {
    const { robot, chunk } = owned[at];
    if (chunk.first === 0) firstOfNextRobot += tracks[robot].chunks.length;
    const found = boxes.search(
      chunk.minX,
      chunk.minY,
      chunk.maxX,
      chunk.maxY,
      (other) => other >= firstOfNextRobot,
    );
    const near = new Int32Array(found).sort();
    for (let next = 0; next < near.length;) {
      // Consecutive chunks of one robot are scanned as one, so that a span is not cut at their seams.
      const { robot: other, chunk: head } = owned[near[next]];
      let end = head.end;
      while (
        ++next < near.length &&
        owned[near[next]].robot === other &&
        owned[near[next]].chunk.first === end
      ) {
        end = owned[near[next]].chunk.end;
      }
      if (settles?.(robot, chunk, other, head.first, end - 1)) continue;
      for (let cell = chunk.first; cell < chunk.end; cell++) {
        visitColumn(tracks, robot, cell, other, head.first, end, visit);
      }
    }
    if (at % 64 === 0) yield { stage: 'finding where routes meet', done: at, total: owned.length };
  }
}

function visitColumn(
  tracks: readonly Track[],
  a: number,
  cell: number,
  b: number,
  from: number,
  end: number,
  visit: SpanVisitor,
): void {
  let first = -1;
  for (let other = from; other <= end; other++) {
    if (other < end && cellsOverlap(tracks[a], cell, tracks[b], other)) {
      if (first < 0) first = other;
    } else if (first >= 0) {
      visit(a, cell, b, first, other - 1);
      first = -1;
    }
  }
}
