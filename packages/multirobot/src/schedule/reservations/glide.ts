import { boundsOf } from '@fleetweave/core/internal';
import { ReservationTable } from './reservation-table.js';
import { cellDuration, INSTANT } from '../speed-profile.js';
import type { TimedRoute } from '../timed-route.js';

/** A robot would rather stand than crawl at less than this share of its top speed. */
const SLOWEST_GLIDE = 0.2;
/** How often the approach to a wait is halved in search of one that hinders nobody. */
const APPROACHES = 3;
/** In cells. */
const LONGEST_APPROACH = 128;

/**
 * Replaces rushing up to a wait and standing there by a steady, slower approach, wherever that gets in
 * nobody's way. Every robot leaves each wait, and reaches its goal, exactly when it did before.
 *
 *     ____       _____        _            _____
 *         \     /        =>    \__________/
 *          \___/
 */
export function glide(routes: readonly TimedRoute[]): TimedRoute[] {
  if (routes.every((route) => route.delays.length === 0)) return [...routes];
  const ends = routes.flatMap(({ track }) =>
    track.chunks.flatMap((chunk) => [chunk.minX, chunk.minY, chunk.maxX, chunk.maxY]),
  );
  const reservations = new ReservationTable(boundsOf(ends), routes[0].track.body.outerRadius);
  for (const [robot, route] of routes.entries()) reservations.set(robot, route);

  return routes.map((original, robot) => {
    let route = original;
    for (const [since, wait] of waitsOn(original)) {
      for (let approach = 0, from = since; approach < APPROACHES; approach++, from = (from + wait) >> 1) {
        const glided = glideBetween(route, from, wait);
        if (!glided) break;
        if (!isClear(glided, from, wait, robot, reservations)) continue;
        route = glided;
        break;
      }
    }
    if (route !== original) {
      reservations.set(robot, route);
    }
    return route;
  });
}

/** Each run of delays, as the stations at which its approach can begin and at which it ends. */
function waitsOn({ delays, track }: TimedRoute): [number, number][] {
  const waits: [number, number][] = [];
  delays.forEach(({ station }, at) => {
    if ((delays.at(at + 1)?.since ?? Infinity) <= station) return;
    let since = station - 1;
    const earliest = Math.max(waits.at(-1)?.[1] ?? 0, station - LONGEST_APPROACH);
    while (since > earliest && track.distance[since + 1] > 0 && !isSpin(track, since - 1)) since--;
    if (since >= earliest) waits.push([since, station]);
  });
  return waits;
}

function isSpin(track: TimedRoute['track'], cell: number): boolean {
  return !track.isJoint(cell) && track.runs[track.motionOf[cell]].length === 0;
}

/** The same times and speeds at both stations, and one cruising speed between them. */
function glideBetween(route: TimedRoute, from: number, to: number): TimedRoute | undefined {
  const { track } = route;
  const { distance, robot, topSpeedSquared } = track;
  const time = route.time.slice();
  const speedSquared = route.speedSquared.slice();
  const twiceAccel = 2 * robot.maxAccel;
  const arrivalAt = (cruise: number): number => {
    for (let at = from + 1; at <= to; at++) {
      const length = distance[at] - distance[at - 1];
      if (twiceAccel < Infinity && at < to) {
        const left = twiceAccel * (distance[to] - distance[at]);
        const least = Math.max(speedSquared[at - 1] - twiceAccel * length, speedSquared[to] - left);
        const most = Math.min(
          topSpeedSquared[at],
          speedSquared[at - 1] + twiceAccel * length,
          speedSquared[to] + left,
        );
        speedSquared[at] = Math.max(least, Math.min(most, cruise * cruise));
      }
      const quickest = cellDuration(track, at - 1, speedSquared[at - 1], speedSquared[at]);
      time[at] = time[at - 1] + (twiceAccel < Infinity ? quickest : Math.max(quickest, length / cruise));
    }
    return time[to];
  };

  const due = route.time[to];
  const lateness = (pace: number): number => arrivalAt(1 / pace) - due;
  if (!findRoot(lateness, 1 / robot.maxSpeed, 1 / (SLOWEST_GLIDE * robot.maxSpeed))) return undefined;
  time[to] = due;
  const delays = route.delays.map((delay) =>
    delay.since > from && delay.station <= to ? { ...delay, since: from } : delay,
  );
  return { ...route, time, speedSquared, delays };
}

/** Whether a rising function has a root in a range. Its last call is then at the root. The Illinois method. */
function findRoot(value: (at: number) => number, low: number, high: number): boolean {
  let [older, newer] = [low, high];
  let [olderValue, newerValue] = [value(low), value(high)];
  if (olderValue >= 0 || newerValue < 0) return false;
  for (let round = 0; round < 30; round++) {
    const guess = newer - (newerValue * (newer - older)) / (newerValue - olderValue);
    const guessValue = value(guess);
    if (Math.abs(guessValue) < INSTANT / 100) return true;
    if (guessValue * newerValue < 0) [older, olderValue] = [newer, newerValue];
    else olderValue /= 2;
    [newer, newerValue] = [guess, guessValue];
  }
  return false;
}

function isClear(
  { track, time }: TimedRoute,
  from: number,
  to: number,
  robot: number,
  reservations: ReservationTable,
): boolean {
  for (let cell = from; cell < to; cell++) {
    if (reservations.conflictIn(track, cell, time[cell], time[cell + 1], robot)) return false;
  }
  return true;
}
