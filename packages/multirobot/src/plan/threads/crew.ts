import type { Progress } from '@fleetweave/core';
import type { Thread, Threads } from '../../model/threads.js';
import type { Replica, Reply, Request, WorkKind } from './work.js';

export interface CrewOptions<Setup, Update, Task, Result> {
  readonly kind: WorkKind<Setup, Update, Task, Result>;
  /** The calling thread's own replica. */
  readonly replica: Replica<Update, Task, Result>;
  /** The state as it is now, for a thread that is about to start. */
  readonly snapshot: () => Setup;
  readonly threads: Threads | undefined;
  /** Rounds to do alone first. A thread takes a tenth of a second to start, which short work never repays. */
  readonly soloRounds: number;
}

/**
 * Shares rounds of tasks among threads. Every task of a round meets the same state, and results come back
 * in the order of the tasks, so the number of threads changes the speed and nothing else. For that to hold,
 * the caller must not choose its tasks by the number of threads. Close a crew in `finally`.
 */
export class Crew<Setup, Update, Task, Result> {
  private readonly hands: Hand[] = [];
  private rounds = 0;

  constructor(private readonly options: CrewOptions<Setup, Update, Task, Result>) {}

  async *round(tasks: readonly Task[]): AsyncGenerator<Progress, Result[], void> {
    if (this.rounds++ >= this.options.soloRounds) this.hire(tasks.length);
    const ready = this.hands.filter((hand) => hand.isReady);
    const shareOf = (worker: number): Task[] => {
      const cut = (at: number): number => Math.floor((at * tasks.length) / (ready.length + 1));
      return tasks.slice(cut(worker), cut(worker + 1));
    };
    const replies = ready.map((hand, at) => hand.attempt(shareOf(at + 1)));
    const results: Result[] = [];
    for (let worker = 0; worker <= ready.length; worker++) {
      const reply = worker === 0 ? undefined : await replies[worker - 1];
      if (reply) results.push(...(reply as Result[]));
      else for (const task of shareOf(worker)) results.push(yield* this.options.replica.attempt(task));
    }
    return results;
  }

  /** Changes every replica. */
  apply(update: Update): void {
    this.options.replica.apply(update);
    this.share(update);
  }

  /** Passes on a change that the caller has already made to its own replica. */
  share(update: Update): void {
    for (const hand of this.hands) hand.send({ type: 'update', update });
  }

  close(): void {
    for (const hand of this.hands) hand.dismiss();
  }

  private hire(tasks: number): void {
    const { kind, snapshot, threads } = this.options;
    if (!threads || this.hands.length + 1 >= Math.min(threads.count, tasks)) return;
    const setup = snapshot();
    while (this.hands.length + 1 < Math.min(threads.count, tasks)) {
      const hand = new Hand(threads.start());
      this.hands.push(hand);
      hand.send({ type: 'setup', kind: kind.name, setup });
    }
  }
}

/** One other thread. It gets no tasks until it has started, and none after it has failed. */
class Hand {
  isReady = false;
  private isDismissed = false;
  private deliver: ((results: unknown[] | undefined) => void) | undefined;

  constructor(private readonly thread: Thread) {
    thread.listen(
      (message) => {
        const reply = message as Reply;
        if (reply.type === 'ready') this.isReady = !this.isDismissed;
        else this.deliver?.(reply.results);
      },
      // A failed thread's tasks fall to the caller, which will meet the same error if the fault is in the work
      // and not the thread.
      () => {
        this.dismiss();
      },
    );
  }

  send(request: Request): void {
    if (!this.isDismissed) this.thread.post(request);
  }

  /** Gives `undefined` if the thread fails. */
  attempt(tasks: readonly unknown[]): Promise<unknown[] | undefined> {
    return new Promise((resolve) => {
      this.deliver = resolve;
      this.send({ type: 'tasks', tasks });
    });
  }

  dismiss(): void {
    if (this.isDismissed) return;
    this.isDismissed = true;
    this.isReady = false;
    this.deliver?.(undefined);
    this.thread.close();
  }
}
