import { once } from 'node:events';
import { availableParallelism, cpus } from 'node:os';
import { InputError } from '@fleetweave/core';
import { experimentSweep } from '../compare/experiment/experiment-sweep.js';
import { prepareExperiment } from '../compare/experiment/experiment.js';
import { commandOf, requestOf, type ExperimentFlags } from '../compare/experiment/flags-request.js';
import { hashOf } from '../compare/folder/fingerprint.js';
import { SweepFolder } from '../compare/folder/sweep-folder.js';
import { paperSweep } from '../compare/paper/paper-sweep.js';
import type { Runner } from '../compare/runs/job.js';
import { ThreadPool } from '../compare/runs/thread-pool.js';
import { shiftSweep, wantsShifts } from '../compare/shifts/shift-sweep.js';
import { Forecast, showForecast } from '../compare/sweep-progress.js';
import { doRuns, type Sweep } from '../compare/sweep.js';
import { EXIT, type ExitStatus } from '../exit.js';
import { conclude, jsonOf, type OutputFlags } from '../outputs.js';
import { loadPaper } from '../papers/registry.js';
import { catchInterruption } from '../terminal/interruption.js';
import { note, tell } from '../terminal/notes.js';
import { counted } from '../terminal/words.js';

export interface CompareFlags extends ExperimentFlags, OutputFlags {
  readonly threads?: number;
  readonly memoryLimit?: number;
  readonly queue?: string;
}

/** Where runs will be done. It is checked before a folder is made, and started only if there is work. */
interface Venue {
  readonly machine: string;
  start(sweepId: string): Promise<Runner>;
}

export async function compare(files: readonly string[], flags: CompareFlags): Promise<ExitStatus> {
  if (flags.out === '' || flags.out?.startsWith('-')) {
    throw new InputError(
      `--out needs the name of a folder, not "${flags.out}". For standard output, use --json.`,
    );
  }
  const sweep = await sweepOf(files, flags);
  const planned = sweep.runs.length;
  const venue = flags.queue === undefined ? threadsHere(flags, planned) : await queueAt(flags.queue);
  const path = flags.out ?? `comparison-${hashOf(sweep.fingerprint).slice(0, 6)}`;
  const signal = catchInterruption();
  const folder = await SweepFolder.open(path, sweep.fingerprint, venue.machine);
  try {
    await finish(sweep, folder, venue, signal);
    const origin = { command: commandOf(files, flags), machine: folder.manifest.machine };
    const { result, lines } = await sweep.publish(folder, origin);
    await conclude(flags, { isSuccess: true, lines, json: jsonOf(result) });
    const done = sweep.runs.filter((run) => folder.has(run)).length;
    if (done === planned) return EXIT.done;
    tell(`Stopped after ${done} of ${counted(planned, 'run')}. The same command does the rest.`);
    return EXIT.noResult;
  } finally {
    folder.close();
  }
}

async function sweepOf(files: readonly string[], flags: CompareFlags): Promise<Sweep> {
  const { paper, parts, only } = flags;
  if (paper !== undefined) return paperSweep(await loadPaper(paper), files, { ...flags, paper }, note);
  if (parts ?? only)
    throw new InputError(
      `${parts ? '--parts' : '--only'} chooses among the runs of a paper. Name one with --paper.`,
    );
  const request = await requestOf(files, flags);
  if (await wantsShifts(request)) return shiftSweep(request, note);
  return experimentSweep(await prepareExperiment(request, note));
}

/** Does whatever the folder still lacks. */
async function finish(sweep: Sweep, folder: SweepFolder, venue: Venue, signal: AbortSignal): Promise<void> {
  const missing = sweep.runs.filter((run) => !folder.has(run));
  if (missing.length > 0) folder.checkRelease();
  const lastStep = await sweep.lastStep?.(folder);
  tell(announcement(sweep, missing.length, folder.path));
  if (missing.length === 0 && !lastStep) return;

  const runner = await venue.start(folder.manifest.id);
  const forecast = new Forecast(sweep.runs, folder.recordsOf(sweep.runs), sweep.timeLimit);
  const hideForecast = showForecast(forecast);
  try {
    await doRuns(
      { ...sweep, runs: missing },
      {
        runner,
        signal,
        store(record) {
          folder.store(record);
          forecast.add(record);
        },
      },
    );
    if (lastStep && !signal.aborted) await Promise.race([lastStep(runner), once(signal, 'abort')]);
  } finally {
    hideForecast();
    await runner.close();
  }
}

function threadsHere({ threads = availableParallelism(), memoryLimit }: CompareFlags, runs: number): Venue {
  const used = Math.min(threads, runs);
  if (used > availableParallelism()) {
    note(
      `${used} threads share ${counted(availableParallelism(), 'core')}, so runs will get less than their time limit.`,
    );
  }
  return {
    machine: `${cpus().at(0)?.model.trim() ?? process.arch}, ${counted(used, 'run')} at a time, Node ${process.version}`,
    start: () => Promise.resolve(new ThreadPool({ threads: used, memoryLimit })),
  };
}

async function queueAt(url: string): Promise<Venue> {
  const { RedisAddress } = await import('../compare/queue/redis.js');
  const { QueueRunner } = await import('../compare/queue/queue-runner.js');
  const address = new RedisAddress(url);
  (await address.connect(() => null)).disconnect();
  return {
    machine: 'The workers of a queue',
    async start(sweepId) {
      const runner = new QueueRunner(address, await address.connect(() => null), sweepId);
      if (await runner.hasWorkers()) return runner;
      note(
        `Waiting for a worker of this release. Start one with: fleetweave worker --queue ${address.toString()}`,
      );
      return runner;
    },
  };
}

function announcement({ runs, timeLimit, extent }: Sweep, missing: number, path: string): string {
  if (missing === 0) return `Every run is in ${path} already. Delete that folder to do them again.`;
  const [methods, seeds] = (['method', 'seed'] as const).map((key) =>
    counted(new Set(runs.map((run) => run[key])).size, key),
  );
  const size = `${methods}, ${seeds}, ${counted(runs.length, 'run')} of ${extent ?? `at most ${timeLimit} s`}`;
  return `${size}. ${missing < runs.length ? `Resuming ${path}, with ${missing} to go.` : `Results go to ${path}.`}`;
}
