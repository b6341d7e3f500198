/** Each job counts this much less than the one after it. */
const FADING = 0.7;

/** Measures what a robot's jobs really cost it, with their detours, their waits and the age of its battery. */
export class Gauge {
  private used = 0;
  private seconds = 0;
  private begun: { readonly battery: number; readonly seconds: number } | undefined;

  /**
   * The charge used for each second that its jobs would have taken on an empty floor. 0 before the first. The job in
   * hand counts instead once it has cost more than that, so that a robot in a jam notices in time.
   */
  drainAt(battery: number): number {
    const { begun } = this;
    const inHand = begun ? (begun.battery - battery) / Math.max(1, begun.seconds) : 0;
    return Math.max(inHand, this.used / Math.max(1, this.seconds));
  }

  begin(battery: number, seconds: number): void {
    this.begun = seconds < Infinity ? { battery, seconds } : undefined;
  }

  abandon(): void {
    this.begun = undefined;
  }

  end(battery: number): void {
    if (!this.begun) return;
    this.used = FADING * this.used + Math.max(0, this.begun.battery - battery);
    this.seconds = FADING * this.seconds + this.begun.seconds;
    this.begun = undefined;
  }
}
