import type { World } from '../../planner.js';
import type { Steps } from '../../sampling-planner.js';
import { doJob, type TreeJob, type PlainTree } from './jobs.js';

/** The line to another thread that runs `serveTrees`. */
export interface TreeThread {
  post(message: unknown): void;
  /** The next message that has arrived, or undefined. It never waits. */
  poll(): unknown;
}

interface Request {
  readonly id: number;
  readonly job: TreeJob;
}

interface Reply {
  readonly id: number;
  readonly outcome: PlainTree | undefined;
  /** How often the job paused. */
  readonly steps: number;
}

/** One to do, and one to go on with while its reply is in the post. */
const JOBS_IN_HAND = 2;

/**
 * Threads for `srt`. A search never waits for them: it does its jobs in order, while they do the same list
 * from the back, and it skips any that has been answered. So a slow or dead thread costs speed and nothing else.
 */
export class TreePool {
  /** How many jobs the threads have spared the searches so far. */
  spared = 0;
  private readonly inHand: number[];
  private nextId = 0;

  constructor(private readonly threads: readonly TreeThread[]) {
    this.inHand = threads.map(() => 0);
  }

  /**
   * Gives a function that does a job of the list. Ask for them in order; any may be left out.
   *
   * @internal
   */
  share(world: World, jobs: readonly TreeJob[]): (index: number) => Steps<PlainTree | undefined> {
    const firstId = this.nextId;
    this.nextId += jobs.length;
    const replies = new Map<number, Reply>();
    let unsent = jobs.length;

    const exchange = (current: number): Reply | undefined => {
      this.threads.forEach((thread, at) => {
        for (let reply = thread.poll(); reply !== undefined; reply = thread.poll()) {
          replies.set((reply as Reply).id - firstId, reply as Reply);
          this.inHand[at]--;
        }
        for (; this.inHand[at] < JOBS_IN_HAND && unsent > current + 1; this.inHand[at]++) {
          unsent--;
          thread.post({ id: firstId + unsent, job: jobs[unsent] } satisfies Request);
        }
      });
      const reply = replies.get(current);
      if (reply) this.spared++;
      return reply;
    };
    return function* (index) {
      const own = doJob(world, jobs[index]);
      for (let steps = 0; ; steps++) {
        const reply = exchange(index);
        if (reply) {
          // The budget is spent alike whoever did the work.
          for (; steps < reply.steps; steps++) yield;
          return reply.outcome;
        }
        const step = own.next();
        if (step.done) return step.value;
        yield;
      }
    };
  }
}

/** The whole job of a pool's thread. It must build the very space and checker that the search is given. */
export function serveTrees(
  world: World,
  port: { post(message: unknown): void; listen(onMessage: (message: unknown) => void): void },
): void {
  port.listen((message) => {
    const { id, job } = message as Request;
    const work = doJob(world, job);
    let steps = 0;
    let step = work.next();
    for (; !step.done; step = work.next()) steps++;
    port.post({ id, outcome: step.value, steps } satisfies Reply);
  });
}
