import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@fleetweave/core';
import { replaceFile } from '@fleetweave/formats/internal';
import { reproductionHtml, reproductionMarkdown, type Reproduction } from '@fleetweave/viewer/internal';
import { flagField } from '../../flag-field.js';
import type { Case, Paper, Part } from '../../papers/paper.js';
import type { Notify } from '../../terminal/notes.js';
import { aligned } from '../../terminal/words.js';
import { hashOf } from '../folder/fingerprint.js';
import { FILES } from '../folder/sweep-folder.js';
import { paperCsv } from '../results/runs-csv.js';
import { caseOf, keyOf, type Run } from '../runs/job.js';
import { checkTimeLimit, seedsFrom, type Sweep } from '../sweep.js';

export interface PaperRequest {
  /** The name by which a thread finds the paper. */
  readonly paper: string;
  /** All by default. */
  readonly parts?: readonly string[];
  /** Names of scenarios or methods. Where it has none of a kind, all of that kind are run. */
  readonly only?: readonly string[];
  readonly seeds?: number;
  /** The first of the seeds. */
  readonly seed?: number;
  readonly timeLimit?: number;
}

/** The chosen parts of a paper's experiment, on the files or folders that the user named. */
export async function paperSweep(
  paper: Paper,
  paths: readonly string[],
  request: PaperRequest,
  notify: Notify,
): Promise<Sweep> {
  const { seed = 1 } = request;
  const absent = paths.find((path) => !existsSync(path));
  if (absent !== undefined) throw new InputError(`There is no file or folder ${absent}. Check its name.`);

  const notices = new Set<string>();
  const sources = { paths, notify: (notice: string) => void notices.add(notice) };
  const listed: [Part, readonly Case[]][] = [];
  for (const part of chooseParts(paper, request.parts)) listed.push([part, await part.cases(sources)]);
  const isWanted = caseFilter(
    listed.flatMap(([, all]) => all),
    request.only,
  );
  const cases = new Map<string, Case>();
  const parts: { part: Part; runs: Run[] }[] = [];
  for (const [part, all] of listed) {
    const own = all.filter(isWanted);
    for (const each of own) cases.set(caseOf(each), each);
    const seeds = seedsFrom(seed, request.seeds ?? part.seeds ?? paper.seeds, cases.size);
    const runs = own.flatMap(({ scenario, method, settings }) =>
      seeds.map((each) => ({ scenario, method, settings, seed: each })),
    );
    parts.push({ part, runs });
  }
  for (const notice of notices) notify(notice);
  const runs = [...new Map(parts.flatMap((each) => each.runs).map((run) => [keyOf(run), run])).values()];
  if (runs.length === 0)
    throw new InputError('That leaves nothing to run. Check --parts, --only and the files that they need.');
  const limitOf = (each?: Case): number => request.timeLimit ?? each?.timeLimit ?? paper.timeLimit;
  const limits = [...new Set([...cases.values()].map(limitOf))];
  const timeLimit = Math.max(...limits);
  checkTimeLimit(timeLimit);

  return {
    fingerprint: {
      paper: request.paper,
      parts: parts.map(({ part }) => part.name),
      seed,
      seeds: request.seeds,
      timeLimit: limits,
      scenarios: hashOfCases(cases),
    },
    runs,
    timeLimit,
    jobOf(run) {
      const own = cases.get(caseOf(run));
      return { run, paper: request.paper, input: own?.input, budget: { timeLimit: limitOf(own) } };
    },

    async publish(folder, origin) {
      const records = folder.recordsOf(runs);
      const [report, csv] = [FILES.report, FILES.csv].map((name) => join(folder.path, name));
      await replaceFile(csv, paperCsv(records));
      const reproduction: Reproduction = {
        version: 1,
        kind: paper.kind ?? 'paper',
        title: paper.title,
        citation: paper.citation,
        settings: { timeLimit, ...origin },
        plannedRuns: runs.length,
        parts: parts.flatMap(({ part, runs: own }) => {
          const done = folder.recordsOf(own);
          return done.length > 0
            ? [{ name: part.name, title: part.title, ...part.present(done, { timeLimit }) }]
            : [];
        }),
        runs: records,
      };
      await replaceFile(report, reproductionHtml(reproduction));
      const written = aligned([
        ['Report', report],
        ['Every run', csv],
      ]);
      return {
        result: { ...reproduction, files: { report, csv } },
        lines: [reproductionMarkdown(reproduction), ...written],
      };
    },
  };
}

/** In the paper's order, so that the order of a list makes no other experiment. */
function chooseParts({ parts }: Paper, wanted?: readonly string[]): readonly Part[] {
  const names = parts.map(({ name }) => name);
  for (const name of wanted ?? []) flagField('--parts', name).oneOf(names);
  return parts.filter(({ name }) => wanted?.includes(name) ?? true);
}

function caseFilter(cases: readonly Case[], only: readonly string[] = []): (each: Case) => boolean {
  const kinds = (['scenario', 'method'] as const).map((key) => {
    const names = [...new Set(cases.map((each) => each[key]))];
    return { key, names, wanted: names.filter((name) => only.includes(name)) };
  });
  for (const name of only) flagField('--only', name).oneOf(kinds.flatMap(({ names }) => names));
  return (each) => kinds.every(({ key, wanted }) => wanted.length === 0 || wanted.includes(each[key]));
}

/** Many cases share a large map, which is hashed once. */
function hashOfCases(cases: ReadonlyMap<string, Case>): string {
  const known = new Map<unknown, string>();
  const hashOnce = (data: unknown): string => {
    const hash = known.get(data) ?? hashOf([data]);
    known.set(data, hash);
    return hash;
  };
  const partsOf = (input: unknown): unknown[] =>
    typeof input === 'object' && input && !ArrayBuffer.isView(input) ? Object.values(input) : [input];
  return hashOf([...cases].map(([key, { input }]) => [key, partsOf(input).map(hashOnce)]));
}
