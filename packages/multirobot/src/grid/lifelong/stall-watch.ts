import type { Random } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import type { LifelongAgent } from './agent.js';

/** The seconds for which a robot may get no nearer to its goal, at first and at most. */
const PATIENCE = { first: 20, most: 640 };
/** Urgencies are powers of two, up to this one. */
const HIGHEST_POWER = 6;

/**
 * Ends the livelocks that a short window cannot resolve, such as two robots in a long dead end. A robot that
 * gets no nearer to its goal draws a random new urgency. Sooner or later the robot that must come out draws the
 * higher one, and each draw lasts twice as long as the last, so sooner or later one lasts all the way out.
 */
export class StallWatch {
  private patience = PATIENCE.first;
  private stalledFor = 0;
  /** How much further from its goal the robot is than at its best. */
  private setback = 0;

  constructor(
    private readonly agent: LifelongAgent,
    private readonly random: Random,
  ) {}

  /** Starts afresh for a new goal. A robot that is only making way for a stalled one gets the highest urgency. */
  reset(isMakingWay: boolean): void {
    this.agent.urgency = isMakingWay ? 2 ** (HIGHEST_POWER + 1) : 1;
    this.patience = PATIENCE.first;
    this.stalledFor = this.setback = 0;
  }

  /** Notes a second in which the robot came so much nearer, and tells whether its patience ran out. */
  note(gain: number): boolean {
    this.stalledFor = gain > this.setback ? 0 : this.stalledFor + 1;
    this.setback = Math.max(0, this.setback - gain);
    if (this.stalledFor < this.patience) return false;
    this.agent.urgency = 2 ** randomIndex(this.random, HIGHEST_POWER + 1);
    this.patience = Math.min(PATIENCE.most, 2 * this.patience);
    this.stalledFor = this.setback = 0;
    return true;
  }
}
