import { InputError, motionLength, poseOfState, steer, type Motion, type State } from '@fleetweave/core';
import { checkPositive, courseAlong, motionTurn, poseAfter } from '@fleetweave/core/internal';
import type { Dynamics } from './dynamics.js';

/** In metres a second, and radians a second. */
export interface UnicycleLimits {
  /** 1 by default. */
  readonly maxSpeed?: number;
  /** 1 by default. */
  readonly maxTurnRate?: number;
  /** Whether it may drive backwards; true by default. */
  readonly reverse?: boolean;
}

/** The turning radius is that of the middle of the rear axle, in metres. */
export interface CarLimits extends Omit<UnicycleLimits, 'maxTurnRate'> {
  readonly minTurnRadius: number;
}

/** The most that a body turns in one time step, in radians. */
const TURN_PER_STEP = 0.25;

/** States are `[x, y, theta]`, and controls `[speed, turn rate]`. It can turn on the spot. */
export function unicycleModel({
  maxSpeed = 1,
  maxTurnRate = 1,
  reverse = true,
}: UnicycleLimits = {}): Dynamics {
  checkPositive('maxSpeed', maxSpeed);
  checkPositive('maxTurnRate', maxTurnRate);
  const steering = { drive: 'differential', reverse, minTurnRadius: 0 } as const;
  return {
    low: [reverse ? -maxSpeed : 0, -maxTurnRate],
    high: [maxSpeed, maxTurnRate],
    timeStep: TURN_PER_STEP / maxTurnRate,
    propagate(state, control, duration, out) {
      driveArc(state, control[0] * duration, control[1] * duration, out);
    },
    connect: (from, to) =>
      steer(steering, poseOfState(from), poseOfState(to)).map((motion) => {
        const [way, turn] = [signedLength(motion), motionTurn(motion)];
        const duration = Math.max(Math.abs(way) / maxSpeed, Math.abs(turn) / maxTurnRate);
        return { control: Float64Array.of(way / duration, turn / duration), duration };
      }),
  };
}

/** States are `[x, y, theta]` at the rear axle, and controls `[speed, curvature]`: tan(steering angle) / wheelbase. */
export function carModel({ minTurnRadius, maxSpeed = 1, reverse = true }: CarLimits): Dynamics {
  checkPositive('maxSpeed', maxSpeed);
  if (!(minTurnRadius > 0 && isFinite(minTurnRadius))) {
    throw new InputError(`A car's minTurnRadius is ${minTurnRadius}. Give a positive number of metres.`);
  }
  const steering = { drive: 'car', reverse, minTurnRadius } as const;
  return {
    low: [reverse ? -maxSpeed : 0, -1 / minTurnRadius],
    high: [maxSpeed, 1 / minTurnRadius],
    timeStep: (TURN_PER_STEP * minTurnRadius) / maxSpeed,
    propagate(state, control, duration, out) {
      driveArc(state, control[0] * duration, control[0] * control[1] * duration, out);
    },
    connect: (from, to) =>
      steer(steering, poseOfState(from), poseOfState(to)).map((motion) => {
        const way = signedLength(motion);
        const gear = Math.sign(way);
        const control = Float64Array.of(gear * maxSpeed, gear * motion.curvature);
        return { control, duration: Math.abs(way) / maxSpeed };
      }),
  };
}

/** Exact, for a constant control. */
function driveArc(state: State, way: number, turn: number, out: State): void {
  if (state.length !== 3) {
    throw new InputError(
      `A wheeled model has states [x, y, theta], not ${state.length} numbers. Use a space of poses.`,
    );
  }
  const { x, y, theta } = poseAfter(poseOfState(state), way, turn);
  out[0] = x;
  out[1] = y;
  out[2] = theta;
}

/** Negative when driven backwards. */
function signedLength(motion: Motion): number {
  return Math.sign(Math.cos(courseAlong(motion, 0) - motion.from.theta)) * motionLength(motion);
}
