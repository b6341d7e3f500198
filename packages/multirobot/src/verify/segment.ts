import type { Knot } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import { ALLOWED } from './allowances.js';

/** A segment shorter than this, in metres, is on the spot. */
const ON_THE_SPOT = 1e-9;

/** How far past a knot, in metres, an arrival speed that rounding made negative may carry a robot. */
const OVERSHOOT = 1e-4;

/** The motion from one knot to the next. It is loaded again and again, so a million segments allocate nothing. */
export class Segment {
  startTime = 0;
  endTime = 0;
  duration = 0;
  startX = 0;
  startY = 0;
  startTheta = 0;
  chordX = 0;
  chordY = 0;
  length = 0;
  curvature = 0;
  /** The angle through which the direction of travel turns. */
  bend = 0;
  /** The angle through which the heading turns. */
  turn = 0;
  leavingSpeed = 0;
  arrivingSpeed = 0;
  /** After a fraction u of the time, u + ease u (1 - u) of the way is done: -1 starts from rest, 1 ends at rest. */
  ease = 0;

  /** The pose that `moveTo` last found. */
  x = 0;
  y = 0;
  theta = 0;

  /** Without a next knot, the robot stays for good. */
  load(from: Knot, to: Knot | undefined): this {
    const { x, y, theta } = to ?? from;
    this.startTime = from.t;
    this.endTime = to ? to.t : Infinity;
    this.duration = this.endTime - from.t;
    this.startX = from.x;
    this.startY = from.y;
    this.startTheta = from.theta;
    this.chordX = x - from.x;
    this.chordY = y - from.y;
    this.turn = theta === from.theta ? 0 : wrapAngle(theta - from.theta);
    this.curvature = from.curvature ?? 0;

    const chord = norm(this.chordX, this.chordY);
    const sine = Math.max(-1, Math.min(1, (this.curvature * chord) / 2));
    this.bend = sine === 0 ? 0 : 2 * Math.asin(sine);
    this.length = sine === 0 ? chord : chord * (this.bend / 2 / sine);

    const meanSpeed = this.length / this.duration;
    this.leavingSpeed = from.v ?? meanSpeed;
    this.arrivingSpeed = from.v === undefined ? meanSpeed : 2 * meanSpeed - from.v;
    if (from.v === undefined || this.length < ON_THE_SPOT) this.ease = 0;
    else this.ease = this.overshoots ? 1 : from.v / meanSpeed - 1;
    return this;
  }

  /** Loads the same path as another segment, driven steadily from time 0 to time 1. */
  loadPathOf(other: Segment): void {
    this.startTime = this.ease = 0;
    this.endTime = this.duration = 1;
    this.startX = other.startX;
    this.startY = other.startY;
    this.startTheta = other.startTheta;
    this.chordX = other.chordX;
    this.chordY = other.chordY;
    this.length = this.leavingSpeed = this.arrivingSpeed = other.length;
    this.curvature = other.curvature;
    this.bend = other.bend;
    this.turn = other.turn;
  }

  get isStill(): boolean {
    return this.length === 0 && this.turn === 0;
  }

  /** Whether the robot leaves so fast that it would pass the next knot and have to come back. */
  get overshoots(): boolean {
    const { arrivingSpeed, leavingSpeed, duration } = this;
    if (arrivingSpeed >= 0) return false;
    const beyond = (arrivingSpeed ** 2 * duration) / (2 * (leavingSpeed - arrivingSpeed));
    return arrivingSpeed < -ALLOWED.velocityJump || beyond > OVERSHOOT;
  }

  /** The peak rate of progress over the mean rate. */
  get peakFactor(): number {
    return 1 + Math.abs(this.ease);
  }

  fractionAt(time: number): number {
    const elapsed = (time - this.startTime) / this.duration;
    return elapsed + this.ease * elapsed * (1 - elapsed);
  }

  timeAt(fraction: number): number {
    if (fraction <= 0) return this.startTime;
    const slope = 1 + this.ease;
    const root = Math.sqrt(Math.max(0, slope * slope - 4 * this.ease * fraction));
    return this.startTime + (this.duration * 2 * fraction) / (slope + root);
  }

  moveTo(time: number): void {
    const fraction = this.fractionAt(time);
    let along = fraction;
    let across = 0;
    if (this.bend !== 0) {
      const halfBend = this.bend / 2;
      const scale = Math.sin(fraction * halfBend) / Math.sin(halfBend);
      along = scale * Math.cos((fraction - 1) * halfBend);
      across = scale * Math.sin((fraction - 1) * halfBend);
    }
    this.x = this.startX + along * this.chordX - across * this.chordY;
    this.y = this.startY + across * this.chordX + along * this.chordY;
    this.theta = this.startTheta + fraction * this.turn;
  }

  /** The most that the path between two times strays from its chord. */
  sagitta(from: number, to: number): number {
    if (this.bend === 0) return 0;
    return (this.length * Math.abs(this.bend) * (this.fractionAt(to) - this.fractionAt(from)) ** 2) / 8;
  }

  /** A bound on the reference point's acceleration, times `span` squared. */
  swerve(span: number): number {
    const perLength = 2 * Math.abs(this.ease) + Math.abs(this.bend) * this.peakFactor ** 2;
    return this.length * perLength * (span / this.duration) ** 2;
  }
}
