import { stateAt, type Trajectory, type Wait } from '@fleetweave/core';
import type { Span, Track } from './replay.js';

/** `parked` is a robot at rest with no goal reached: it is idle, between tasks, or there is no plan. */
export type Activity = 'moving' | 'waiting' | 'arrived' | 'parked';

export const ACTIVITY_NAMES: Readonly<Record<Activity, string>> = {
  moving: 'Moving',
  waiting: 'Waiting',
  arrived: 'Arrived',
  parked: 'Parked',
};

export function isWithin({ from, to }: Span, time: number): boolean {
  return from <= time && time < to;
}

export function waitsAt({ waits }: Track, time: number): Wait[] {
  return waits.filter((wait) => isWithin(wait, time));
}

function isStill(trajectory: Trajectory, time: number): boolean {
  const [now, soon] = [stateAt(trajectory, time), stateAt(trajectory, time + 0.05)];
  return now.x === soon.x && now.y === soon.y && now.theta === soon.theta;
}

export function activityAt(
  { robot: { goal }, trajectory, cost, waits, loads }: Track,
  time: number,
): Activity {
  if (time < cost) {
    if (waits.some((wait) => isWithin(wait, time))) return 'waiting';
    return loads && isStill(trajectory, time) ? 'parked' : 'moving';
  }
  const end = trajectory[trajectory.length - 1];
  const isAtGoal = goal !== undefined && Math.abs(end.x - goal.x) + Math.abs(end.y - goal.y) < 0.01;
  return isAtGoal ? 'arrived' : 'parked';
}
