import type { Agent } from './agent.js';

/** A floor carries the most when its robots stand for one another for about this share of their time. */
const BEST_WAITING = 0.33;
/** The seconds over which waiting is averaged. */
const MEMORY = 15;
/** The share by which the limit changes in a second, for each unit of waiting above or below the best. */
const GAIN = 0.05;
/** So few robots make no jam that holding one back would ease. */
const FEWEST = 8;

/**
 * Limits how many robots work at once. Past some density a floor carries less with each robot that is added, so the
 * limit is steered to hold waiting at its best, as perimeter control does for the streets of a city (Daganzo, "Urban
 * gridlock: macroscopic modeling and mitigation approaches", 2007).
 */
export class Admission {
  private limit: number;
  private waiting = 0;
  private working = 0;
  private measuredAt = 0;

  constructor(private readonly agents: readonly Agent[]) {
    this.limit = agents.length;
  }

  /** How many more robots may be set to work now. */
  get room(): number {
    return Math.max(0, Math.round(this.limit) - this.working);
  }

  noteAssigned(): void {
    this.working++;
  }

  /** Takes a sample of the fleet. */
  update(now: number): void {
    // A robot whose task is blocked stands for the site's sake, and must not keep others from work.
    const working = this.agents.filter(
      ({ isReady, isWorking, job }) => isReady && isWorking && job?.hindrance === undefined,
    );
    const standing = working.filter(({ schedule }) => schedule.finished === schedule.granted).length;
    const elapsed = Math.min(MEMORY, now - this.measuredAt);
    this.measuredAt = now;
    this.working = working.length;
    this.waiting += ((standing / Math.max(FEWEST, working.length) - this.waiting) * elapsed) / MEMORY;
    const excess = this.waiting - BEST_WAITING;
    // The limit stays near the number at work, or it would be slow to bite and slow to let go.
    const base =
      excess > 0 ? Math.max(0.9 * working.length, Math.min(this.limit, working.length + 1)) : this.limit;
    this.limit = Math.min(this.agents.length, Math.max(FEWEST, base * (1 - GAIN * excess * elapsed)));
  }
}
