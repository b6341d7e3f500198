import type { Track } from './track.js';

/** Times this close, in seconds, are the same moment. */
export const INSTANT = 1e-9;
const BISECTIONS = 12;

/** Time that a robot lost so as to reach `station` only after `leader` had gone. */
export interface Delay {
  readonly leader: number;
  readonly station: number;
  /** The last station that the delay left as it was. */
  readonly since: number;
  readonly lost: number;
}

/**
 * The speeds of one robot along its track, built station by station: as fast as its limits allow, except
 * where it must not arrive before a given time. Such a delay is taken as a dip in speed some way before
 * the spot, so that the robot passes it at full speed, and it stands only if the deepest dip is too short.
 *
 *     speed  ____        _____        Acceleration is constant within a cell, so the square of the
 *                \      /|            speed is linear in distance, and a dip is a V.
 *                 \____/ | station
 */
export class SpeedProfile {
  /** When the robot enters each cell. It leaves the last one at `Infinity`. */
  readonly time: Float64Array;
  readonly speedSquared: Float64Array;
  readonly delays: Delay[] = [];
  /** The last station that has a time. */
  reached = 0;
  /** The last station whose time others rely on, and that can no longer change. */
  promised = 0;
  private readonly standUntil: Float64Array;
  private readonly twiceAccel: number;

  constructor(readonly track: Track) {
    const stations = track.cellCount + 1;
    const numbers = new Float64Array(3 * stations);
    this.time = numbers.subarray(0, stations);
    this.speedSquared = numbers.subarray(stations, 2 * stations);
    this.standUntil = numbers.subarray(2 * stations);
    this.time[track.cellCount] = Infinity;
    this.twiceAccel = 2 * track.robot.maxAccel;
  }

  /** Goes on to `station` as fast as the robot can. */
  extendTo(station: number): void {
    for (let next = this.reached + 1; next <= station; next++) {
      this.speedSquared[next] = this.track.topSpeedSquared[next];
      this.standUntil[next] = 0;
      this.arriveAt(next);
      this.reached = next;
    }
  }

  /** Makes the robot reach its newest station no sooner than `until`. Returns the first cell affected. */
  delayUntil(until: number, leader: number): number {
    const station = this.reached;
    const lost = until - this.time[station];
    if (lost <= INSTANT) return station;
    const since = this.twiceAccel === Infinity ? this.standAt(station, lost) : this.dipBefore(station, until);
    this.delays.push({ leader, station, since, lost });
    return since;
  }

  /** Forgets all beyond `station`, and the braking that was done for it. */
  rewindTo(station: number): void {
    this.reached = Math.min(this.reached, station);
    for (let last = this.delays.at(-1); last && last.station > station; last = this.delays.at(-1)) {
      this.reached = Math.min(this.reached, last.since);
      this.delays.pop();
    }
  }

  /** Whether a delay at the newest station or beyond might still slow the robot at `station`. */
  mayStillBrakeAt(station: number): boolean {
    const { distance, robot } = this.track;
    return distance[this.reached] - distance[station] < (2 * robot.maxSpeed ** 2) / this.twiceAccel;
  }

  /** Settles the times up to `station`, leaving the robot able to stop at its newest one. */
  promise(station: number): void {
    if (station <= this.promised) return;
    const { speedSquared, reached } = this;
    const { distance } = this.track;
    let firstSlowed = reached + 1;
    for (let at = station; at > this.promised && this.twiceAccel < Infinity; at--) {
      const stoppable = this.twiceAccel * (distance[reached] - distance[at]);
      if (speedSquared[at] <= stoppable) break;
      speedSquared[at] = stoppable;
      firstSlowed = at;
    }
    for (let at = firstSlowed; at <= reached; at++) this.arriveAt(at);
    this.promised = station;
  }

  private arriveAt(station: number): void {
    const { speedSquared, time, track } = this;
    if (this.twiceAccel < Infinity) {
      const gain = this.twiceAccel * (track.distance[station] - track.distance[station - 1]);
      speedSquared[station] = Math.min(speedSquared[station], speedSquared[station - 1] + gain);
    }
    const duration = cellDuration(track, station - 1, speedSquared[station - 1], speedSquared[station]);
    time[station] = Math.max(time[station - 1] + duration, this.standUntil[station]);
  }

  private standAt(station: number, duration: number): number {
    this.standUntil[station] = this.time[station] + duration;
    for (let at = station; at <= this.reached; at++) this.arriveAt(at);
    return station - 1;
  }

  private dipBefore(station: number, until: number): number {
    const { speedSquared, promised } = this;
    const bottom = this.dipBottom(station);
    let since = bottom - 1;
    while (since > promised && speedSquared[since] > this.dipAt(since, bottom, 0)) since--;

    let slow = 0;
    const mustStand = this.arrivalAfterDip(since, bottom, 0) < until;
    for (let fast = Math.sqrt(speedSquared[bottom]), round = 0; !mustStand && round < BISECTIONS; round++) {
      const middle = (slow + fast) / 2;
      if (this.arrivalAfterDip(since, bottom, middle * middle) >= until) slow = middle;
      else fast = middle;
    }
    for (let at = since + 1; at <= station; at++) {
      speedSquared[at] = Math.min(speedSquared[at], this.dipAt(at, bottom, slow * slow));
      this.arriveAt(at);
    }
    if (mustStand) this.standAt(bottom, until - this.time[station]);
    return since;
  }

  /** The last station from which the robot regains its speed in time, or else the first at which it can stop. */
  private dipBottom(station: number): number {
    const { speedSquared, promised } = this;
    let bottom = station;
    while (bottom > promised + 1 && this.dipAt(station, bottom, 0) < speedSquared[station] - 1e-9) bottom--;
    while (bottom < station && this.dipAt(promised, bottom, 0) < speedSquared[promised] - 1e-9) bottom++;
    return bottom;
  }

  private dipAt(station: number, bottom: number, lowestSquared: number): number {
    const { distance } = this.track;
    return lowestSquared + this.twiceAccel * Math.abs(distance[station] - distance[bottom]);
  }

  private arrivalAfterDip(since: number, bottom: number, lowestSquared: number): number {
    let time = this.time[since];
    let entry = this.speedSquared[since];
    for (let at = since + 1; at <= this.reached; at++) {
      const exit = Math.min(this.speedSquared[at], this.dipAt(at, bottom, lowestSquared));
      time = Math.max(time + cellDuration(this.track, at - 1, entry, exit), this.standUntil[at]);
      entry = exit;
    }
    return time;
  }
}

/** The time to drive through a cell, given the squares of the speeds at its two ends. */
export function cellDuration(track: Track, cell: number, entrySquared: number, exitSquared: number): number {
  if (track.isJoint(cell)) return 0;
  const run = track.runs[track.motionOf[cell]];
  if (run.length === 0) return run.duration * (track.endFraction(cell) - track.fraction[cell]);
  const length = track.distance[cell + 1] - track.distance[cell];
  if (track.robot.maxAccel === Infinity) return length / run.speedLimit;

  const entry = Math.sqrt(entrySquared);
  const exit = Math.sqrt(exitSquared);
  const hop = hopSpeed(track, cell, entrySquared, exitSquared);
  return hop === 0 ? (2 * length) / (entry + exit) : length / (entry + hop) + length / (hop + exit);
}

/**
 * At one acceleration, a cell entered and left at rest would take for ever. When both ends are that slow
 * the robot hops: it reaches this speed in the middle. Otherwise 0.
 */
export function hopSpeed(track: Track, cell: number, entrySquared: number, exitSquared: number): number {
  const length = track.distance[cell + 1] - track.distance[cell];
  const squared = Math.min(
    (track.robot.maxAccel * length) / 4,
    track.runs[track.motionOf[cell]].speedLimit ** 2,
  );
  return 2 * squared > (entrySquared + exitSquared) * 1.001 ? Math.sqrt(squared) : 0;
}
