import type { Floor, Search } from '@fleetweave/core';
import { destinationOf, norm } from '@fleetweave/core/internal';
import type { Instance } from '../../model/strategy.js';
import type { Track } from '../../schedule/track.js';

/** A robot joins a batch if it goes against it for at most this share of the way that it goes with it. */
const TOLERATED_CONTRAFLOW = 0.3;
/** Batches pay only where at least so many robots, and such a share of the fleet, must wait for the first. */
const LEAST_HELD_BACK = { robots: 6, share: 0.2 };
/** Two robots pass where one can move this many half radii sideways. */
const ROOM_TO_PASS = 4;
/** In radii: a wall further away than this is not looked for. */
const FAR_FROM_WALLS = 5;

/** A spot on a route where nobody could pass the robot. */
interface NarrowSpot {
  /** Names the square of floor that it is in. */
  readonly square: number;
  /** The direction of travel, of length 1. */
  readonly dx: number;
  readonly dy: number;
}

/**
 * Splits a fleet into batches, each of which takes every door and single lane in one direction. Planned batch
 * by batch, robots follow one another through, and a lane is emptied once a batch instead of once a robot.
 * Undefined if too few robots meet head on for that to matter.
 */
export function* doorBatches(instance: Instance, tracks: readonly Track[]): Search<number[][] | undefined> {
  const side = 2 * Math.max(...instance.bodies.map((body) => body.outerRadius));
  const narrows: NarrowSpot[][] = [];
  for (const track of tracks) {
    narrows.push(narrowsOn(track, instance.floorFor(track.robot), side));
    yield { stage: 'finding doors' };
  }
  const batches: number[][] = [];
  // The robots that use single lanes most choose their directions.
  let waiting = [...tracks.keys()].sort((a, b) => narrows[b].length - narrows[a].length);
  while (waiting.length > 0) {
    const directions = new Map<number, readonly [number, number]>();
    const batch = new Set(waiting.filter((robot) => join(directions, narrows[robot])));
    batches.push([...batch]);
    waiting = waiting.filter((robot) => !batch.has(robot));
  }
  const heldBack = batches.slice(1).flat().length;
  return heldBack >= Math.max(LEAST_HELD_BACK.robots, LEAST_HELD_BACK.share * tracks.length)
    ? batches
    : undefined;
}

/** For each robot, how many tracks run over its goal. The deeper a goal lies in a dead end, the fewer. */
export function crossingsOfGoals(tracks: readonly Track[]): number[] {
  return tracks.map(({ robot, body }) => {
    const goal = destinationOf(robot);
    const reach = body.outerRadius;
    const crosses = ({ chunks, x, y, radius }: Track): boolean =>
      chunks.some(({ first, end, minX, minY, maxX, maxY }) => {
        if (Math.max(minX - goal.x, goal.x - maxX, minY - goal.y, goal.y - maxY) > reach) return false;
        for (let cell = first; cell < end; cell++)
          if (norm(x[cell] - goal.x, y[cell] - goal.y) < reach + radius[cell]) return true;
        return false;
      });
    return tracks.filter(crosses).length;
  });
}

/** Adds a route to the directions of a batch, unless it goes against them. Says whether it did. */
function join(directions: Map<number, readonly [number, number]>, route: readonly NarrowSpot[]): boolean {
  let [along, against] = [0, 0];
  for (const { square, dx, dy } of route) {
    const direction = directions.get(square);
    if (!direction) continue;
    if (direction[0] * dx + direction[1] * dy < 0) against++;
    else along++;
  }
  if (against > TOLERATED_CONTRAFLOW * along) return false;
  for (const { square, dx, dy } of route) {
    const [x, y] = directions.get(square) ?? [0, 0];
    directions.set(square, [x + dx, y + dy]);
  }
  return true;
}

function narrowsOn({ x, y, distance, cellCount, body }: Track, floor: Floor, side: number): NarrowSpot[] {
  const radius = body.outerRadius;
  const [left, bottom, right] = floor.bounds;
  const columns = Math.ceil((right - left) / side) + 1;
  const narrows: NarrowSpot[] = [];
  for (let cell = 0, due = 0; cell < cellCount; cell++) {
    const length = norm(x[cell + 1] - x[cell], y[cell + 1] - y[cell]);
    if (length === 0 || distance[cell] < due) continue;
    // With a radius to spare on both sides there is room to pass, and most of an open floor has far more.
    const spare = floor.clearance(x[cell], y[cell], FAR_FROM_WALLS * radius) - 2 * radius;
    due = distance[cell] + Math.max(radius, spare);
    if (spare >= 0) continue;
    const [dx, dy] = [(x[cell + 1] - x[cell]) / length, (y[cell + 1] - y[cell]) / length];
    let room = 0;
    for (const step of [radius / 2, -radius / 2]) {
      for (let steps = 1; room < ROOM_TO_PASS; steps++, room++) {
        const [atX, atY] = [x[cell] - steps * step * dy, y[cell] + steps * step * dx];
        // A little slimmer, since a taut route grazes the walls.
        if (!floor.isCapsuleFree(atX, atY, atX, atY, 0.95 * radius)) break;
      }
    }
    const square = Math.floor((y[cell] - bottom) / side) * columns + Math.floor((x[cell] - left) / side);
    if (room < ROOM_TO_PASS) narrows.push({ square, dx, dy });
  }
  return narrows;
}
