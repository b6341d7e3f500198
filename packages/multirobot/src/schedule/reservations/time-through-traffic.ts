import { INSTANT, SpeedProfile } from '../speed-profile.js';
import { finishProfile, type TimedRoute } from '../timed-route.js';
import { CELLS_IN_A_CHUNK, type Track } from '../track.js';
import type { Conflict, ReservationTable } from './reservation-table.js';

/** The robot that makes a route impossible, by parking on it or driving over its start, or makes it too slow. */
export interface Blocked {
  readonly blocker: number;
  readonly cell: number;
  /** All that it tried to wait for, in the order in which it met them. */
  readonly leaders?: readonly number[];
}

/**
 * The earliest way along a fixed track through the safe intervals that others leave, at the robot's true
 * speed, acceleration and turning. After Phillips and Likhachev, "SIPP: Safe interval path planning for
 * dynamic environments", 2011. Along one track there is nothing to choose: the robot takes the first
 * interval of each cell, and when it would be caught there it takes the next, braking earlier as it must.
 */
export function timeThroughTraffic(
  track: Track,
  reservations: ReservationTable,
  costBound = Infinity,
  holdBack?: Conflict,
): TimedRoute | Blocked {
  const { cellCount, distance, robot } = track;
  const profile = new SpeedProfile(track);
  const { time } = profile;
  const opensAt = new Float64Array(cellCount);
  const openedBy = new Int32Array(cellCount);
  const leaders: number[] = [];
  if (holdBack) [opensAt[1], openedBy[1]] = [holdBack.until, holdBack.robot];

  for (let cell = 0, farthest = 0; cell < cellCount;) {
    // On ground that no wait has touched yet, most chunks are passed with nobody near.
    if (cell > farthest && cell > 1 && cell % CELLS_IN_A_CHUNK === 0 && profile.reached === cell) {
      const chunk = track.chunks[cell / CELLS_IN_A_CHUNK];
      profile.extendTo(Math.min(chunk.end, cellCount - 1));
      if (reservations.isDeserted(chunk, time[cell], time[chunk.end])) {
        cell = chunk.end;
        continue;
      }
      profile.rewindTo(cell);
    }
    farthest = Math.max(farthest, cell);
    if (profile.reached <= cell && cell + 1 < cellCount) {
      const next = profile.reached + 1;
      profile.extendTo(next);
      if (time[next] < opensAt[next])
        cell = Math.min(cell, profile.delayUntil(opensAt[next], openedBy[next]));
      continue;
    }
    // A joint that is passed without stopping holds nothing that its neighbours do not.
    const isPassed = cell > 0 && time[cell + 1] - time[cell] < INSTANT;
    const conflict = isPassed ? undefined : reservations.conflictIn(track, cell, time[cell], time[cell + 1]);
    if (!conflict) {
      cell++;
      continue;
    }
    const earliestArrival = conflict.until + (distance[cellCount] - distance[cell]) / robot.maxSpeed;
    if (cell === 0 || earliestArrival >= costBound) return { blocker: conflict.robot, cell, leaders };
    if (!leaders.includes(conflict.robot)) leaders.push(conflict.robot);
    opensAt[cell] = Math.max(conflict.until, opensAt[cell] + 2 * INSTANT);
    openedBy[cell] = conflict.robot;
    profile.rewindTo(cell - 1);
    cell = profile.reached;
  }
  return finishProfile(profile);
}

/** Whether a route that was timed against other traffic is still clear of this. */
export function firstConflict(
  { track, time }: TimedRoute,
  reservations: ReservationTable,
): Blocked | undefined {
  for (let cell = 0; cell < track.cellCount; cell++) {
    const conflict = reservations.conflictIn(track, cell, time[cell], time[cell + 1]);
    if (conflict) return { blocker: conflict.robot, cell };
  }
  return undefined;
}
