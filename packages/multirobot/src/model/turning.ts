import type { Robot } from '@fleetweave/core';
import { NO_CORNER } from './free-flow.js';
import { SHARPEST_ARC } from './route.js';

/** The seconds that a robot spins on the spot to change its direction of travel by `turn`, from 0 to pi. */
export function spinTime({ drive, reverse, maxTurnRate }: Robot, turn: number): number {
  if (drive !== 'differential') return 0;
  return (reverse ? Math.min(turn, Math.PI - turn) : turn) / maxTurnRate;
}

/** The seconds lost, against driving on at `speed`, by braking to rest and starting again. */
export function haltLoss({ maxSpeed, maxAccel }: Robot, speed = maxSpeed): number {
  return speed / maxAccel;
}

/** The seconds lost at a corner that will be rounded into an arc. The sharpest is a halt and a spin. */
export function roundedTurnLoss(robot: Robot, turn: number): number {
  if (turn < NO_CORNER) return 0;
  return Math.min(1, (turn / SHARPEST_ARC) ** 2) * (haltLoss(robot) + spinTime(robot, turn));
}
