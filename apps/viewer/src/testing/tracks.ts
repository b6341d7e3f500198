import { trajectoryCost, type Shape, type Wait } from '@fleetweave/core';
import type { Track } from '../replay/replay.js';

type TimedPoint = readonly [t: number, x: number, y: number, theta?: number];

interface Options {
  readonly shape?: Shape;
  readonly margin?: number;
  readonly waits?: readonly Wait[];
}

/** A robot, by default a disc 1 m across, that goes from waypoint to waypoint at a steady speed. */
export function trackOf(id: string, waypoints: readonly TimedPoint[], options: Options = {}): Track {
  const { shape = { kind: 'disc', radius: 0.5 }, margin = 0, waits = [] } = options;
  const trajectory = waypoints.map(([t, x, y, theta = 0]) => ({ t, x, y, theta }));
  const limits = { maxSpeed: Infinity, maxAccel: Infinity, maxTurnRate: Infinity, minTurnRadius: 0 };
  const robot = {
    id,
    shape,
    margin,
    start: trajectory[0],
    drive: 'holonomic',
    reverse: true,
    ...limits,
  } as const;
  return { robot, trajectory, cost: trajectoryCost(trajectory), waits };
}
