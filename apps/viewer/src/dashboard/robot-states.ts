import type { LiveRobot } from '@fleetweave/core';
import type { Colour } from '../ui/palette.js';
import type { LegendEntry } from '../ui/legend.js';

const STATES: Readonly<Record<LiveRobot['state'], readonly [name: string, colour: Colour]>> = {
  driving: ['Driving', 'moving'],
  working: ['Working', 'arrived'],
  waiting: ['Waiting', 'waiting'],
  idle: ['Idle', 'parked'],
  paused: ['Paused', 'paused'],
  held: ['Held', 'paused'],
  manual: ['In manual mode', 'failed'],
  blocked: ['Blocked', 'failed'],
  offline: ['Offline', 'failed'],
  removed: ['Off the floor', 'edge'],
};

export const STATE_LEGEND: readonly LegendEntry[] = [
  ...(['driving', 'working', 'waiting', 'idle', 'paused'] as const).map((state) => {
    const [name, colour] = STATES[state];
    return { name, colour };
  }),
  { name: 'Out of service', colour: 'failed' },
];

export function colourOf({ state }: LiveRobot): Colour {
  return STATES[state][1];
}

export function describeState({ state, waitsFor }: LiveRobot): string {
  return state === 'waiting' && waitsFor !== undefined ? `Waiting for ${waitsFor}` : STATES[state][0];
}

/** It is on the floor, and takes no orders. */
export function isOutOfService(robot: LiveRobot): boolean {
  return colourOf(robot) === 'failed';
}

export function needsAttention(robot: LiveRobot): boolean {
  return robot.state !== 'removed' && (isOutOfService(robot) || robot.errors.length > 0);
}
