import type { CaseRow, Comparison, RunRecord, Summary } from '@fleetweave/viewer';
import { oneLine } from '../../terminal/notes.js';
import { elapsed } from '../../terminal/words.js';

interface Column {
  readonly title: string;
  readonly isText?: boolean;
  readonly cell: (row: CaseRow) => string;
}

const WIDTH = 100;

const FOOTNOTES = {
  fleet: 'First plan: the median. Cost, over solo, makespan: means over the common seeds.',
  path: 'First path: the median. Length: the mean over the common seeds. States, checks: means of solved runs.',
};
const COMMON_NOTE = 'A seed is common if every method solved it, leaving aside those that solved none.';
const HARMONIC_NOTE = 'Harmonic: the harmonic mean over all seeds, with a failure counted as infinite.';

/** A table for each scenario, and then the findings. */
export function summaryLines({ kind, runs }: Comparison, { cases, findings }: Summary): string[] {
  const columns = columnsFor(kind, runs);
  const cells = new Map(cases.map((row) => [row, columns.map(({ cell }) => oneLine(cell(row)))]));
  const widths = columns.map(({ title }, at) =>
    [...cells.values()].reduce((widest, row) => Math.max(widest, row[at].length), title.length),
  );
  const line = (row: readonly string[]): string =>
    row
      .reduce(
        (text, cell, at) =>
          `${text}  ${columns[at].isText ? cell.padEnd(widths[at]) : cell.padStart(widths[at])}`,
        '',
      )
      .trimEnd();

  const tables = [...cells].flatMap(([{ scenario }, row], at) => {
    if (at > 0 && cases[at - 1].scenario === scenario) return [line(row)];
    return ['', oneLine(scenario), line(columns.map(({ title }) => title)), line(row)];
  });
  return [
    ...tables.slice(1),
    '',
    FOOTNOTES[kind],
    COMMON_NOTE,
    HARMONIC_NOTE,
    '',
    ...findings.flatMap((finding) => wrapped(oneLine(finding))),
  ];
}

function columnsFor(kind: Comparison['kind'], runs: readonly RunRecord[]): Column[] {
  const first = ({ firstPlanMs }: CaseRow): string => (firstPlanMs ? elapsed(firstPlanMs.value) : '-');
  const method: Column = { title: 'Method', isText: true, cell: (row) => row.method };
  const solved: Column = { title: 'Solved', cell: (row) => `${row.solved}/${row.runs}` };
  const harmonic: Column = {
    title: 'Harmonic',
    cell: ({ harmonicCost }) => fixed(harmonicCost, kind === 'path' ? 2 : 1),
  };
  const unsolved = runs.filter(({ status }) => status !== 'solved');
  const failures: Column = { title: 'Unsolved', isText: true, cell: (row) => failuresOf(row, unsolved) };
  if (kind === 'path') {
    return [
      ...[method, solved, { title: 'First path', cell: first }],
      { title: 'Length', cell: ({ cost }) => fixed(cost?.value, 2) },
      harmonic,
      { title: 'States', cell: ({ states }) => fixed(states?.value, 0) },
      { title: 'Checks', cell: ({ collisionChecks }) => fixed(collisionChecks?.value, 0) },
      failures,
    ];
  }
  return [
    { title: 'Robots', cell: ({ robots }) => String(robots) },
    ...[method, solved, { title: 'First plan', cell: first }],
    { title: 'Cost, s', cell: ({ cost }) => fixed(cost?.value, 1) },
    harmonic,
    { title: 'Over solo', cell: ({ relativeCost }) => fixed(relativeCost?.value, 3) },
    { title: 'Makespan, s', cell: ({ makespan }) => fixed(makespan?.value, 1) },
    failures,
  ];
}

function failuresOf({ scenario, robots, method }: CaseRow, unsolved: readonly RunRecord[]): string {
  const counts = new Map<string, number>();
  for (const run of unsolved) {
    if (run.scenario !== scenario || run.robots !== robots || run.method !== method) continue;
    counts.set(run.status, (counts.get(run.status) ?? 0) + 1);
  }
  return [...counts].map(([status, count]) => `${count} ${status}`).join(', ');
}

function fixed(value: number | undefined, digits: number): string {
  return value === Infinity ? '∞' : (value?.toFixed(digits) ?? '-');
}

function wrapped(sentence: string): string[] {
  const lines = ['-'];
  for (const word of sentence.split(' ')) {
    if (`${lines[lines.length - 1]} ${word}`.length > WIDTH) lines.push(' ');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}
