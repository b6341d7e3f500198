import { stateAt, type RobotPlan, type Trajectory } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';

interface Span {
  readonly from: number;
  readonly to: number;
}

/** Chords this many seconds long follow an arc closely enough. */
const CHORD_SECONDS = 0.1;
const MOST_CHORDS = 200;

/**
 * The time that a robot loses by standing, or by slowing for others, against covering the same ground at
 * full speed. So gliding gently up to a crossing and stopping dead before it count alike.
 */
export function waitingTimeOf({ trajectory, waits = [] }: RobotPlan, maxSpeed: number): number {
  let [lost, reached] = [0, 0];
  for (const span of [...waits, ...standstills(trajectory)].sort((a, b) => a.from - b.from)) {
    const [from, to] = [Math.max(span.from, reached), span.to];
    if (to <= from) continue;
    lost += Math.max(0, to - from - distanceDuring(trajectory, { from, to }) / maxSpeed);
    reached = to;
  }
  return lost;
}

/** Not all methods say whom a robot waits for. Standing at the goal for good is no wait. */
function standstills(trajectory: Trajectory): Span[] {
  const spans: Span[] = [];
  let movedUntil = 0;
  for (let at = 1; at < trajectory.length; at++) {
    const [from, to] = [trajectory[at - 1], trajectory[at]];
    if (from.x === to.x && from.y === to.y && from.theta === to.theta) continue;
    if (from.t > movedUntil) spans.push({ from: movedUntil, to: from.t });
    movedUntil = to.t;
  }
  return spans;
}

function distanceDuring(trajectory: Trajectory, { from, to }: Span): number {
  const chords = Math.min(Math.ceil((to - from) / CHORD_SECONDS), MOST_CHORDS);
  let [distance, last] = [0, stateAt(trajectory, from)];
  for (let chord = 1; chord <= chords; chord++) {
    const next = stateAt(trajectory, from + ((to - from) * chord) / chords);
    distance += norm(next.x - last.x, next.y - last.y);
    last = next;
  }
  return distance;
}
