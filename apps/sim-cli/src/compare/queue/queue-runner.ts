import { InputError } from '@fleetweave/core';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { hashOf } from '../folder/fingerprint.js';
import type { SweepJob, Outcome, Runner } from '../runs/job.js';
import { packJob, QUEUE_NAME } from './protocol.js';
import { reasonOf, type RedisAddress } from './redis.js';

/**
 * Hands jobs to the workers of a queue. A job's id is the same each time its sweep is taken up, and an
 * outcome stays in Redis until it is stored, so a run that ends while nobody listens is not done again.
 */
export class QueueRunner implements Runner {
  /** Jobs carry their maps, so only this many wait in Redis at a time. */
  readonly capacity = 256;
  private readonly queue: Queue<string, Outcome>;
  private readonly events: QueueEvents<Outcome>;
  private readonly awaited = new Map<
    string,
    { resolve(outcome: Outcome): void; reject(error: unknown): void }
  >();
  private failure: InputError | undefined;

  /** `redis` must not reconnect: a server that comes back may have lost the jobs that are awaited. */
  constructor(
    private readonly address: RedisAddress,
    private readonly redis: Redis,
    private readonly sweepId: string,
  ) {
    const fail = (error?: unknown): void => {
      this.fail(error);
    };
    redis.on('end', fail);
    this.queue = new Queue<string, Outcome>(QUEUE_NAME, { connection: redis }).on('error', fail);
    // From the start of the stream, or a job could end unheard before the first read.
    this.events = new QueueEvents<Outcome>(QUEUE_NAME, { connection: redis, lastEventId: '0' });
    this.events.on('error', fail);
    this.events.on('completed', ({ jobId, returnvalue }) => this.awaited.get(jobId)?.resolve(returnvalue));
    this.events.on('failed', ({ jobId, failedReason }) =>
      this.awaited.get(jobId)?.resolve(lost(failedReason)),
    );
  }

  /** Hosted servers may forbid the question, and then it is taken that there are some. */
  hasWorkers(): Promise<boolean> {
    return this.queue.getWorkersCount().then(Boolean, () => true);
  }

  async run(job: SweepJob): Promise<Outcome> {
    if (this.failure) throw this.failure;
    const jobId = this.idOf(job);
    try {
      return await new Promise<Outcome>((resolve, reject) => {
        this.awaited.set(jobId, { resolve, reject });
        this.submit(jobId, job).then((outcome) => {
          if (outcome) resolve(outcome);
        }, this.fail.bind(this));
      });
    } finally {
      this.awaited.delete(jobId);
    }
  }

  async forget(job: SweepJob): Promise<void> {
    await this.queue.remove(this.idOf(job)).catch(this.fail.bind(this));
  }

  /** Withdraws the jobs that no worker has begun. */
  async close(): Promise<void> {
    const withdraw = async (jobId: string): Promise<void> => {
      if ((await this.queue.getJobState(jobId)) === 'waiting') await this.queue.remove(jobId);
    };
    if (!this.failure) await Promise.allSettled([...this.awaited.keys()].map(withdraw));
    await Promise.allSettled([this.events.close(), this.queue.close()]);
    this.redis.disconnect();
  }

  /** Gives the job's outcome if it has one already. */
  private async submit(jobId: string, job: SweepJob): Promise<Outcome | undefined> {
    const known = await this.queue.getJob(jobId);
    if (!known) await this.queue.add('run', packJob(job), { jobId });
    if (!known?.finishedOn) return undefined;
    return known.failedReason ? lost(known.failedReason) : known.returnvalue;
  }

  private idOf(job: SweepJob): string {
    return `${this.sweepId}-${hashOf([job.run, 'wantsPlan' in job]).slice(0, 20)}`;
  }

  private fail(error: unknown): void {
    const reason = error ? reasonOf(error) : 'the connection was lost';
    this.failure ??= new InputError(
      `Redis at ${this.address.toString()} failed (${reason}). The runs so far are stored: once it is back, the same command does the rest.`,
    );
    for (const waiter of this.awaited.values()) waiter.reject(this.failure);
  }
}

function lost(reason: string): Outcome {
  return { status: 'crashed', reason: `No worker could finish it: ${reason}.` };
}
