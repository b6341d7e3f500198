import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, type Run, type Scenario, type Search } from '@fleetweave/core';
import { planChunks } from '@fleetweave/formats/internal';
import { verifyPlan } from '@fleetweave/multirobot';
import {
  CarPaths,
  driving,
  type DriveRecord,
  type DriveMetrics,
  type DriveOptions,
} from '@fleetweave/planners';
import type { SketchedCycle } from '@fleetweave/viewer/internal';
import { CommandFiles, type ScenarioFlags } from '../command-files.js';
import type { ExitStatus } from '../exit.js';
import { methodNamed, METHODS } from '../methods.js';
import { conclude, type OutputFlags } from '../outputs.js';
import { catchInterruption } from '../terminal/interruption.js';
import { note } from '../terminal/notes.js';
import { withProgress } from '../terminal/progress-line.js';
import { sketchCycle, sketchPaths } from './drive-sketch.js';
import { summariseDrive } from './drive-summary.js';

export interface DriveFlags extends ScenarioFlags, OutputFlags {
  readonly selection: string;
  readonly locality?: string;
  readonly pathLength?: number;
  readonly testsPerCycle?: number;
  readonly cycleTime?: number;
  readonly period?: number;
  readonly timeLimit: number;
  readonly seed: number;
  readonly html?: string;
}

interface CycleTimes {
  readonly median: number;
  readonly percentile99: number;
}

export interface DriveRun extends Run {
  readonly metrics: Run['metrics'] &
    DriveMetrics & { readonly tableMs: number; readonly cycleMs: CycleTimes };
}

export async function drive(path: string, flags: DriveFlags): Promise<ExitStatus> {
  const { out, html } = flags;
  const options = optionsOf(flags);
  const files = new CommandFiles();
  const scenario = await files.loadScenario(path, flags);
  await files.checkOutputs({ '--out': out, '--html': html });
  const car = scenario.robots.at(0);
  if (!car?.goal) throw new InputError(`${path}: drive needs a goal for the first robot. Give it one.`);
  noteWhatIsIgnored(scenario);

  const startedAt = performance.now();
  const paths = new CarPaths(car, { length: flags.pathLength });
  const tableMs = performance.now() - startedAt;
  const interruption = catchInterruption();
  const cycleTimes: number[] = [];
  const cycles: SketchedCycle[] = [];
  const onCycle: DriveOptions['onCycle'] = (cycle, time, state) => {
    cycleTimes.push(cycle.cycleMs);
    if (html !== undefined) cycles.push(sketchCycle(cycle, time, state));
    return interruption.aborted ? 'stop' : undefined;
  };
  const { failure, metrics, ...motion } = await watch(driving(scenario, { ...options, paths, onCycle }));
  const planningMs = performance.now() - startedAt;
  const reason = reasonOf(scenario, motion, failure);
  const run: DriveRun = {
    version: 1,
    status: reason === undefined ? 'solved' : 'failed',
    reason,
    strategy: [flags.selection, localityOf(flags)].filter(Boolean).join(' + '),
    seed: flags.seed,
    metrics: { ...metrics, planningMs, tableMs, cycleMs: spreadOf(cycleTimes) },
    ...motion,
  };

  await files.write('Run', out, () => planChunks(run));
  await files.write('Replay', html, async () => {
    const { driveReplayHtml } = await import('@fleetweave/viewer/internal');
    const source = { scenario, plan: run, title: basename(path) };
    return driveReplayHtml(source, { paths: sketchPaths(paths), cycles });
  });
  const lines = summariseDrive(run, car.goal, files.written);
  return conclude(flags, { isSuccess: run.status === 'solved', lines, json: planChunks(run) });
}

function noteWhatIsIgnored({ robots, events = [] }: Scenario): void {
  if (robots.length > 1) note(`Only "${robots[0].id}" drives, and the other robots stand at their starts.`);
  const ignored = new Set(
    events.map(({ type }) => type).filter((type) => type !== 'appear' && type !== 'vanish'),
  );
  if (ignored.size > 0)
    note(`A drive ignores the events ${[...ignored].join(', ')}, which are for simulate.`);
}

function spreadOf(times: readonly number[]): CycleTimes {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => sorted.at(Math.ceil(share * sorted.length) - 1) ?? 0;
  return { median: at(0.5), percentile99: at(0.99) };
}

function localityOf({ selection, locality }: DriveFlags): string | undefined {
  return locality ?? (selection === 'low-dispersion' ? undefined : 'calm');
}

function optionsOf(flags: DriveFlags): DriveOptions {
  const { cycleTime, timeLimit, period = cycleTime ?? 0.1 } = flags;
  const locality = localityOf(flags);
  return {
    selection: methodNamed(METHODS.selections, '--selection', flags.selection).create(),
    locality:
      locality === undefined ? undefined : methodNamed(METHODS.localities, '--locality', locality).create(),
    testsPerCycle: flags.testsPerCycle ?? (cycleTime === undefined ? 350 : undefined),
    cycleTime: Math.min(cycleTime ?? Infinity, timeLimit),
    period,
  };
}

/** A rule that was broken comes first: a car that an obstacle fell on has no survivors either. */
function reasonOf(
  scenario: Scenario,
  motion: Omit<DriveRecord, 'metrics'>,
  failure?: string,
): string | undefined {
  const violation = verifyPlan(scenario, motion).violations.at(0);
  return violation ? `The run does not pass the verifier. ${violation.message}` : failure;
}

/** Lets the event loop turn between cycles, so that Ctrl-C is heard. */
function watch(search: Search<DriveRecord>): Promise<DriveRecord> {
  return withProgress(async (show) => {
    for (let step = search.next(); ; step = search.next()) {
      if (step.done) return step.value;
      show(step.value);
      await nextTurn();
    }
  });
}
