import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Latencies } from './latency-rig.js';
import type { Match } from './release-log.js';
import { MAIN } from './run-fleetweave.js';
import type { Settings } from './settings.js';
import { median, whole, type Row, type Table } from './table.js';

const RIG = fileURLToPath(new URL('./latency-rig.js', import.meta.url));
const VEHICLES = 200;
const SECONDS = 50;
const TARGET_MS = 100;

export function vehicleLatencies({ scratch, only }: Settings): Table {
  function* rows(): Iterable<Row> {
    for (const site of ['free', 'lanes'].filter((name) => name.includes(only))) {
      const words = [RIG, MAIN, mkdtempSync(join(scratch, site)), site, VEHICLES, SECONDS].map(String);
      const { status, stdout } = spawnSync(process.execPath, words, {
        stdio: ['ignore', 'pipe', 'inherit'],
        encoding: 'utf8',
        maxBuffer: Infinity,
      });
      if (status !== 0) throw new Error('The vehicles broke off.');
      yield rowOf(site, JSON.parse(stdout) as Latencies);
    }
  }
  return {
    title: `${VEHICLES} vehicles for ${SECONDS} s: ms from a state to the release it allows (99% under ${TARGET_MS})`,
    columns: [
      'Site',
      'States a second',
      'Driving, %',
      'Pickups',
      'Releases by own state',
      "By a leader's",
      'By the planner, untimed',
      'Median',
      '99%',
      'Worst',
      'Health check, 99%',
    ],
    rows: rows(),
  };
}

function rowOf(site: string, { matches, probes, statesPerSecond, driving, pickups }: Latencies): Row {
  const count = (wanted: Match['cause']): number => matches.filter(({ cause }) => cause === wanted).length;
  const times = matches.filter(({ cause }) => cause !== 'planner').map(({ milliseconds }) => milliseconds);
  const load = [statesPerSecond, 100 * driving, pickups, count('own'), count('leader'), count('planner')];
  const figures = [median(times), quantile(times, 0.99), quantile(times, 1), quantile(probes, 0.99)];
  return { cells: [site, ...[...load, ...figures].map(whole)], isMet: quantile(times, 0.99) < TARGET_MS };
}

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}
