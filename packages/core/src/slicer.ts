import type { Progress, Search } from './search.js';

/** Cuts long work into slices of real time, between which the event loop has its turn. */
export class Slicer {
  private beganAt = performance.now();

  /** `onPause` is told the progress at the end of each slice. */
  constructor(
    private readonly sliceMs: number,
    private readonly onPause?: (progress: Progress) => void,
  ) {}

  get isOver(): boolean {
    return performance.now() - this.beganAt > this.sliceMs;
  }

  /** Ends this slice, and begins the next once the event loop has had its turn. */
  async pause(progress: Progress): Promise<void> {
    this.onPause?.(progress);
    await new Promise((resolve) => setTimeout(resolve));
    this.beganAt = performance.now();
  }

  /** Drives a search to its end. With `mustStop`, it gives undefined as soon as that holds. */
  run<Result>(search: Search<Result>): Promise<Result>;
  run<Result>(search: Search<Result>, mustStop: () => boolean): Promise<Result | undefined>;
  async run<Result>(search: Search<Result>, mustStop?: () => boolean): Promise<Result | undefined> {
    for (;;) {
      const step = search.next();
      if (step.done) return step.value;
      if (this.isOver) await this.pause(step.value);
      if (mustStop?.()) return undefined;
    }
  }
}
