import type { Knot, Random, Robot } from '@fleetweave/core';
import type { RobotReport, Step } from '../fleet/messages.js';
import { DriveTrain } from './drive-train.js';

/** How long a delayed robot stands, in seconds. */
const STALL = { least: 1, most: 5 };

/** A robot that drives what it is granted, is late now and then, and says only what a real one would. */
export class SimulatedRobot {
  readonly knots: Knot[] = [];
  readonly drive: DriveTrain;
  condition: RobotReport['condition'] = 'gone';
  isLoaded = false;
  /** It has been told to leave, and will once it stands with no load. */
  isLeaving = false;
  /** Those that it has not finished, each with the count of motions driven at its end. */
  private readonly steps: { readonly step: Step; readonly endsAfter: number }[] = [];
  private finished = 0;
  private battery: number | undefined;
  private isCharging = false;
  private hasDropped = false;
  /** The seconds that it has yet to stand once it has braked, and when its dwell is over. */
  private stall = 0;
  private dwellUntil: number | undefined;
  private lastReport: RobotReport | undefined;

  constructor(readonly robot: Robot) {
    this.drive = new DriveTrain(robot, this.knots);
    this.battery = robot.battery?.level;
  }

  /** It stands, though nothing of its own holds it back. */
  get isIdling(): boolean {
    return this.condition === 'ready' && this.steps.length === 0 && this.stall === 0 && this.drive.isStanding;
  }

  /** It has finished a step since it last reported. */
  get hasNews(): boolean {
    return this.finished !== this.lastReport?.finished;
  }

  get isAtWork(): boolean {
    return this.steps.length > 0 || (this.isCharging && (this.battery ?? 1) < 1);
  }

  get granted(): readonly Step[] {
    return this.steps.map(({ step }) => step);
  }

  take(steps: readonly Step[]): void {
    for (const step of steps) {
      this.drive.append(step.motions);
      this.steps.push({ step, endsAfter: this.drive.given });
    }
  }

  delay(random: Random): void {
    if (this.stall === 0) this.stall = STALL.least + (STALL.most - STALL.least) * random();
  }

  repair(): void {
    if (this.condition === 'down' && this.battery !== 0) this.condition = 'ready';
  }

  advance(from: number, until: number): void {
    const { drive } = this;
    const mustHalt = this.condition !== 'ready' || (this.isLeaving && !this.isLoaded);
    const stoodFrom = drive.advance(from, until, mustHalt || this.stall > 0);
    this.stall = Math.max(0, this.stall - (until - stoodFrom));
    this.useBattery(stoodFrom - from, until - stoodFrom);
    if (!mustHalt) this.finishSteps(stoodFrom, until);
    this.hasDropped = mustHalt && drive.isStanding;
    if (!this.hasDropped) return;
    drive.drop();
    this.steps.length = 0;
    this.dwellUntil = undefined;
    if (this.isLeaving && (!this.isLoaded || this.condition === 'down')) this.condition = 'gone';
  }

  /** Undefined if there is nothing new to say. */
  report(): RobotReport | undefined {
    const { lastReport: last, condition, finished, battery, hasDropped } = this;
    const { pose } = this.drive;
    const isSame =
      last?.pose === pose &&
      last.finished === finished &&
      last.battery === battery &&
      last.hasDropped === hasDropped &&
      last.condition === condition;
    if (isSame || (!last && condition === 'gone')) return undefined;
    return (this.lastReport = { robot: this.robot.id, pose, condition, finished, hasDropped, battery });
  }

  private finishSteps(stoodFrom: number, now: number): void {
    const { steps, drive } = this;
    while (steps.length > 0 && steps[0].endsAfter <= drive.driven) {
      const { number, stop } = steps[0].step;
      if (stop) {
        this.dwellUntil ??= stoodFrom + stop.dwell;
        if (now < this.dwellUntil) return;
        this.dwellUntil = undefined;
        if (stop.action === 'pick' || stop.action === 'drop') this.isLoaded = stop.action === 'pick';
        this.isCharging = stop.action === 'charge';
      }
      this.finished = number;
      steps.shift();
    }
  }

  private useBattery(driving: number, standing: number): void {
    const { battery } = this.robot;
    if (!battery || this.battery === undefined) return;
    if (driving > 0) this.isCharging = false;
    const change = this.isCharging ? standing / battery.chargeTime : -driving / battery.runtime;
    this.battery = Math.min(1, Math.max(0, this.battery + change));
    if (this.battery === 0 && driving > 0) this.condition = 'down';
  }
}
