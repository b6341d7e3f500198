import { motionLength, poseAlong, type Knot, type Motion, type Pose, type Robot } from '@fleetweave/core';
import { motionTurn, wrapAngle } from '@fleetweave/core/internal';
import { flowsInto, freeFlow, NO_LENGTH } from '../model/free-flow.js';

/** Differences below this, in seconds, metres or metres a second, are rounding. */
const ROUNDING = 1e-7;

/** A motion with what its driving needs. A spin is measured in seconds, and driven at a speed of 1. */
interface Stretch {
  readonly motion: Motion;
  readonly isSpin: boolean;
  readonly size: number;
  readonly speedLimit: number;
  /** The most with which the robot may leave it, and still keep within all that it has been given. */
  exitSpeed: number;
}

/** Drives motions as fast as a robot's limits allow, always able to stop at the end of the last, and writes its knots. */
export class DriveTrain {
  speed = 0;
  /** How many motions it has been given, and how many it has finished or dropped. */
  given = 0;
  driven = 0;
  private readonly ahead: Stretch[] = [];
  private along = 0;
  private stoodAt: Pose;
  /** What the last knot began. While it lasts, no further knot is needed. */
  private phase: { motion: Motion | undefined; acceleration: number; speed: number } = {
    motion: undefined,
    acceleration: 0,
    speed: 0,
  };

  constructor(
    private readonly robot: Robot,
    readonly knots: Knot[],
  ) {
    this.stoodAt = robot.start;
    this.addKnot(0, 0, 0);
  }

  get pose(): Pose {
    const stretch = this.ahead.at(0);
    return stretch && this.along > 0 ? poseAlong(stretch.motion, this.along / stretch.size) : this.stoodAt;
  }

  get isStanding(): boolean {
    return this.phase.motion === undefined;
  }

  append(motions: readonly Motion[]): void {
    const { ahead, robot } = this;
    for (const motion of motions) {
      const [{ length, speedLimit, duration }] = freeFlow([motion], robot);
      const isSpin = length < NO_LENGTH;
      ahead.push({ motion, isSpin, size: isSpin ? duration : length, speedLimit, exitSpeed: 0 });
    }
    this.given += motions.length;
    for (let at = ahead.length - 2; at >= 0; at--) {
      const [stretch, next] = [ahead[at], ahead[at + 1]];
      if (!flowsInto(stretch.motion, next.motion)) continue;
      const stoppable = Math.sqrt(next.exitSpeed ** 2 + 2 * robot.maxAccel * next.size);
      stretch.exitSpeed = Math.min(stretch.speedLimit, next.speedLimit, stoppable);
    }
  }

  /** Forgets the motions ahead. The robot must be standing. */
  drop(): void {
    this.stoodAt = this.pose;
    this.ahead.length = this.along = 0;
    this.driven = this.given;
  }

  /** Drives on from one time to another, or brakes. Gives the time from which it stood, at most `until`. */
  advance(from: number, until: number, isBraking: boolean): number {
    for (let time = from; until - time > ROUNDING;) {
      const stretch = this.ahead.at(0);
      const canHalt = this.speed === 0 || this.robot.maxAccel === Infinity;
      if (!stretch || (isBraking && canHalt)) {
        this.begin(time, undefined, (this.speed = 0));
        return time;
      }
      time += this.drive(stretch, time, until - time, isBraking);
      if (
        stretch.size - this.along > ROUNDING ** 2 &&
        (this.speed > 0 || stretch.size - this.along > ROUNDING)
      )
        continue;
      this.speed = Math.min(this.speed, stretch.exitSpeed);
      this.stoodAt = stretch.motion.to;
      this.along = 0;
      this.ahead.shift();
      this.driven++;
    }
    return until;
  }

  /** Writes a knot for this moment, so that the record so far is whole. */
  mark(time: number): void {
    this.addKnot(time, this.speed, this.phase.motion?.curvature ?? 0);
  }

  /** Goes on at one acceleration for as long as that is right, up to `most` seconds, and gives the time taken. */
  private drive(stretch: Stretch, time: number, most: number, isBraking: boolean): number {
    const { maxAccel } = this.robot;
    const { motion, isSpin, size, speedLimit, exitSpeed } = stretch;
    const left = size - this.along;
    if (isSpin || maxAccel === Infinity) {
      const rate = isSpin ? 1 : speedLimit;
      const duration = Math.min(most, left / rate);
      this.speed = isSpin ? 0 : rate;
      this.begin(time, motion, 0);
      this.along = duration < most ? size : this.along + rate * duration;
      return duration;
    }

    const { speed } = this;
    const spare = left - (speed ** 2 - exitSpeed ** 2) / (2 * maxAccel);
    const peak = Math.min(speedLimit, Math.sqrt(speed ** 2 + maxAccel * Math.max(0, spare)));
    const acceleration =
      isBraking || spare < ROUNDING / 100 ? -maxAccel : peak - speed > ROUNDING / 100 ? maxAccel : 0;
    const squaredAtEnd = speed ** 2 + 2 * acceleration * left;
    const toEnd = squaredAtEnd < 0 ? Infinity : (2 * left) / (speed + Math.sqrt(squaredAtEnd));
    const toChange =
      acceleration === 0 ? spare / speed : ((acceleration > 0 ? peak : 0) - speed) / acceleration;
    const duration = Math.min(most, toEnd, toChange);
    this.begin(time, motion, acceleration);
    this.along = duration === toEnd ? size : this.along + (speed + (acceleration * duration) / 2) * duration;
    this.speed = duration === toChange && acceleration < 0 ? 0 : Math.max(0, speed + acceleration * duration);
    return duration;
  }

  private begin(time: number, motion: Motion | undefined, acceleration: number): void {
    const { phase, speed } = this;
    const isSamePace = acceleration === phase.acceleration && (acceleration !== 0 || speed === phase.speed);
    const carriesOn =
      isSamePace && (motion === phase.motion || (motion && phase.motion && isOneLine(phase.motion, motion)));
    this.phase = { motion, acceleration, speed };
    if (!carriesOn) this.addKnot(time, speed, motion?.curvature ?? 0);
  }

  private addKnot(time: number, v: number, curvature: number): void {
    const { knots } = this;
    // A phase that lasts no time to speak of becomes part of the next.
    const absorbed = time - (knots.at(-1)?.t ?? -1) < 10 * ROUNDING ? knots.pop() : undefined;
    const { t, x, y, theta } = absorbed ?? { ...this.pose, t: time };
    const knot = { t, x, y, theta: wrapAngle(theta), ...(this.robot.maxAccel < Infinity && { v }) };
    knots.push(curvature === 0 ? knot : { ...knot, curvature });
  }
}

function isOneLine(before: Motion, after: Motion): boolean {
  const isLine = (motion: Motion): boolean =>
    motion.curvature === 0 && Math.abs(motionTurn(motion)) < 1e-9 && motionLength(motion) > 0;
  return isLine(before) && isLine(after) && flowsInto(before, after);
}
