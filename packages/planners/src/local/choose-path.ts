/** The path to drive is the quickest to the goal, then the safest of its class: Knepper and Mason, 2012, section 8.1. */
import { bodyClearance, type Floor, type Goal } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { CarPaths, Frame } from './car-paths.js';
import type { PathClass } from './classes.js';
import type { Guidance } from './guidance.js';

export interface Situation {
  readonly floor: Floor;
  readonly paths: CarPaths;
  readonly guidance: Guidance;
  readonly frame: Frame;
  readonly goal: Goal;
}

/** What safety may cost, in path lengths. A class can reach right round the car, so some limit must keep it on course. */
const DETOUR = 0.15;

/** Gives nothing if no survivor ends where the goal can be reached from. */
export function choosePath(situation: Situation, classes: readonly PathClass[]): number | undefined {
  const allowance = DETOUR * situation.paths.length;
  let quickest = Infinity;
  let rivals: { path: number; cost: number }[] = [];
  for (const { paths } of classes) {
    const before = quickest;
    const costed = paths.map((path) => {
      const cost = costOf(situation, path, quickest + allowance);
      quickest = Math.min(quickest, cost);
      return { path, cost };
    });
    if (quickest < before) rivals = costed.filter(({ cost }) => cost <= quickest + allowance);
  }

  let safest: number | undefined;
  let mostRoom = -Infinity;
  for (const { path } of rivals.sort((a, b) => a.cost - b.cost)) {
    const room = roomAlong(situation, path, mostRoom);
    if (room > mostRoom) [safest, mostRoom] = [path, room];
  }
  return safest;
}

/** The metres to the goal by way of a path, or `Infinity` if they are above `limit`. */
function costOf(situation: Situation, path: number, limit: number): number {
  const { paths, guidance, frame } = situation;
  const pieces = piecesToDrive(situation, path);
  const driven = (paths.length * pieces) / paths.pieces;
  const { x, y, theta } = paths.poseAt(frame, path, pieces);
  const onward = guidance.costFrom(x, y, limit - driven);
  if (onward === Infinity) return Infinity;

  // The grid knows nothing of heading. A path that ends facing the wrong way, or a wall, must pay for the turn.
  const look = Math.min(paths.turnRadius, onward);
  const ahead = guidance.costFrom(x + look * Math.cos(theta), y + look * Math.sin(theta), onward + look);
  return driven + onward + Math.max(0, Math.min(2 * look, ahead + look - onward));
}

/** A path that passes the goal counts as far as it gets nearer. */
function piecesToDrive({ paths, frame, goal }: Situation, path: number): number {
  if (norm(goal.x - frame.x, goal.y - frame.y) > paths.length) return paths.pieces;
  let nearest = paths.pieces;
  let least = 2 * paths.halfWidth;
  for (let pieces = 1; pieces <= paths.pieces; pieces++) {
    const { x, y } = paths.poseAt(frame, path, pieces);
    const miss = norm(goal.x - x, goal.y - y);
    if (miss < least) [nearest, least] = [pieces, miss];
  }
  return nearest;
}

/** The least clearance, until it is known to be no more than `toBeat`. The start is left out: all paths share it. */
function roomAlong({ floor, paths, frame }: Situation, path: number, toBeat: number): number {
  // More room than half the car's width is no safer.
  let room = paths.halfWidth;
  for (let pieces = paths.pieces; pieces >= paths.pieces / 4 && room > toBeat; pieces--) {
    room = Math.min(room, bodyClearance(floor, paths.body, paths.poseAt(frame, path, pieces), room));
  }
  return room;
}
