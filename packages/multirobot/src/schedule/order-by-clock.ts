import type { Search } from '@fleetweave/core';
import { visitBlockedSpans } from './blocked-spans.js';
import { PassageOrderBuilder, type PassageOrder } from './passage-order.js';
import type { Track } from './track.js';

/** Robots that pass a spot this many cells apart hardly ever come to wait for each other there. */
const FAR_APART = 16;

/** The order in which a schedule takes robots past each spot. A clock gives a moment in each cell of a track. */
export function* orderByClock(
  tracks: readonly Track[],
  clocks: readonly ArrayLike<number>[],
): Search<PassageOrder> {
  const order = new PassageOrderBuilder(tracks.map((track) => track.cellCount));
  const isLongGone = (leader: number, leaderCell: number, follower: number, cell: number): boolean =>
    leaderCell < tracks[leader].cellCount - 1 &&
    clocks[leader][Math.min(leaderCell + FAR_APART, tracks[leader].cellCount - 1)] <
      clocks[follower][Math.max(0, cell - FAR_APART)];

  yield* visitBlockedSpans(
    tracks,
    (a, cell, b, first, last) => {
      let firstLater = first;
      while (firstLater <= last && clocks[b][firstLater] < clocks[a][cell]) firstLater++;
      if (firstLater > first) order.add(a, cell, b, firstLater - 1);
      if (firstLater <= last) order.add(b, firstLater, a, cell);
    },
    // For robots that pass far apart in time, one cautious rule saves testing every pair of cells.
    (a, chunk, b, first, last) => {
      if (isLongGone(b, last, a, chunk.first)) order.add(a, chunk.first, b, last);
      else if (isLongGone(a, chunk.end - 1, b, first)) order.add(b, first, a, chunk.end - 1);
      else return false;
      return true;
    },
  );
  return order.finish();
}
