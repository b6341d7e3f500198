const QUIET_MS = 60_000;
const MOST_IN_THAT_TIME = 20;

/** A trouble that lasts, or a client that keeps knocking, must not push all else out of the notices. */
export function withoutRepeats(warn: (message: string) => void): (message: string) => void {
  const saidAt = new Map<string, number>();
  return (message) => {
    const now = performance.now();
    for (const [said, at] of saidAt) if (now - at > QUIET_MS) saidAt.delete(said);
    if (saidAt.has(message) || saidAt.size >= MOST_IN_THAT_TIME) return;
    saidAt.set(message, now);
    warn(message);
  };
}
