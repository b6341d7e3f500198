/** The seconds between repeats double from the first to the longest. */
const PAUSE = { first: 0.5, longest: 4 };

/** Says when to send again something that has had no answer. */
export class Reminder {
  /** How often it has been sent, and when last. */
  count = 0;
  sentAt = -Infinity;

  /** Whether to send it now. If it is no longer wanted, the next time starts afresh. */
  isDue(isWanted: boolean, now: number): boolean {
    if (!isWanted) this.count = 0;
    const pause = Math.min(PAUSE.longest, PAUSE.first * 2 ** (this.count - 1));
    if (!isWanted || (this.count > 0 && now < this.sentAt + pause)) return false;
    this.count++;
    this.sentAt = now;
    return true;
  }
}
