import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '@fleetweave/formats/internal';
import { reportHtml, type Comparison } from '@fleetweave/viewer';
import type { Experiment } from '../experiment/experiment.js';
import { explainingFailure, FILES, type SweepFolder } from '../folder/sweep-folder.js';
import { omplLogs } from './ompl-log.js';
import { runsCsv } from './runs-csv.js';

export interface ResultFiles {
  readonly report: string;
  readonly csv: string;
  /** A folder. */
  readonly logs: string;
}

/** Writes, from the stored records, the files that people and other programs read. */
export async function writeResults(
  folder: SweepFolder,
  experiment: Experiment,
  comparison: Comparison,
): Promise<ResultFiles> {
  const [report, csv, logs] = [FILES.report, FILES.csv, FILES.logs].map((name) => join(folder.path, name));
  await replaceFile(csv, runsCsv(comparison, experiment.methods));
  explainingFailure(logs, () => mkdirSync(logs, { recursive: true }));
  for (const [name, log] of omplLogs(experiment, comparison.runs, folder.manifest)) {
    await replaceFile(join(logs, name), log);
  }
  await replaceFile(report, reportHtml(comparison));
  return { report, csv, logs };
}
