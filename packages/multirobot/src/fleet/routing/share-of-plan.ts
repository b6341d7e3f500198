import { motionLength, stateAt, type Motion, type Pose, type Trajectory } from '@fleetweave/core';
import { motionTurn } from '@fleetweave/core/internal';
import type { Reservation } from '../adg/schedule.js';
import { standingFootprint, sweptFootprint } from '../../model/footprint.js';
import type { Stop } from '../adg/leg.js';
import type { Share } from '../adg/fleet-schedule.js';
import { laneUnder } from './entries.js';
import { LegWriter } from './legs-along.js';
import type { Network } from './network.js';

/** In outer radii. Strategies pass robots closely, and longer legs would make them wait for each other. */
const LEG_LENGTH = 0.6;
const STANDING = 1e-7;

/**
 * A planned trajectory as legs that follow `anchor`, with the plan's times as their clock. Undefined if it
 * leaves the lanes.
 */
export function shareOfPlan(
  network: Network,
  anchor: Reservation,
  trajectory: Trajectory,
  stop?: Stop,
): Share | undefined {
  const { body, layout } = network;
  const writer = new LegWriter(network, anchor.leg.end);
  const clock: number[] = [];
  const stand = (time: number, at?: Stop): void => {
    writer.add([], standingFootprint(body, writer.pose), undefined, at);
    clock.push(time);
  };
  const poseAt = (time: number): Pose => {
    const { x, y, theta } = stateAt(trajectory, time);
    return { x, y, theta };
  };

  for (const [at, next] of trajectory.slice(1).entries()) {
    const { t, curvature = 0 } = trajectory[at];
    const whole = { from: writer.pose, to: next, curvature };
    const size = motionLength(whole) / body.outerRadius + (body.isDisc ? 0 : Math.abs(motionTurn(whole)));
    if (size + Math.abs(motionTurn(whole)) < STANDING) {
      stand((t + next.t) / 2);
      continue;
    }
    const pieces = Math.max(1, Math.ceil(size / LEG_LENGTH));
    for (let piece = 1; piece <= pieces; piece++) {
      const until = piece === pieces ? next.t : t + ((next.t - t) * piece) / pieces;
      const motion: Motion = { from: writer.pose, to: poseAt(until), curvature };
      const isOnLane = layout.laneOf !== undefined && motionLength(motion) > STANDING;
      const lane = isOnLane ? laneUnder(network, motion) : undefined;
      if (isOnLane && !lane) return undefined;
      writer.add([{ ...motion, maxSpeed: lane?.maxSpeed }], sweptFootprint(body, [motion]), lane);
      clock.push(until - (next.t - t) / pieces / 2);
    }
  }
  const end = trajectory[trajectory.length - 1].t;
  if (stop) stand(end, stop);
  if (clock.length > 0) stand(end);
  return { anchor, legs: writer.finish(), clock };
}
