import type { Closure } from '@fleetweave/core';

/** Milliseconds. */
const PATIENCE = 10_000;
const NO_ANSWER = 'The controller did not answer, so this may not have been done.';

/** What an operator can ask of the controller. Its effect comes back as events. */
export class Commands {
  /** `onAnswer` is given the reason for a refusal, or else nothing. */
  constructor(private readonly onAnswer: (refusal?: string) => void) {}

  /** Gives the new task's id, unless it was refused. */
  async addTask(pickup: string, dropoff: string): Promise<string | undefined> {
    // `randomUUID` is missing on plain HTTP, and too long to read out.
    const letters = Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => (byte % 32).toString(32));
    const id = `t-${letters.join('')}`;
    return (await this.send('POST', ['tasks'], { id, pickup, dropoff })) ? id : undefined;
  }

  cancelTask(id: string): void {
    void this.send('POST', ['tasks', id, 'cancel']);
  }

  tellFleet(verb: 'pause' | 'resume'): void {
    void this.send('POST', [verb]);
  }

  tellRobot(id: string, verb: 'pause' | 'resume' | 'remove'): void {
    void this.send('POST', ['robots', id, verb]);
  }

  close({ id, area }: Closure): void {
    void this.send('POST', ['closures'], { id, ...area });
  }

  open(id: string): void {
    void this.send('DELETE', ['closures', id]);
  }

  private async send(method: string, path: readonly string[], body?: object): Promise<boolean> {
    // A bare relative address would inherit a password from the page's own, which `fetch` refuses.
    const url = new URL(['api', ...path.map(encodeURIComponent)].join('/'), location.href);
    const response = await fetch(url, {
      method,
      signal: AbortSignal.timeout(PATIENCE),
      ...(body && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }),
    }).catch(() => undefined);
    const refusal = response ? await refusalIn(response) : NO_ANSWER;
    this.onAnswer(refusal);
    return refusal === undefined;
  }
}

/** A proxy's refusal has no reason of ours in it. */
async function refusalIn(response: Response): Promise<string | undefined> {
  if (response.ok) return undefined;
  const { reason } = (await response.json().catch(() => ({}))) as { reason?: string };
  return reason ?? `The request was refused with status ${response.status}.`;
}
