import type { Bounds, Search } from '@fleetweave/core';
import { pointSegmentDistanceSquared, Tiling } from '@fleetweave/core/internal';
import { ALLOWED } from './allowances.js';
import { BoxPairs } from './box-pairs.js';
import { firstOverlap } from './contact.js';
import type { Segment } from './segment.js';
import { reachOf } from './outline.js';
import { TimeWindow, type Mover } from './time-window.js';
import type { Moment } from './violation.js';

export interface Collision extends Moment {
  readonly robots: readonly [string, string];
}

const ROBOTS_IN_A_SLICE = 2048;

/**
 * The first overlap of each pair of robots, for up to `limit` pairs. Time is cut into windows in which a
 * robot gets a few body lengths, and only robots whose boxes meet in a window are compared.
 */
export function* findCollisions(
  movers: readonly Mover[],
  bounds: Bounds,
  limit: number,
): Search<Collision[]> {
  if (movers.length < 2) return [];
  const horizon = movers.reduce(
    (end, { trajectory, from = 0 }) => Math.max(end, from, trajectory[trajectory.length - 1].t),
    0,
  );
  const meanReach = movers.reduce((sum, { body }) => sum + reachOf(body), 0) / movers.length;
  const tiling = Tiling.withAbout(bounds, 64 * movers.length, 6 * meanReach);
  const window = new TimeWindow(movers, tiling.side);
  const pairs = new BoxPairs(tiling, window.boxes);
  const collisions = new Map<number, Collision>();

  const meet = (a: number, b: number): void => {
    // Two that stand all through a window were compared at the end of the one before, if both were there.
    const since = Math.max(movers[a].from ?? 0, movers[b].from ?? 0);
    if (window.from > since && !window.isMoving[a] && !window.isMoving[b]) return;
    const pair = a * movers.length + b;
    if (collisions.size >= limit || (collisions.size > 0 && collisions.has(pair))) return;
    const collision = firstCollision(window, movers, a, b);
    if (collision) collisions.set(pair, collision);
  };

  let sinceYield = 0;
  do {
    window.advance(horizon);
    pairs.clear();
    for (let robot = 0; robot < movers.length && collisions.size < limit; robot++) {
      pairs.add(robot, meet);
      if (++sinceYield % ROBOTS_IN_A_SLICE === 0) yield { stage: 'verifying' };
    }
  } while (window.to < horizon && collisions.size < limit);
  return [...collisions.values()];
}

function firstCollision(
  window: TimeWindow,
  movers: readonly Mover[],
  a: number,
  b: number,
): Collision | undefined {
  const { segments, firstSegment } = window;
  const bodyA = movers[a].body;
  const bodyB = movers[b].body;
  const room = reachOf(bodyA) + reachOf(bodyB) - ALLOWED.overlap;
  const since = Math.max(window.from, movers[a].from ?? 0, movers[b].from ?? 0);
  const until = Math.min(movers[a].until ?? Infinity, movers[b].until ?? Infinity);
  if (since > window.to || since >= until) return undefined;
  const end = Math.min(window.to, until);
  let atA = firstSegment[a];
  let atB = firstSegment[b];
  while (segments[atA].endTime < since) atA++;
  while (segments[atB].endTime < since) atB++;
  for (let from = since; ;) {
    const legA = segments[atA];
    const legB = segments[atB];
    const to = Math.min(legA.endTime, legB.endTime, end);
    const t = mayComeWithin(room, legA, legB, from, to)
      ? firstOverlap(legA, bodyA, legB, bodyB, from, to)
      : undefined;
    if (t !== undefined) {
      legA.moveTo(t);
      legB.moveTo(t);
      return { robots: [movers[a].id, movers[b].id], t, x: (legA.x + legB.x) / 2, y: (legA.y + legB.y) / 2 };
    }
    if (to === end) return undefined;
    if (legA.endTime === to) atA++;
    if (legB.endTime === to) atB++;
    from = to;
  }
}

/** A quick test on the reference points alone, which settles nearly every pair. */
function mayComeWithin(distance: number, a: Segment, b: Segment, from: number, to: number): boolean {
  a.moveTo(from);
  b.moveTo(from);
  const x = a.x - b.x;
  const y = a.y - b.y;
  a.moveTo(to);
  b.moveTo(to);
  const stray = (a.swerve(to - from) + b.swerve(to - from)) / 8;
  return pointSegmentDistanceSquared(0, 0, x, y, a.x - b.x, a.y - b.y) < (distance + stray) ** 2;
}
