import type { Search } from '@fleetweave/core';
import type { Crowd } from '../pushing/crowd.js';
import type { Move } from '../pushing/journal.js';

const MOVES_BETWEEN_YIELDS = 3000;
/** Dropping one robot's excursion may make another's needless, but after a few passes little is left to gain. */
const MOST_PASSES = 12;

/** Drops the moves by which a robot leaves a node and comes back, if it would have been in nobody's way there. */
export function* pruneExcursions(crowd: Crowd, moves: readonly Move[]): Search<Move[]> {
  const isDropped = new Uint8Array(moves.length);
  const timesOf = crowd.roadmaps.map((): number[] => []);
  const timesByTile = new Map<number, number[]>();
  for (const [time, { robot, edge }] of moves.entries()) {
    if (time % MOVES_BETWEEN_YIELDS === 0) yield { stage: 'pruning' };
    timesOf[robot].push(time);
    for (const tile of crowd.tilesNear(robot, edge)) {
      const times = timesByTile.get(tile);
      if (times) times.push(time);
      else timesByTile.set(tile, [time]);
    }
  }

  const couldStand = (robot: number, node: number, from: number, until: number): boolean => {
    const times = timesByTile.get(crowd.tileAt(robot, node)) ?? [];
    for (let at = firstAfter(times, from); at < times.length && times[at] < until; at++) {
      const { robot: other, edge } = moves[times[at]];
      if (other !== robot && !isDropped[times[at]] && crowd.blocks(other, edge, robot, node)) return false;
    }
    return true;
  };

  /** Returns whether the robot still comes back anywhere. */
  const prune = (robot: number): boolean => {
    const { sources, targets } = crowd.roadmaps[robot];
    const kept: number[] = [];
    const departures = new Map<number, number[]>();
    let stillReturns = false;
    for (const time of timesOf[robot]) {
      const { edge } = moves[time];
      departures.set(sources[edge], [...(departures.get(sources[edge]) ?? []).slice(-3), time]);
      kept.push(time);
      const earlier = departures.get(targets[edge])?.findLast((departure) => !isDropped[departure]);
      if (earlier === undefined) continue;
      if (!couldStand(robot, targets[edge], earlier, time)) stillReturns = true;
      else for (const dropped of kept.splice(kept.lastIndexOf(earlier))) isDropped[dropped] = 1;
    }
    timesOf[robot] = kept;
    return stillReturns;
  };

  let wanderers = [...timesOf.keys()];
  for (let pass = 0, left = moves.length, work = 0; pass < MOST_PASSES; pass++) {
    const stillWandering: number[] = [];
    for (const robot of wanderers) {
      if (prune(robot)) stillWandering.push(robot);
      work += timesOf[robot].length;
      if (work < MOVES_BETWEEN_YIELDS) continue;
      work = 0;
      yield { stage: 'pruning' };
    }
    wanderers = stillWandering;
    const before = left;
    left = timesOf.reduce((sum, times) => sum + times.length, 0);
    if (left === before) break;
  }
  return moves.filter((_, time) => !isDropped[time]);
}

function firstAfter(rising: readonly number[], value: number): number {
  let low = 0;
  for (let high = rising.length; low < high;) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
