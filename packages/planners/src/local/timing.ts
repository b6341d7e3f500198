import type { Knot, MovingPose, Pose } from '@fleetweave/core';
import { poseAfter } from '@fleetweave/core/internal';
import { lengthOf, type Arc } from './arcs.js';

export interface Pace {
  readonly cruise: number;
  /** May be `Infinity`. */
  readonly maxAccel: number;
}

/** A change of pace this near to a knot, in metres, is made at the knot. */
const NEAR = 1e-7;

export function brakingDistance(speed: number, { maxAccel }: Pace): number {
  return speed ** 2 / (2 * maxAccel);
}

/** The quickest way to drive some arcs and be at rest at their end. */
export function timeArcs(start: MovingPose, arcs: readonly Arc[], { cruise, maxAccel }: Pace): Knot[] {
  const total = lengthOf(arcs);
  const first = Math.min(start.speed, cruise);
  const speedAt = (along: number): number => {
    if (maxAccel === Infinity) return cruise;
    const toStop = Math.max(0, total - along);
    return Math.sqrt(Math.min(cruise ** 2, first ** 2 + 2 * maxAccel * along, 2 * maxAccel * toStop));
  };
  const peak = Math.min(cruise ** 2, first ** 2 / 2 + maxAccel * total);
  const changes = [(peak - first ** 2) / (2 * maxAccel), total - peak / (2 * maxAccel)];

  const knots: Knot[] = [];
  let pose: Pose = { x: start.x, y: start.y, theta: start.theta };
  let t = 0;
  let along = 0;
  for (const { length, curvature } of arcs) {
    const end = along + length;
    for (const next of [...changes, end]) {
      if (next !== end && (next < along + NEAR || next > end - NEAR)) continue;
      if (next <= along) continue;
      knots.push({ t, ...pose, v: speedAt(along), ...(curvature !== 0 && { curvature }) });
      // A hop from rest to rest that is too short to have a peak is driven as if it had one.
      t += (2 * (next - along)) / (speedAt(along) + speedAt(next) || speedAt((along + next) / 2));
      pose = poseAfter(pose, next - along, (next - along) * curvature);
      along = next;
    }
  }
  return [...knots, { t, ...pose, v: 0 }];
}
