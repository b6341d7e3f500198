import type { Robot } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { ALLOWED, NOISE, Overdraft } from './allowances.js';
import { atPeak, onLeaving, type Breach, type LegRule } from './leg-rule.js';
import type { Leg } from './leg.js';
import { figure } from './violation.js';

/** What jumps in velocity, each forgiven by itself, may add up to beyond `maxAccel`, in m/s. */
const JUMPS_IN_A_ROW = 2.5 * ALLOWED.velocityJump;

export function speedRule({ maxSpeed }: Robot): LegRule {
  const distance = new Overdraft(NOISE);
  return {
    kind: 'speed',
    check(leg) {
      if (leg.endTime === Infinity) return undefined;
      if (leg.overshoots) {
        const speeds = `${figure(leg.leavingSpeed)} m/s, so it would arrive at ${figure(leg.arrivingSpeed)} m/s`;
        return onLeaving(leg, `leaves too fast for its next knot: at ${speeds}`);
      }
      const peak = Math.max(leg.leavingSpeed, leg.arrivingSpeed);
      if (!distance.exceeds(peak * leg.duration, ALLOWED.limit * maxSpeed * leg.duration)) return undefined;
      return atPeak(leg, `moves at ${figure(peak)} m/s, over its maxSpeed of ${maxSpeed}`);
    },
  };
}

export function turnRateRule({ maxTurnRate }: Robot): LegRule {
  const angle = new Overdraft(NOISE);
  return {
    kind: 'turn-rate',
    check(leg) {
      // The heading turns in step with distance, so it turns fastest where the robot moves fastest.
      const peakTurn = Math.abs(leg.turn) * leg.peakFactor;
      if (!angle.exceeds(peakTurn, ALLOWED.limit * maxTurnRate * leg.duration)) return undefined;
      const rate = figure(peakTurn / leg.duration);
      return atPeak(leg, `turns at ${rate} rad/s, over its maxTurnRate of ${maxTurnRate}`);
    },
  };
}

/** Rest at the ends, a continuous velocity, and acceleration within the limit along the path and across it. */
export class AccelerationRule implements LegRule {
  readonly kind = 'acceleration';
  private readonly along = new Overdraft(JUMPS_IN_A_ROW);
  private readonly across = new Overdraft(JUMPS_IN_A_ROW);
  private speed = 0;
  private course = 0;

  constructor(
    private readonly maxAccel: number,
    private readonly endsAtRest: boolean,
  ) {}

  check(leg: Leg): Breach | undefined {
    if (leg.endTime !== Infinity) return this.checkKnot(leg) ?? this.checkWay(leg);
    const speed = Math.max(this.speed, leg.leavingSpeed);
    if (!this.endsAtRest || speed <= ALLOWED.velocityJump) return undefined;
    return onLeaving(leg, `ends at ${figure(speed)} m/s, not at rest`);
  }

  private checkKnot(leg: Leg): Breach | undefined {
    const { speed } = this;
    const course = leg.length > 0 ? Math.atan2(leg.chordY, leg.chordX) - leg.bend / 2 : this.course;
    const sine = Math.sin(course - this.course);
    const jump = norm(leg.leavingSpeed * Math.cos(course - this.course) - speed, leg.leavingSpeed * sine);
    this.speed = leg.arrivingSpeed;
    this.course = course + leg.bend;

    if (jump > ALLOWED.velocityJump) {
      if (leg.startTime === 0) return onLeaving(leg, `begins at ${figure(jump)} m/s, not at rest`);
      return onLeaving(leg, `changes its velocity by ${figure(jump)} m/s in an instant`);
    }
    const addsUp =
      this.along.exceeds(leg.leavingSpeed - speed, 0) ||
      this.across.exceeds(Math.min(speed, leg.leavingSpeed) * sine, 0);
    return addsUp ? this.smallStepsAt(leg) : undefined;
  }

  private checkWay(leg: Leg): Breach | undefined {
    const { leavingSpeed, arrivingSpeed, duration, curvature } = leg;
    const limit = ALLOWED.limit * this.maxAccel;
    const gain = arrivingSpeed - leavingSpeed;
    if (Math.abs(gain) > limit * duration + NOISE / duration) {
      const verb = gain > 0 ? 'speeds up' : 'brakes';
      return onLeaving(leg, `${verb} at ${this.overLimit(Math.abs(gain) / duration)}`);
    }
    const sideways = Math.max(leavingSpeed, arrivingSpeed) ** 2 * Math.abs(curvature);
    if (sideways > limit) return atPeak(leg, `takes a bend at ${this.overLimit(sideways)}`);

    const meanSquare = (leavingSpeed ** 2 + leavingSpeed * arrivingSpeed + arrivingSpeed ** 2) / 3;
    const addsUp =
      this.along.exceeds(gain, limit * duration) ||
      this.across.exceeds(meanSquare * curvature * duration, limit * duration);
    return addsUp ? this.smallStepsAt(leg) : undefined;
  }

  private overLimit(acceleration: number): string {
    return `${figure(acceleration)} m/s^2, over its maxAccel of ${this.maxAccel}`;
  }

  private smallStepsAt(leg: Leg): Breach {
    return onLeaving(leg, `changes its velocity in small jumps that exceed its maxAccel of ${this.maxAccel}`);
  }
}
