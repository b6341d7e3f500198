import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runSimulate } from './run-fleetweave.js';
import { seedsOf, type Settings } from './settings.js';
import type { Soak } from './soak.js';
import { median, medianOf, whole, type Row, type Table } from './table.js';

const SOAK = fileURLToPath(new URL('./soak.js', import.meta.url));
const SOAK_ROBOT_HOURS = 20_000;
const CROWD = { robots: 1000, stations: 1000, duration: 600 };
/** A day's peak memory may be this many times that of two hours. */
const FLAT = 1.2;

export function shiftSpeeds(settings: Settings): Table {
  const depot = join(settings.shared, 'cases', 'depot-shift.json');
  const cases = [
    { name: 'depot-shift', file: () => depot, flags: {}, target: 50, seeds: seedsOf(settings) },
    {
      name: 'depot-shift, delay 0.05',
      file: () => depot,
      flags: { delay: 0.05 },
      target: 50,
      seeds: seedsOf(settings),
    },
    {
      name: 'warehouse_large, 1,000 differential robots',
      file: () => writeCrowd(settings),
      flags: { duration: CROWD.duration },
      target: 8,
      seeds: [1],
    },
  ];
  function* rows(): Iterable<Row> {
    for (const { name, file, flags, target, seeds } of cases.filter((each) =>
      each.name.includes(settings.only),
    )) {
      const runs = seeds.map((seed) => runSimulate(settings, file(), { ...flags, seed }, ['--no-record']));
      const speed = median(runs.map(({ duration, seconds }) => duration / seconds));
      const figures = [
        medianOf(runs, 'duration'),
        medianOf(runs, 'tasksDone'),
        100 * medianOf(runs, 'waiting'),
        medianOf(runs, 'megabytes'),
      ];
      yield {
        cells: [name, ...figures.map(whole), `${speed.toFixed(1)} (${target})`],
        isMet: speed >= target,
      };
    }
  }
  return {
    title: 'Shifts: the whole command, verifying included, with the targets in brackets',
    columns: ['Case', 'Shift, s', 'Tasks done', 'Waiting, %', 'MB', 'Times real time'],
    rows: rows(),
  };
}

export function shiftMemory(settings: Settings): Table {
  function* rows(): Iterable<Row> {
    let least: number | undefined;
    for (const hours of [2, 24]) {
      const flags = { duration: 3600 * hours, 'task-rate': 0.2, delay: 0.01 };
      const { tasksDone, megabytes } = runSimulate(
        settings,
        join(settings.shared, 'cases', 'depot-shift.json'),
        flags,
        ['--no-record'],
      );
      yield {
        cells: [hours, tasksDone, megabytes].map(whole),
        isMet: least === undefined ? undefined : megabytes <= FLAT * least,
      };
      least ??= megabytes;
    }
  }
  return {
    title: 'Shifts: memory of the depot with no record',
    columns: ['Hours', 'Tasks done', 'MB'],
    rows: rows(),
  };
}

export function shiftSoak(): Table {
  function* rows(): Iterable<Row> {
    const { status, stdout } = spawnSync(process.execPath, [SOAK, String(SOAK_ROBOT_HOURS)], {
      stdio: ['ignore', 'pipe', 'inherit'],
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error('The random shifts broke off.');
    const shares = JSON.parse(stdout) as Soak[];
    const totals = (['shifts', 'robotHours', 'tasksDone'] as const).map((key) =>
      shares.reduce((sum, share) => sum + share[key], 0),
    );
    const faults = shares.flatMap((share) => share.faults);
    yield { cells: [...totals.map(whole), faults.join(' ') || 'None'], isMet: faults.length === 0 };
  }
  return {
    title: 'Shifts: random sites, tasks and disturbances',
    columns: ['Shifts', 'Robot-hours', 'Tasks done', 'Overlaps, deadlocks, and tasks lost or done twice'],
    rows: rows(),
  };
}

/** The League's large warehouse and its starts, with tasks between the first places of its list. */
function writeCrowd({ shared, scratch }: Settings): string {
  const folder = join(shared, 'data', 'lorr');
  const map = join(folder, 'maps', 'warehouse_large.map');
  const [height, width] = readFileSync(map, 'utf8')
    .split('\n')
    .slice(1, 3)
    .map((line) => Number(line.split(' ')[1]));
  const placesIn = (file: string, count: number): number[][] =>
    [...new Set(readFileSync(join(folder, file), 'utf8').trim().split('\n').slice(1).map(Number))]
      .slice(0, count)
      .map((cell) => [(cell % width) + 0.5, height - Math.floor(cell / width) - 0.5]);
  const scenario = {
    map,
    defaults: { radius: 0.35, drive: 'differential', maxSpeed: 1.5, maxAccel: 1, maxTurnRate: 2 },
    robots: placesIn('agents/warehouse_large_1000.agents', CROWD.robots).map((start, id) => ({ id, start })),
    stations: Object.fromEntries(placesIn('tasks/warehouse_large.tasks', CROWD.stations).entries()),
    tasks: { dwell: 2 },
  };
  const file = join(scratch, 'crowd.json');
  writeFileSync(file, JSON.stringify(scenario));
  return file;
}
