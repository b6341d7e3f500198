import type { ClosestPoints } from './closest-points.js';
import type { Freedom } from './freedom.js';

/** A twist whose turn is multiplied by a length, so that all six parts are comparable. */
export type ScaledTwist = Float64Array;

/** A radian counts as this share of the body's radius, which is about how far it moves an average point. */
export const TURN_SHARE = 0.5;

const ROW = 6;
const ROUNDS = 16;
/** Contacts give a little, so that opposite ones settle on the middle of a gap too narrow for both. */
const GIVE = 0.02;

/** Near contacts of a body, each as a gap and the rate at which each part of a step widens it. */
export class Contacts {
  private count = 0;
  private readonly rates: Float64Array;
  private readonly gaps: Float64Array;
  private readonly pushes: Float64Array;

  constructor(
    private readonly freedom: Freedom,
    private readonly turnLength: number,
    capacity: number,
  ) {
    this.rates = new Float64Array(ROW * capacity);
    this.gaps = new Float64Array(capacity);
    this.pushes = new Float64Array(capacity);
  }

  clear(): void {
    this.count = 0;
  }

  /** Adds the contact between two points that lie a positive gap apart, before the body swells by a share. */
  add({ point, offset }: ClosestPoints, gap: number, swell = 0): void {
    const { rates, turnLength } = this;
    const inSpace = this.freedom.isPlanar ? 0 : 1;
    const row = ROW * this.count;
    const x = (rates[row] = offset[0] / gap);
    const y = (rates[row + 1] = offset[1] / gap);
    const z = (rates[row + 2] = (inSpace * offset[2]) / gap);
    rates[row + 3] = (inSpace * (point[1] * z - point[2] * y)) / turnLength;
    rates[row + 4] = (inSpace * (point[2] * x - point[0] * z)) / turnLength;
    rates[row + 5] = (point[0] * y - point[1] * x) / turnLength;
    this.gaps[this.count++] = gap + swell * (point[0] * x + point[1] * y + point[2] * z);
  }

  /** Restates the newest contact's gap for the body moved by a share of a step. Returns that step's effect. */
  shiftNewest(step: ScaledTwist, share: number): number {
    const widening = this.widening(this.count - 1, step);
    this.gaps[this.count - 1] += share * widening;
    return widening;
  }

  keepNewest(): void {
    this.count--;
    this.rates.copyWithin(0, ROW * this.count, ROW * (this.count + 1));
    this.gaps[0] = this.gaps[this.count];
    this.count = 1;
  }

  /**
   * Changes a step from a position as little as will leave a margin at every contact and keep the body in
   * its box, by projected Gauss-Seidel iteration. Returns whether any contact pushed.
   */
  deflect(step: ScaledTwist, position: Float64Array, margin: number): boolean {
    const { rates, gaps, pushes, count } = this;
    const { low, high } = this.freedom;
    for (let contact = 0; contact < count; contact++) pushes[contact] = 0;
    for (let round = 0; round < ROUNDS; round++) {
      let isSettled = true;
      for (let contact = 0, row = 0; contact < count; contact++, row += ROW) {
        const lack = margin - gaps[contact] - this.widening(contact, step) - GIVE * pushes[contact];
        const stiffness = 1 + GIVE + rates[row + 3] ** 2 + rates[row + 4] ** 2 + rates[row + 5] ** 2;
        const push = Math.max(-pushes[contact], lack / stiffness);
        if (Math.abs(push) <= GIVE * margin) continue;
        isSettled = false;
        pushes[contact] += push;
        for (let part = 0; part < ROW; part++) step[part] += push * rates[row + part];
      }
      if (isSettled) return round > 0;
      for (let axis = 0; axis < low.length; axis++) {
        step[axis] = Math.max(low[axis] - position[axis], Math.min(high[axis] - position[axis], step[axis]));
      }
    }
    return true;
  }

  private widening(contact: number, step: ScaledTwist): number {
    let sum = 0;
    for (let part = 0; part < ROW; part++) sum += this.rates[ROW * contact + part] * step[part];
    return sum;
  }
}
