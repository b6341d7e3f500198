import { isMotionFree, steer, type Body, type Floor, type Motion, type Robot } from '@fleetweave/core';
import { freeFlowTime } from '../../model/free-flow.js';
import type { Route, Waypoint } from '../../model/route.js';
import { meetsTraffic, type TrafficTest } from './smooth-route.js';
import { isCurveClear } from './steer-along.js';

/** After a shortcut has failed, the next that is tried skips this share of as many hops. */
const SHORTER = 0.7;

/**
 * Smooths a route over a roadmap of poses, for a body that needs its true footprint. From each pose it steers to the
 * farthest later one that it can reach sooner. Hop `n` leads from waypoint `n` to the next.
 */
export function shortcutPoses(
  hops: readonly Route[],
  waypoints: readonly Waypoint[],
  floor: Floor,
  robot: Robot,
  body: Body,
  isInTheWay: TrafficTest,
): Route {
  // A robot that can spin is often quicker on a car's curves, since it need not stop.
  const steerings = [robot, { ...robot, drive: 'car' as const, minTurnRadius: body.outerRadius }].slice(
    0,
    robot.drive === 'differential' ? 2 : 1,
  );
  const isClear = (motion: Motion, from: number, until: number): boolean =>
    isMotionFree(floor, body, motion) && !meetsTraffic(isInTheWay, body.outerRadius, motion, from, until);
  const shortcut = (from: number, to: number): Route | undefined => {
    const long = hops.slice(from, to).flat();
    if (long.length < 2) return undefined;
    const bound = freeFlowTime(long, robot);
    return steerings
      .map((steering) => steer(steering, long[0].from, long[long.length - 1].to))
      .filter((curve) => freeFlowTime(curve, robot) < bound)
      .sort((a, b) => freeFlowTime(a, robot) - freeFlowTime(b, robot))
      .find((curve) => isCurveClear(curve, waypoints[from].leave, waypoints[to].arrive, isClear));
  };

  const route: Motion[] = [];
  for (let at = 0; at < hops.length;) {
    let skip = hops.length - at;
    let curve: Route | undefined;
    while (skip > 1 && !(curve = shortcut(at, at + skip))) skip = Math.max(1, Math.floor(SHORTER * skip));
    route.push(...(curve ?? hops[at]));
    at += skip;
  }
  return route;
}
