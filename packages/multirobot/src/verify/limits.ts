import type { Robot } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { ALLOWED, NOISE, Overdraft } from './allowances.js';
import { atPeak, onLeaving, type Breach, type SegmentRule } from './segment-rule.js';
import type { Segment } from './segment.js';
import { figure } from './violation.js';

/** How much the jumps in velocity, each forgiven by itself, may add up to beyond `maxAccel`, in m/s. */
const JUMPS_IN_A_ROW = 2.5 * ALLOWED.velocityJump;

export function speedRule({ maxSpeed }: Robot): SegmentRule {
  const distance = new Overdraft(NOISE);
  return {
    kind: 'speed',
    check(segment) {
      if (segment.endTime === Infinity) return undefined;
      if (segment.overshoots) {
        const speeds = `${figure(segment.leavingSpeed)} m/s, so it would arrive at ${figure(segment.arrivingSpeed)} m/s`;
        return onLeaving(segment, `leaves too fast for its next knot: at ${speeds}`);
      }
      const peak = Math.max(segment.leavingSpeed, segment.arrivingSpeed);
      if (!distance.exceeds(peak * segment.duration, ALLOWED.limit * maxSpeed * segment.duration))
        return undefined;
      return atPeak(segment, `moves at ${figure(peak)} m/s, over its maxSpeed of ${maxSpeed}`);
    },
  };
}

export function turnRateRule({ maxTurnRate }: Robot): SegmentRule {
  const angle = new Overdraft(NOISE);
  return {
    kind: 'turn-rate',
    check(segment) {
      // The heading turns in step with distance, so it turns fastest where the robot moves fastest.
      const peakTurn = Math.abs(segment.turn) * segment.peakFactor;
      if (!angle.exceeds(peakTurn, ALLOWED.limit * maxTurnRate * segment.duration)) return undefined;
      const rate = figure(peakTurn / segment.duration);
      return atPeak(segment, `turns at ${rate} rad/s, over its maxTurnRate of ${maxTurnRate}`);
    },
  };
}

/** Rest at the ends, a continuous velocity, and acceleration within the limit along the path and across it. */
export class AccelerationRule implements SegmentRule {
  readonly kind = 'acceleration';
  private readonly along = new Overdraft(JUMPS_IN_A_ROW);
  private readonly across = new Overdraft(JUMPS_IN_A_ROW);
  private speed = 0;
  private course = 0;

  constructor(
    private readonly maxAccel: number,
    private readonly endsAtRest: boolean,
  ) {}

  check(segment: Segment): Breach | undefined {
    if (segment.endTime !== Infinity) return this.checkKnot(segment) ?? this.checkWay(segment);
    const speed = Math.max(this.speed, segment.leavingSpeed);
    if (!this.endsAtRest || speed <= ALLOWED.velocityJump) return undefined;
    return onLeaving(segment, `ends at ${figure(speed)} m/s, not at rest`);
  }

  private checkKnot(segment: Segment): Breach | undefined {
    const { speed } = this;
    const course =
      segment.length > 0 ? Math.atan2(segment.chordY, segment.chordX) - segment.bend / 2 : this.course;
    const sine = Math.sin(course - this.course);
    const jump = norm(
      segment.leavingSpeed * Math.cos(course - this.course) - speed,
      segment.leavingSpeed * sine,
    );
    this.speed = segment.arrivingSpeed;
    this.course = course + segment.bend;

    if (jump > ALLOWED.velocityJump) {
      if (segment.startTime === 0) return onLeaving(segment, `begins at ${figure(jump)} m/s, not at rest`);
      return onLeaving(segment, `changes its velocity by ${figure(jump)} m/s in an instant`);
    }
    const addsUp =
      this.along.exceeds(segment.leavingSpeed - speed, 0) ||
      this.across.exceeds(Math.min(speed, segment.leavingSpeed) * sine, 0);
    return addsUp ? this.smallStepsAt(segment) : undefined;
  }

  private checkWay(segment: Segment): Breach | undefined {
    const { leavingSpeed, arrivingSpeed, duration, curvature } = segment;
    const limit = ALLOWED.limit * this.maxAccel;
    const gain = arrivingSpeed - leavingSpeed;
    if (Math.abs(gain) > limit * duration + NOISE / duration) {
      const verb = gain > 0 ? 'speeds up' : 'brakes';
      return onLeaving(segment, `${verb} at ${this.overLimit(Math.abs(gain) / duration)}`);
    }
    const sideways = Math.max(leavingSpeed, arrivingSpeed) ** 2 * Math.abs(curvature);
    if (sideways > limit) return atPeak(segment, `takes a bend at ${this.overLimit(sideways)}`);

    const meanSquare = (leavingSpeed ** 2 + leavingSpeed * arrivingSpeed + arrivingSpeed ** 2) / 3;
    const addsUp =
      this.along.exceeds(gain, limit * duration) ||
      this.across.exceeds(meanSquare * curvature * duration, limit * duration);
    return addsUp ? this.smallStepsAt(segment) : undefined;
  }

  private overLimit(acceleration: number): string {
    return `${figure(acceleration)} m/s^2, over its maxAccel of ${this.maxAccel}`;
  }

  private smallStepsAt(segment: Segment): Breach {
    return onLeaving(
      segment,
      `changes its velocity in small jumps that exceed its maxAccel of ${this.maxAccel}`,
    );
  }
}
