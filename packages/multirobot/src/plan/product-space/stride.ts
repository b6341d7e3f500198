import { motionLength, steer, type Goal, type Motion, type Pose, type Robot } from '@fleetweave/core';
import { motionTurn } from '@fleetweave/core/internal';
import { NO_LENGTH } from '../../model/free-flow.js';
import type { TimedMotion } from '../../model/route.js';

/**
 * One robot's part in a joint motion, which lasts from 0 to 1 on the fleet's clock. All robots spin, then
 * all drive, then all spin. A spin is steady while a drive speeds up and brakes, so the two could not
 * keep to one clock if they overlapped.
 */
export interface Stride {
  readonly start: Pose;
  readonly legs: readonly TimedMotion[];
}

const DRIVING_FROM = 0.125;
const DRIVING_UNTIL = 0.875;

export function strideOf(robot: Robot, start: Pose, end: Goal): Stride {
  const motions = steer(robot, start, end);
  const firstDrive = motions.findIndex(isDrive);
  if (firstDrive < 0) return { start, legs: spread(motions, 0, DRIVING_FROM) };
  const afterDrives = motions.findLastIndex(isDrive) + 1;
  const legs = [
    ...spread(motions.slice(0, firstDrive), 0, DRIVING_FROM),
    ...spread(motions.slice(firstDrive, afterDrives), DRIVING_FROM, DRIVING_UNTIL),
    ...spread(motions.slice(afterDrives), DRIVING_UNTIL, 1),
  ];
  return { start, legs };
}

export function endOf({ start, legs }: Stride): Pose {
  return legs.at(-1)?.motion.to ?? start;
}

function isDrive(motion: Motion): boolean {
  return motionLength(motion) >= NO_LENGTH;
}

/** Lays motions over a span of the clock, at one pace. */
function spread(motions: readonly Motion[], from: number, until: number): TimedMotion[] {
  const sizes = motions.map((motion) =>
    isDrive(motion) ? motionLength(motion) : Math.abs(motionTurn(motion)),
  );
  const pace = (until - from) / sizes.reduce((sum, size) => sum + size, 0);
  let clock = from;
  return motions.map((motion, at) => ({
    motion,
    from: clock,
    until: at === motions.length - 1 ? until : (clock += pace * sizes[at]),
  }));
}
