import type { Goal } from '@fleetweave/core';
import type { Stop } from '../adg/leg.js';
import type { Reservation, Schedule } from '../adg/schedule.js';
import type { Terrain } from './terrain.js';

/** A robot that is under way needs so many outer radii beyond its grant in which to round a new corner. */
const TURNING_ROOM = 2;
/** It is taken to stand at the end of a leg if it is expected to wait there for so many seconds. */
const HALT = 0.5;

/** A robot, as routing knows it. */
export interface RoutedAgent {
  readonly schedule: Schedule;
  readonly terrain: Terrain;
  readonly isReady: boolean;
  readonly nextStop: Stop | undefined;
  /** The reservation in which it makes that stop, if its schedule reaches so far. */
  readonly stopReservation: Reservation | undefined;
  /** Where it is expected to go after that stop. */
  readonly placeAfter: Goal | undefined;
}

/** Where a robot is to head for. Without a `stop`, the robot has yet to be told what to do there. */
export interface Target {
  readonly place: Goal;
  readonly stop: Stop | undefined;
}

export function targetOf(agent: RoutedAgent, anchor: Reservation): Target | undefined {
  const { nextStop: stop } = agent;
  if (!stop) return undefined;
  if ((agent.stopReservation?.number ?? Infinity) > anchor.number) return { place: stop.place, stop };
  const place = agent.placeAfter;
  return place && { place, stop: undefined };
}

/** The first reservation after which a robot can take another path without having to brake for it. */
export function turningPointOf({ schedule, terrain }: RoutedAgent): Reservation {
  const { reservations, grantEnd } = schedule;
  const { body, robot, layout } = terrain.network;
  if (layout.laneOf || robot.maxAccel === Infinity || schedule.finished >= grantEnd.number) return grantEnd;
  let at = schedule.indexOf(grantEnd.number);
  for (let length = 0; length < TURNING_ROOM * body.outerRadius && at + 1 < reservations.length; at++) {
    const { enter, leave, leg } = reservations[at];
    if (leg.stop ?? leave - enter > leg.duration + HALT) break;
    length += reservations[at + 1].leg.length;
  }
  return reservations[at];
}

/** Where a robot can be planned again from, and keep the stop that it has reserved: as early as can be, then its tail. */
export function anchorsOf(agent: RoutedAgent): Reservation[] {
  const { stopReservation: stop, schedule } = agent;
  const early = stop && stop.number >= schedule.granted ? stop : turningPointOf(agent);
  return early === schedule.last ? [early] : [early, schedule.last];
}
