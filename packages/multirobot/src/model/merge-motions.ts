import { motionLength, poseAlong, type Motion, type Pose } from '@fleetweave/core';
import { motionTurn, norm, wrapAngle } from '@fleetweave/core/internal';
import { NO_LENGTH } from './free-flow.js';

/** Poses this close, in metres and radians, are one. */
const ROUNDING = 1e-7;
/** The most that one motion may turn: well below pi, so that "the shorter way" is never in doubt. */
export const WIDEST_TURN = 2.5;

/** The same route in fewer motions: spins in a row become one, and so do the parts of one line or arc. */
export function mergeMotions(start: Pose, motions: readonly Motion[]): Motion[] {
  const merged: Motion[] = [];
  for (const next of motions) {
    const last = merged.at(-1);
    const from = last?.to ?? start;
    const whole = last && asOne(last, next);
    if (whole) merged.pop();
    const isJoined = from.x === next.from.x && from.y === next.from.y && from.theta === next.from.theta;
    const motion = whole ?? (isJoined ? next : { ...next, from });
    if (!isSamePose(motion.from, motion.to)) merged.push(motion);
  }
  return merged;
}

function asOne(first: Motion, second: Motion): Motion | undefined {
  if (first.curvature !== second.curvature || first.maxSpeed !== second.maxSpeed) return undefined;
  if (Math.abs(motionTurn(first) + motionTurn(second)) > WIDEST_TURN) return undefined;
  const whole = { ...first, to: second.to };
  const [before, after] = [motionLength(first), motionLength(second)];
  if (before < NO_LENGTH || after < NO_LENGTH) return before + after < NO_LENGTH ? whole : undefined;
  return isSamePose(poseAlong(whole, before / (before + after)), first.to) ? whole : undefined;
}

function isSamePose(a: Pose, b: Pose): boolean {
  return norm(a.x - b.x, a.y - b.y) < ROUNDING && Math.abs(wrapAngle(a.theta - b.theta)) < ROUNDING;
}
