import { describe, expect, it } from 'vitest';
import type { Track } from '../../replay/replay.js';
import { trackOf } from '../../testing/tracks.js';
import { choosePair, partnerOf, type Scene } from './choose-pair.js';

const sceneOf = (...tracks: Track[]): Scene => ({ tracks });

/** Drives along y, having waited so many seconds for each of some others. */
function inLane(id: string, y: number, seconds: Record<string, number> = {}): Track {
  const waits = Object.entries(seconds).map(([other, to]) => ({ for: other, from: 0, to, x: 0, y }));
  return trackOf(
    id,
    [
      [0, 0, y],
      [9, 9, y],
    ],
    { waits },
  );
}

describe('the pair for a coordination diagram', () => {
  it('is the robot that waits longest in any plan, and the one it waits for most', () => {
    const calm = sceneOf(inLane('a', 0, { b: 1 }), inLane('b', 2), inLane('c', 4));
    const busy = sceneOf(inLane('a', 0), inLane('b', 2), inLane('c', 4, { a: 3, b: 1 }));
    expect(choosePair([calm, busy])).toEqual([2, 0]);
  });

  it('joins a robot to one that waits for it', () => {
    expect(partnerOf([sceneOf(inLane('a', 0), inLane('b', 2), inLane('c', 8, { a: 1 }))], 0)).toBe(2);
  });

  it('is two that pass closely, if nobody waits', () => {
    expect(choosePair([sceneOf(inLane('a', 0), inLane('b', 8), inLane('c', 2))])).toEqual([0, 2]);
  });
});
