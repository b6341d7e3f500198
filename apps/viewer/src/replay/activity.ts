import { stateAt, type Trajectory, type Wait } from '@fleetweave/core';
import type { Track } from './replay.js';

/** `parked` is a robot at rest with no goal reached: it is idle, between tasks, or there is no plan. */
export type Activity = 'moving' | 'waiting' | 'arrived' | 'parked';

export function isWaitOn({ from, to }: Wait, time: number): boolean {
  return from <= time && time < to;
}

export function waitsAt({ waits }: Track, time: number): Wait[] {
  return waits.filter((wait) => isWaitOn(wait, time));
}

function isStill(trajectory: Trajectory, time: number): boolean {
  const [now, soon] = [stateAt(trajectory, time), stateAt(trajectory, time + 0.05)];
  return now.x === soon.x && now.y === soon.y && now.theta === soon.theta;
}

export function activityAt(
  { robot: { goal }, trajectory, cost, waits, isOnShift }: Track,
  time: number,
): Activity {
  if (time < cost) {
    if (waits.some((wait) => isWaitOn(wait, time))) return 'waiting';
    return isOnShift && isStill(trajectory, time) ? 'parked' : 'moving';
  }
  const end = trajectory[trajectory.length - 1];
  const isAtGoal = goal !== undefined && Math.abs(end.x - goal.x) + Math.abs(end.y - goal.y) < 0.01;
  return isAtGoal ? 'arrived' : 'parked';
}
