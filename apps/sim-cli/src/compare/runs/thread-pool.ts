import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { SweepJob, Outcome, Runner, WatchedJob } from './job.js';

export interface PoolOptions {
  /** All cores by default. */
  readonly threads?: number;
  /** Megabytes for each thread. */
  readonly memoryLimit?: number;
  /** The module whose default export does a job. */
  readonly entry?: URL;
  /** Seconds after which a run with the given time limit, and no sign of life, counts as hung. */
  readonly patience?: (timeLimit: number) => number;
}

const DEFAULT_MEMORY_LIMIT = 4096;

/** Does each job on a thread of its own, which is replaced if the job hangs or brings it down. */
export class ThreadPool implements Runner {
  readonly capacity: number;
  private readonly pool: Piscina<WatchedJob, Outcome>;
  private readonly memoryLimit: number;
  private readonly patience: (timeLimit: number) => number;
  private isClosed = false;

  constructor(options: PoolOptions = {}) {
    // Every chunk of the bundle lies in one folder, and so beside this entry.
    const { entry = new URL('./compare-thread.js', import.meta.url) } = options;
    this.capacity = options.threads ?? availableParallelism();
    this.memoryLimit = options.memoryLimit ?? DEFAULT_MEMORY_LIMIT;
    this.patience = options.patience ?? ((timeLimit) => 2 * timeLimit + 10);
    this.pool = new Piscina({
      filename: entry.href,
      minThreads: this.capacity,
      maxThreads: this.capacity,
      resourceLimits: { maxOldGenerationSizeMb: this.memoryLimit },
      recordTiming: false,
    });
    // A thread that dies between jobs is replaced, and costs no run.
    this.pool.on('error', () => undefined);
  }

  async run(job: SweepJob): Promise<Outcome> {
    const startedAt = performance.now();
    const patience = this.patience(job.budget.timeLimit);
    const watchdog = new AbortController();
    const pulse = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const timer = setInterval(() => {
      if (Atomics.exchange(pulse, 0, 0) === 0) watchdog.abort();
    }, 1000 * patience);
    try {
      return await this.pool.run({ ...job, pulse }, { signal: watchdog.signal });
    } catch (error) {
      if (this.isClosed) throw error;
      const planningMs = performance.now() - startedAt;
      if (watchdog.signal.aborted) {
        return { status: 'hung', reason: `It gave no answer in ${patience} s, and was stopped.`, planningMs };
      }
      if (isOutOfMemory(error)) {
        return {
          status: 'out-of-memory',
          reason: `It ran out of memory, with a limit of ${this.memoryLimit} MB.`,
          planningMs,
        };
      }
      return { status: 'crashed', reason: String(error), planningMs };
    } finally {
      clearInterval(timer);
    }
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.pool.destroy();
  }
}

function isOutOfMemory(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    ('code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') || /allocation failed/i.test(error.message)
  );
}
