import type { RunRecord, RunStatus } from '@fleetweave/viewer';
import manifest from '../../../package.json' with { type: 'json' };
import { oneLine } from '../../terminal/notes.js';
import type { Experiment } from '../experiment/experiment.js';
import type { Method } from '../experiment/method.js';
import type { Manifest } from '../folder/sweep-folder.js';
import { rounded } from './runs-csv.js';

type Property = readonly [declaration: string, valueOf: (run: RunRecord) => number | undefined];

/** A log stores an outcome as its place in this list, so add to the end only. */
const OUTCOMES: readonly RunStatus[] = [
  ...(['solved', 'infeasible', 'failed', 'timeout'] as const),
  ...(['invalid', 'crashed', 'hung', 'out-of-memory'] as const),
];

/** Where OMPL records the same thing, the name is OMPL's, so that its plots put the two side by side. */
const PROPERTIES: readonly Property[] = [
  ['seed INTEGER', ({ seed }) => seed],
  ['solved BOOLEAN', ({ status }) => Number(status === 'solved')],
  ['outcome ENUM', ({ status }) => OUTCOMES.indexOf(status)],
  ['time REAL', ({ planningMs }) => planningMs && planningMs / 1000],
  ['first solution time REAL', ({ firstPlanMs }) => firstPlanMs && firstPlanMs / 1000],
  ['best cost REAL', ({ cost }) => cost],
];
const PROPERTIES_OF: Readonly<Record<Experiment['kind'], readonly Property[]>> = {
  fleet: [
    ['solo cost REAL', ({ soloCost }) => soloCost],
    ['makespan REAL', ({ makespan }) => makespan],
    ['waiting time REAL', ({ waitingTime }) => waitingTime],
  ],
  path: [
    ['solution length REAL', ({ cost }) => cost],
    ['graph states INTEGER', ({ states }) => states],
    ['collision checks INTEGER', ({ collisionChecks }) => collisionChecks],
  ],
};

type Origin = Pick<Manifest, 'startedAt' | 'machine'>;

/** Logs that `ompl_benchmark_statistics` reads, by file name. It takes a log for one problem, so each fleet size has its own. */
export function omplLogs(
  experiment: Experiment,
  records: readonly RunRecord[],
  origin: Origin,
): Map<string, string> {
  const logs = new Map<string, string>();
  const names = new Set<string>();
  for (const subject of experiment.subjects) {
    let name = subject.name
      .replace(/[^\w-]+/g, '_')
      .replace(/^-/, '_')
      .slice(-100);
    // Some disks do not tell capitals from small letters.
    while (names.has(name.toLowerCase())) name += '_';
    names.add(name.toLowerCase());
    for (const robots of subject.sizes) {
      const runs = records.filter((run) => run.scenario === subject.name && run.robots === robots);
      if (runs.length === 0) continue;
      const lines = [...header(experiment, name, runs, origin), ...planners(experiment, runs)];
      logs.set(`${name}.${robots}.log`, `${lines.join('\n')}\n`);
    }
  }
  return logs;
}

function header(
  { title, seeds, budget }: Experiment,
  name: string,
  runs: RunRecord[],
  origin: Origin,
): string[] {
  const totalMs = runs.reduce((sum, { planningMs = 0 }) => sum + planningMs, 0);
  return [
    `Fleetweave version ${manifest.version}`,
    `Experiment ${name}`,
    '1 experiment properties',
    `robots INTEGER = ${runs[0].robots}`,
    'Running on unnamed',
    `Starting at ${origin.startedAt.slice(0, 19).replace('T', ' ')}`,
    ...['<<<|', `Title: ${oneLine(title)}`, `Scenario: ${oneLine(runs[0].scenario)}`, '|>>>'],
    ...['<<<|', `Machine: ${oneLine(origin.machine)}`, '|>>>'],
    `${seeds[0]} is the random seed`,
    `${budget.timeLimit} seconds per run`,
    '0 MB per run',
    `${seeds.length} runs per planner`,
    `${rounded(totalMs / 1000)} seconds spent to collect the data`,
    '1 enum type',
    ['outcome', ...OUTCOMES].join('|'),
  ];
}

function planners(experiment: Experiment, records: readonly RunRecord[]): string[] {
  const sections = experiment.methods
    .map((method) => ({ method, runs: records.filter((run) => run.method === method.name) }))
    .filter(({ runs }) => runs.length > 0);
  return [
    `${sections.length} planners`,
    ...sections.flatMap(({ method, runs }) => planner(experiment, method, runs)),
  ];
}

function planner(
  { kind, budget }: Experiment,
  { name, ...options }: Method,
  runs: readonly RunRecord[],
): string[] {
  const settings = Object.entries({ ...options, effort: budget.effort, moves: budget.moves });
  const properties = [...PROPERTIES, ...PROPERTIES_OF[kind]];
  return [
    oneLine(name),
    `${settings.length} common properties`,
    ...settings.map(([key, value]) => `${key} = ${String(value)}`),
    `${properties.length} properties for each run`,
    ...properties.map(([declaration]) => declaration),
    `${runs.length} runs`,
    ...runs.map((run) => properties.map(([, valueOf]) => `${rounded(valueOf(run)) ?? ''}; `).join('')),
    ...['2 progress properties for each run', 'time REAL', 'best cost REAL'],
    `${runs.length} runs`,
    ...runs.map(({ trace = [] }) =>
      trace.map(([ms, cost]) => `${rounded(ms / 1000)},${rounded(cost)},;`).join(''),
    ),
    '.',
  ];
}
