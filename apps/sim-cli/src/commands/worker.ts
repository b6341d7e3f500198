import { once } from 'node:events';
import { Worker } from 'bullmq';
import { QUEUE_NAME, unpackJob } from '../compare/queue/protocol.js';
import { reasonOf, RedisAddress } from '../compare/queue/redis.js';
import { nameOf, type Outcome } from '../compare/runs/job.js';
import { ThreadPool } from '../compare/runs/thread-pool.js';
import { EXIT, type ExitStatus } from '../exit.js';
import { catchInterruption } from '../terminal/interruption.js';
import { tell } from '../terminal/notes.js';
import { counted } from '../terminal/words.js';

export interface WorkerFlags {
  readonly queue: string;
  readonly threads?: number;
  readonly memoryLimit?: number;
}

/** Runs are on other threads, so this one is always free to renew its locks, and they can be short. */
const RECOVERY = { lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 3 };
const RECONNECT_MS = 1000;

/** Does the runs of any sweep in a queue, until it is interrupted. */
export async function worker(flags: WorkerFlags): Promise<ExitStatus> {
  const address = new RedisAddress(flags.queue);
  const redis = await address.connect(() => RECONNECT_MS);
  const pool = new ThreadPool(flags);
  const interrupted = once(catchInterruption(), 'abort');

  async function work({ data }: { data: string }): Promise<Outcome> {
    const job = unpackJob(data);
    const name = nameOf(job.run);
    tell(`${name}: begun`);
    const outcome = await pool.run(job);
    tell(`${name}: ${outcome.status}`);
    return outcome;
  }
  const consumer = new Worker(QUEUE_NAME, work, {
    connection: redis,
    concurrency: pool.capacity,
    ...RECOVERY,
  });
  let lastTrouble: string | undefined;
  redis.on('ready', () => {
    lastTrouble = undefined;
    tell('Redis is back.');
  });
  consumer.on('error', (error) => {
    if (reasonOf(error) !== lastTrouble)
      tell(`Trouble with Redis (${(lastTrouble = reasonOf(error))}). Trying on.`);
  });
  tell(`Waiting for runs from ${address.toString()}, with ${counted(pool.capacity, 'thread')}.`);

  await interrupted;
  tell('Finishing the runs under way. Ctrl-C again leaves them to another worker.');
  await consumer.close(redis.status !== 'ready');
  await pool.close();
  redis.disconnect();
  return EXIT.done;
}
