import type { Motion, Pose, Robot } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import { type Waypoint, SHORTEST_STRAIGHT, SHARPEST_ARC } from '../../model/route.js';
const FITTING_ROUNDS = 4;

/** Whether the robot can take `arc` in place of going through `corner`. */
export type ArcTest = (arc: Motion, corner: Waypoint) => boolean;

/**
 * Joins waypoints by lines, with an arc in each corner: one wide enough for top speed, or else the widest
 * that there is room for. Each pose's `theta` is its direction of travel.
 */
export function roundCorners(
  waypoints: readonly Waypoint[],
  robot: Robot,
  size: number,
  isClear: ArcTest,
): Motion[] {
  const points = waypoints.filter((point, at) => at === 0 || distance(waypoints[at - 1], point) > 1e-7);
  const courses = points.slice(1).map((to, at) => Math.atan2(to.y - points[at].y, to.x - points[at].x));
  const bends = points.map((_, at) =>
    at === 0 || at === courses.length ? 0 : wrapAngle(courses[at] - courses[at - 1]),
  );
  const turnRate = robot.drive === 'holonomic' ? Infinity : robot.maxTurnRate;
  const idealRadius = Math.max(robot.maxSpeed ** 2 / robot.maxAccel, robot.maxSpeed / turnRate, size);
  // An arc's setback is how far before its corner it begins.
  const wanted = bends.map((bend) =>
    Math.abs(bend) < 1e-7 || Math.abs(bend) > SHARPEST_ARC
      ? 0
      : Math.max(size, 1.001 * idealRadius * Math.tan(Math.abs(bend) / 2)),
  );

  const motions: Motion[] = [];
  let usedOfLeg = 0;
  for (let leg = 0; leg < courses.length; leg++) {
    const corner = points[leg + 1];
    const from = ahead(points[leg], courses[leg], usedOfLeg);
    const arcWith = (setback: number): Motion => ({
      from: ahead(corner, courses[leg], -setback),
      to: ahead(corner, courses[leg + 1], setback),
      curvature: Math.tan(bends[leg + 1] / 2) / setback,
    });
    let setback = 0;
    if (wanted[leg + 1] > 0) {
      const before = distance(from, corner) - SHORTEST_STRAIGHT;
      const share = wanted[leg + 1] / (wanted[leg + 1] + wanted[leg + 2]);
      const after = share * (distance(corner, points[leg + 2]) - 2 * SHORTEST_STRAIGHT);
      setback = widestThatFits(Math.min(wanted[leg + 1], before, after), (tried) =>
        isClear(arcWith(tried), corner),
      );
    }
    motions.push({ from, to: ahead(corner, courses[leg], -setback), curvature: 0 });
    if (setback > 0) motions.push(arcWith(setback));
    usedOfLeg = setback;
  }
  return motions;
}

function widestThatFits(most: number, fits: (setback: number) => boolean): number {
  if (most < SHORTEST_STRAIGHT) return 0;
  if (fits(most)) return most;
  let [fitting, failing] = [0, most];
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const middle = (fitting + failing) / 2;
    if (middle > SHORTEST_STRAIGHT && fits(middle)) fitting = middle;
    else failing = middle;
  }
  return fitting;
}

function ahead({ x, y }: Waypoint, theta: number, length: number): Pose {
  return { x: x + length * Math.cos(theta), y: y + length * Math.sin(theta), theta };
}

function distance(a: Pick<Pose, 'x' | 'y'>, b: Pick<Pose, 'x' | 'y'>): number {
  return norm(b.x - a.x, b.y - a.y);
}
