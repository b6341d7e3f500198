import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@fleetweave/core';
import type { Field } from '@fleetweave/core/internal';
import { loadDocument, replaceFile } from '@fleetweave/formats/internal';
import release from '../../../package.json' with { type: 'json' };
import { keyOf, type Outcome, type Run } from '../runs/job.js';
import { differences, type Fingerprint } from './fingerprint.js';
import { FolderLock } from './folder-lock.js';
import { Journal } from './journal.js';

export const FILES = {
  manifest: 'sweep.json',
  journal: 'results.jsonl',
  replay: 'replay.json',
  report: 'report.html',
  csv: 'runs.csv',
  logs: 'ompl',
} as const;

export interface Manifest {
  readonly version: 1;
  /** Tells this sweep's jobs from others in a queue. */
  readonly id: string;
  readonly startedAt: string;
  /** Where the sweep was begun. */
  readonly machine: string;
  readonly experiment: Fingerprint;
}

const PART_NAMES: Readonly<Partial<Record<string, string>>> = {
  robots: 'fleet sizes',
  seed: 'first seed',
  timeLimit: 'time limit',
  stepBudget: 'step budget',
  scenarios: 'scenarios or maps',
};

/** The folder of one experiment, held by this process until `close`. */
export class SweepFolder {
  private constructor(
    readonly path: string,
    readonly manifest: Manifest,
    private readonly lock: FolderLock,
    private readonly journal: Journal,
  ) {}

  /** Makes the folder, or takes up the sweep that it holds. */
  static async open(path: string, fingerprint: Fingerprint, machine: string): Promise<SweepFolder> {
    const experiment = { fleetweave: release.version, ...fingerprint };
    const lock = explainingFailure(path, () => {
      mkdirSync(path, { recursive: true });
      return new FolderLock(path);
    });
    try {
      const isBegun = existsSync(join(path, FILES.manifest));
      const manifest = await (isBegun ? resume(path, experiment) : begin(path, experiment, machine));
      const journal = explainingFailure(path, () => new Journal(join(path, FILES.journal)));
      return new SweepFolder(path, manifest, lock, journal);
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  has(run: Run): boolean {
    return this.journal.records.has(keyOf(run));
  }

  /** The records of those runs that are done, in the order given. */
  recordsOf<Own extends Run>(runs: readonly Own[]): (Own & Outcome)[] {
    return runs.flatMap((run) => {
      const record = this.journal.records.get(keyOf(run));
      return record ? [{ ...run, ...record }] : [];
    });
  }

  /** Any release reads a sweep, but runs of two releases could not be compared. */
  checkRelease(): void {
    const begunBy = this.manifest.experiment.fleetweave;
    if (begunBy === release.version) return;
    throw new InputError(
      `${this.path} lacks some runs, and was begun by Fleetweave ${String(begunBy)}. Finish it with that release, or choose another --out.`,
    );
  }

  store(record: Run & Outcome): void {
    this.lock.check();
    explainingFailure(this.path, () => {
      this.journal.append(record);
    });
  }

  close(): void {
    this.lock.release();
  }
}

async function begin(path: string, experiment: Fingerprint, machine: string): Promise<Manifest> {
  const stranger = Object.values(FILES).find((name) => existsSync(join(path, name)));
  if (stranger) {
    throw new InputError(
      `${join(path, stranger)} would be replaced, and no ${FILES.manifest} says what it came from. Move it, or choose another --out.`,
    );
  }
  const manifest: Manifest = {
    version: 1,
    id: randomUUID(),
    startedAt: new Date().toISOString(),
    machine,
    experiment,
  };
  await replaceFile(join(path, FILES.manifest), `${JSON.stringify(manifest, undefined, 2)}\n`);
  return manifest;
}

async function resume(path: string, experiment: Fingerprint): Promise<Manifest> {
  const manifest = await loadDocument(join(path, FILES.manifest), readManifest);
  const parts = differences(manifest.experiment, experiment)
    .filter((key) => key !== 'fleetweave')
    .map((key) => PART_NAMES[key] ?? key);
  if (parts.length === 0) return manifest;
  throw new InputError(
    `${path} holds a different experiment: it differs in its ${parts.join(', ')}. Choose another --out, or delete that folder.`,
  );
}

function readManifest(root: Field): Manifest {
  const experiment = root.get('experiment');
  return {
    version: 1,
    id: root.get('id').text(),
    startedAt: root.get('startedAt').text('a date'),
    machine: root.get('machine').text(),
    experiment: Object.fromEntries(experiment.keys().map((key) => [key, experiment.get(key).value])),
  };
}

export function explainingFailure<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const reason = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way' : message;
    throw new InputError(`Cannot write in the folder ${path}: ${reason}. Fix that, or choose another --out.`);
  }
}
