import { bodyOf, type Point, type Robot } from '@fleetweave/core';
import { Track } from '../schedule/track.js';

/** The track of a holonomic disc of radius 0.5 at speed 1, along straight lines between points. */
export function trackThrough(points: readonly Point[], limits: Partial<Robot> = {}): Track {
  const poses = points.map(([x, y]) => ({ x, y, theta: 0 }));
  const robot: Robot = {
    id: points[0].join(),
    shape: { kind: 'disc', radius: 0.5 },
    drive: 'holonomic',
    reverse: true,
    maxSpeed: 1,
    maxAccel: Infinity,
    maxTurnRate: Infinity,
    minTurnRadius: 0,
    margin: 0,
    start: poses[0],
    goal: poses.at(-1),
    ...limits,
  };
  const route = poses.slice(1).map((to, at) => ({ from: poses[at], to, curvature: 0 }));
  return new Track(robot, bodyOf(robot), route, 0.05);
}
