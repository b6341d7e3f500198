import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { bundleSizes } from './bundle-table.js';
import { sweeps } from './compare-table.js';
import { crowds } from './crowd-table.js';
import { drivingTimes } from './driving-table.js';
import { fleets, startUp } from './fleet-tables.js';
import { firstPlans, improvedCosts, optima } from './grid-tables.js';
import { league } from './league-table.js';
import { pathsAgainstBest, pathsLikeForLike } from './ompl-table.js';
import { reading } from './reading-table.js';
import { reportOpening } from './report-table.js';
import { fleetsWithRisk } from './risk-table.js';
import { tenThousand } from './scale-table.js';
import { shiftMemory, shiftSoak, shiftSpeeds } from './shift-tables.js';
import type { Peer, Settings } from './settings.js';
import { printTable } from './table.js';
import { crowdedShifts } from './flow-tables.js';
import { vehicleLatencies } from './vehicle-table.js';

const GROUPS = {
  startup: startUp,
  first: firstPlans,
  costs: improvedCosts,
  optima,
  scale: tenThousand,
  fleets,
  crowds,
  compare: sweeps,
  report: reportOpening,
  bundle: bundleSizes,
  paths: pathsAgainstBest,
  alike: pathsLikeForLike,
  driving: drivingTimes,
  risk: fleetsWithRisk,
  league,
  shifts: shiftSpeeds,
  flow: crowdedShifts,
  memory: shiftMemory,
  soak: shiftSoak,
  vehicles: vehicleLatencies,
  reading,
};
type Group = keyof typeof GROUPS;
const NEED_NO_DATA: readonly Group[] = [
  'startup',
  'compare',
  'report',
  'bundle',
  'paths',
  'alike',
  'soak',
  'vehicles',
  'reading',
];

type Flags = Omit<Settings, 'scratch' | 'programs'> & Settings['programs'] & { readonly groups: Group[] };

const command = new Command('npm run bench --')
  .description('Measures the built command against its targets, and prints the tables as Markdown.')
  .addOption(
    new Option('--groups <names...>', 'what to measure').choices(Object.keys(GROUPS)).default(
      Object.keys(GROUPS).filter((group) => group !== 'soak'),
      'all but soak',
    ),
  )
  .option('--only <text>', 'only the rows whose name contains this', '')
  .option('--repeats <n>', 'runs behind each median, each with its own seed', wholeNumber, 3)
  .option('--seconds <s>', 'time limit of the runs that improve a plan or find a path', wholeNumber, 10)
  .option('--scenes <folder>', 'resources/ of an OMPL.app checkout', existingPath)
  .option(
    '--shared <folder>',
    'holds cases/ and data/',
    existingPath,
    fileURLToPath(new URL('../../../shared', import.meta.url)),
  );
for (const peer of ['lacam0', 'lacam3', 'lns2', 'ompl'] satisfies Peer[]) {
  command.option(`--${peer} <program>`, 'run this peer too, in place of its recorded figures', existingPath);
}
const { groups, lacam0, lacam3, lns2, ompl, ...flags } = command.parse().opts<Flags>();

const hasData = ['cases', 'data'].every((folder) => existsSync(join(flags.shared, folder)));
const runnable = groups.filter((group) => hasData || NEED_NO_DATA.includes(group));
if (runnable.length < groups.length) {
  console.warn(
    `SKIPPED all but ${NEED_NO_DATA.join(', ')}: ${flags.shared} holds no cases/ and data/. Name their folder with --shared.`,
  );
}

const scratch = mkdtempSync(join(tmpdir(), 'fleetweave-bench-'));
try {
  console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}.`);
  console.log(`Medians of ${flags.repeats}. MB is the peak memory of the whole process.`);
  console.log('Recorded figures are from another run, on an AMD EPYC core with a limit of 10 s.');
  const settings = { ...flags, scratch, programs: { lacam0, lacam3, lns2, ompl } };
  const missed = runnable.reduce((sum, group) => sum + printTable(GROUPS[group](settings)), 0);
  console.log(`\nTargets missed: ${missed}.`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

/** npm runs a script in its package's folder, but a path is meant from where the user stood. */
function existingPath(text: string): string {
  const path = resolve(process.env.INIT_CWD ?? '', text);
  if (!existsSync(path)) throw new InvalidArgumentError(`There is nothing at ${path}.`);
  return path;
}
