import { basename } from 'node:path';
import { isUncertain } from '@fleetweave/core/internal';
import { planChunks } from '@fleetweave/formats/internal';
import { CommandFiles, type ScenarioFlags } from '../command-files.js';
import type { ExitStatus } from '../exit.js';
import { conclude, type OutputFlags } from '../outputs.js';
import { runShift, withRandomTasks, type ShiftRequest } from '../run-shift.js';
import { catchInterruption } from '../terminal/interruption.js';
import { note } from '../terminal/notes.js';
import { withProgress } from '../terminal/progress-line.js';
import { summariseShift } from './simulate-summary.js';

export interface SimulateFlags extends ScenarioFlags, ShiftRequest, OutputFlags {
  readonly tasks?: number;
  readonly taskRate?: number;
  readonly html?: string;
}

export async function simulate(path: string, flags: SimulateFlags): Promise<ExitStatus> {
  const { out, html, json } = flags;
  const files = new CommandFiles();
  const scenario = withRandomTasks(await files.loadScenario(path, flags), flags.tasks, flags.taskRate);
  await files.checkOutputs({ '--out': out, '--html': html });
  if (isUncertain(scenario.map))
    note('A shift takes obstacles to be where they are drawn. Give the robots a margin.');

  const record = flags.record && Boolean(out ?? html ?? json);
  const shift = await withProgress((onProgress) =>
    runShift(scenario, { ...flags, record, signal: catchInterruption(), onProgress }),
  );

  await files.write('Run', out, () => planChunks(shift));
  await files.write('Replay', html, async () => {
    const { replayHtml } = await import('@fleetweave/viewer');
    return replayHtml({ scenario, plan: shift, title: basename(path) });
  });
  const lines = summariseShift(shift, scenario.robots.length, files.written);
  return conclude(flags, { isSuccess: shift.status === 'solved', lines, json: planChunks(shift) });
}
