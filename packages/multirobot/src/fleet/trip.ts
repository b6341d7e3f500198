import type { Stop } from './adg/leg.js';

/**
 * In seconds. A robot that has got no nearer to its stop for so long has stalled. It is in a jam once that has lasted
 * longer and the fleet has got nothing done either, or in any case after the longest time.
 */
const PATIENCE = { stalled: 30, jammed: 60, longest: 300 };
/** A robot that is running flat cannot afford to go round in circles. */
const IN_A_HURRY = { stalled: 4, jammed: 4, longest: 4 };
/** The pause between tries to break a jam, in seconds. It doubles with each joint search that fails. */
const PAUSE = { stalled: 8, first: 4, longest: 32 };
const JOINT_SEARCHES = { lastRound: 3, beforeGivingUp: 4 };
/** A robot must come so many seconds nearer for that to count. */
const HEADWAY_MADE = 1;

/** How one robot is getting on with its way to one stop. */
export class Trip {
  /** When it last came nearer to the stop than ever before. */
  nearestAt: number;
  private patience = PATIENCE;
  private nearest = Infinity;
  private retryAt = 0;
  private failures = 0;

  constructor(
    readonly stop: Stop | undefined,
    readonly beganAt: number,
  ) {
    this.nearestAt = beganAt;
  }

  /** Whether all the rounds of the joint search have failed. */
  get isHopeless(): boolean {
    return this.failures >= JOINT_SEARCHES.beforeGivingUp;
  }

  hurry(): void {
    this.patience = IN_A_HURRY;
  }

  isCheckDue(now: number): boolean {
    return this.stop !== undefined && now >= this.retryAt && now - this.nearestAt >= this.patience.stalled;
  }

  /** Takes the seconds that the robot has left, and says whether it has stalled. */
  check(left: number, now: number): boolean {
    if (left >= this.nearest - HEADWAY_MADE) return true;
    this.nearest = left;
    this.excuse(now);
    return false;
  }

  /** The robot's standing so far is no sign of a jam. */
  excuse(now: number): void {
    this.nearestAt = now;
    this.failures = this.retryAt = 0;
  }

  /** The round of the joint search that the robot is due, if any. `lastStopAt` is when the fleet last got something done. */
  jointRound(now: number, lastStopAt: number, isFleetStill: boolean): number | undefined {
    const isJammed =
      isFleetStill ||
      now - Math.max(this.nearestAt, lastStopAt) > this.patience.jammed ||
      now - this.nearestAt > this.patience.longest;
    return isJammed ? Math.min(this.failures, JOINT_SEARCHES.lastRound) : undefined;
  }

  noteTry(now: number, hasJointSearchFailed: boolean): void {
    const pause = hasJointSearchFailed ? PAUSE.first * 2 ** this.failures++ : PAUSE.stalled;
    this.retryAt = now + Math.min(PAUSE.longest, pause);
  }
}
