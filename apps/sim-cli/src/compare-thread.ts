// The entry of each thread that does the runs of a comparison.
import { resourceLimits } from 'node:worker_threads';
import { runFleet } from './compare/runs/fleet-run.js';
import type { SweepJob, Outcome, WatchedJob } from './compare/runs/job.js';
import { runPaper } from './compare/runs/paper-run.js';
import { runPath } from './compare/runs/path-run.js';
import { watchMemory } from './compare/runs/watch-memory.js';
import { runShiftTrial, SHIFTS } from './compare/shifts/shift-trial.js';
import { loadPaper } from './papers/registry.js';

watchMemory(resourceLimits.maxOldGenerationSizeMb ?? Infinity);

const WARM_UP_SECONDS = 0.25;
const warmCode = new Set<string>();

/** Code runs several times slower until it is compiled, which would count against whichever method comes first. */
export default async function runWarm(job: WatchedJob): Promise<Outcome> {
  const code = JSON.stringify(
    'paper' in job ? [job.paper, job.run.method] : [{ ...job.method, name: undefined }, job.budget.moves],
  );
  if (!warmCode.has(code)) {
    warmCode.add(code);
    await run(hurried(job), AbortSignal.timeout(1000 * WARM_UP_SECONDS));
  }
  return run(job);
}

function hurried<Kind extends SweepJob>(job: Kind): Kind {
  return { ...job, budget: { ...job.budget, timeLimit: Math.min(WARM_UP_SECONDS, job.budget.timeLimit) } };
}

async function run(job: WatchedJob, signal?: AbortSignal): Promise<Outcome> {
  if ('paper' in job) {
    const paper = job.paper === SHIFTS ? { run: runShiftTrial } : await loadPaper(job.paper);
    return runPaper(paper, job, { signal, onProgress: () => Atomics.add(job.pulse, 0, 1) });
  }
  const { problem } = job;
  return problem.fleet ? runFleet(problem.fleet, job) : runPath(problem.body, job);
}
