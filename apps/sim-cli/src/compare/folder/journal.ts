import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import { InputError } from '@fleetweave/core';
import { keyOf, type Outcome, type Run } from '../runs/job.js';

type RunRecord = Run & Outcome;

const NEWLINE = 0x0a;

/** Results in the order in which they ended, a line of JSON each. A line counts once its newline is written. */
export class Journal {
  private readonly byKey = new Map<string, RunRecord>();

  constructor(private readonly path: string) {
    if (!existsSync(path)) return;
    const bytes = readFileSync(path);
    const whole = bytes.lastIndexOf(NEWLINE) + 1;
    for (let from = 0, line = 1; from < whole; line++) {
      const to = bytes.indexOf(NEWLINE, from);
      // Trimming drops a byte-order mark too.
      const text = bytes.toString('utf8', from, to).trim();
      from = to + 1;
      if (text === '') continue;
      const record = parseRecord(text);
      if (!record)
        throw new InputError(
          `${path}:${line}: This line is damaged. Delete it, and its run will be done again.`,
        );
      this.byKey.set(keyOf(record), record);
    }
    if (whole < bytes.length) truncateSync(path, whole);
  }

  get records(): ReadonlyMap<string, RunRecord> {
    return this.byKey;
  }

  append(record: RunRecord): void {
    appendFileSync(this.path, `${JSON.stringify(record)}\n`);
    this.byKey.set(keyOf(record), record);
  }
}

function parseRecord(line: string): RunRecord | undefined {
  try {
    const record = JSON.parse(line) as RunRecord;
    const { scenario, method, status, robots = 1, seed } = record;
    const hasNames = [scenario, method, status].every((name) => typeof name === 'string');
    return hasNames && [robots, seed].every(Number.isInteger) ? record : undefined;
  } catch {
    return undefined;
  }
}
