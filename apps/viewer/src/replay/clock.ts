/** Replay time, in seconds. Players that share a clock move together. */
export class Clock {
  /** Seconds of replay to a second of real time. */
  speed = 1;
  private now = 0;
  private frame: number | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(readonly duration: number) {}

  get time(): number {
    return this.now;
  }

  get isPlaying(): boolean {
    return this.frame !== undefined;
  }

  /** Calls `listener` now and after every change, until the function returned is called. */
  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    listener();
    return () => this.listeners.delete(listener);
  }

  seek(time: number): void {
    this.now = Math.max(0, Math.min(this.duration, time));
    for (const listener of this.listeners) listener();
  }

  /** From the end, it starts again. */
  play(): void {
    if (this.isPlaying) return;
    let lastStamp: number | undefined;
    const tick = (stamp: number): void => {
      // A hidden tab gets no frames; on its return the replay goes on from where it was.
      const elapsed = Math.min(0.5, (stamp - (lastStamp ?? stamp)) / 1000);
      lastStamp = stamp;
      this.seek(this.now + elapsed * this.speed);
      if (this.now === this.duration) this.pause();
      else if (this.isPlaying) this.frame = requestAnimationFrame(tick);
    };
    this.frame = requestAnimationFrame(tick);
    this.seek(this.now === this.duration ? 0 : this.now);
  }

  pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    this.seek(this.now);
  }

  toggle(): void {
    if (this.isPlaying) this.pause();
    else this.play();
  }
}
