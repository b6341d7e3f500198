import { stateAt, type Point, type Trajectory } from '@fleetweave/core';

/** On a shorter leg, rounding of its length and duration would show as a spike in speed. */
const SHORTEST_LEG = 1e-3;

/** Speed against time, as the corners of a line. Speed is linear on a leg, and may jump between legs. */
export function speedCurve(trajectory: Trajectory): Point[] {
  const corners: Point[] = [[0, 0]];
  for (let leg = 1; leg < trajectory.length; leg++) {
    const start = trajectory[leg - 1].t;
    const end = trajectory[leg].t;
    if (end - start < SHORTEST_LEG) continue;
    const leaving = stateAt(trajectory, start).speed;
    const halfway = stateAt(trajectory, (start + end) / 2).speed;
    corners.push([start, leaving], [end, Math.max(0, 2 * halfway - leaving)]);
  }
  corners.push([trajectory[trajectory.length - 1].t, 0]);
  return corners;
}
