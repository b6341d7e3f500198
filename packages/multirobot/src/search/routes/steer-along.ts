import { motionLength, steer, type Goal, type Motion, type Robot } from '@fleetweave/core';
import { destinationOf, norm } from '@fleetweave/core/internal';
import { lengthOf, type Route, type Waypoint } from '../../model/route.js';

const MOST_CURVES = 150;

/** Whether a motion is clear, if driven between two times. */
export type MotionTest = (motion: Motion, from: number, until: number) => boolean;

interface Marker extends Goal {
  readonly time: number;
}

/**
 * A car's route that follows a polyline: from each pose, the shortest curve to the farthest marker on the
 * line that it can reach, backing up from dead ends. After Laumond et al., "A motion planner for
 * nonholonomic mobile robots", 1994. Undefined if there is too little room to turn.
 */
export function steerAlong(
  corners: readonly Waypoint[],
  robot: Robot,
  isClear: MotionTest,
): Route | undefined {
  const markers = markersAlong(corners, robot);
  const isDeadEnd = new Uint8Array(markers.length);
  let curvesLeft = MOST_CURVES;

  const onwardsFrom = (at: number): Route | undefined => {
    if (at === markers.length - 1) return [];
    const { x, y, theta = 0, time } = markers[at];
    for (let skip = markers.length - 1 - at; skip > 0 && curvesLeft > 0; skip = Math.floor(0.8 * skip)) {
      if (isDeadEnd[at + skip]) continue;
      curvesLeft--;
      const curve = steer(robot, { x, y, theta }, markers[at + skip]);
      const rest = isCurveClear(curve, time, markers[at + skip].time, isClear) && onwardsFrom(at + skip);
      if (rest) return [...curve, ...rest];
    }
    isDeadEnd[at] = 1;
    return undefined;
  };
  return onwardsFrom(0);
}

function markersAlong(corners: readonly Waypoint[], robot: Robot): Marker[] {
  const markers: Marker[] = [{ ...robot.start, time: corners[0].leave }];
  corners.slice(1).forEach((to, leg) => {
    const from = corners[leg];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const count = Math.ceil(norm(dx, dy) / robot.minTurnRadius);
    for (let marker = 0; marker < count; marker++) {
      const along = (marker + 0.5) / count;
      const time = from.leave + along * (to.arrive - from.leave);
      markers.push({ x: from.x + along * dx, y: from.y + along * dy, theta: Math.atan2(dy, dx), time });
    }
  });
  return [...markers, { ...destinationOf(robot), time: corners[corners.length - 1].arrive }];
}

export function isCurveClear(
  curve: readonly Motion[],
  from: number,
  until: number,
  isClear: MotionTest,
): boolean {
  const pace = (until - from) / (lengthOf(curve) || 1);
  let time = from;
  return curve.every((motion) => isClear(motion, time, (time += pace * motionLength(motion))));
}
