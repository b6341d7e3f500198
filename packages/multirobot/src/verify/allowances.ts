/** What is forgiven as rounding, in metres, seconds and radians. Planners do not spend it. */
export const ALLOWED = {
  overlap: 1e-3,
  /** The error of position at the start and the goal. */
  position: 2e-3,
  heading: 5e-3,
  /** A factor on every limit. */
  limit: 1.005,
  velocityJump: 0.02,
  /** The angle between the heading and the direction of travel. */
  slip: 0.02,
} as const;

/** Floating point blurs a length or an angle by less than this. It matters on segments that last a microsecond. */
export const NOISE = 1e-8;

/**
 * Holds a limit over every stretch of consecutive segments, with one `slack` for the whole stretch.
 * So a very short segment is forgiven its noise, and a thousand of them are not forgiven a thousand times.
 */
export class Overdraft {
  private above = 0;
  private below = 0;

  constructor(private readonly slack: number) {}

  /** Books a signed change against the most that was allowed either way. True once the slack is spent. */
  exceeds(change: number, allowed: number): boolean {
    this.above = Math.max(0, this.above + change - allowed);
    this.below = Math.max(0, this.below - change - allowed);
    // Written so that a NaN from an overflow counts as a breach.
    return !(this.above <= this.slack && this.below <= this.slack);
  }
}
