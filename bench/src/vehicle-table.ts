import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Latencies } from './latency-rig.js';
import type { Match } from './release-log.js';
import { MAIN } from './run-fleetweave.js';
import type { Settings } from './settings.js';
import { median, quantile, whole, type Row, type Table } from './table.js';

const RIG = fileURLToPath(new URL('./latency-rig.js', import.meta.url));
const VEHICLES = 200;
const SECONDS = 50;
const TARGET_MS = 50;
const STATES_A_SECOND = 5 * VEHICLES;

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
      'By neither, untimed',
      'Median',
      '99%',
      'Worst',
      'Health check, 99%',
      'Pick to next order, median',
    ],
    rows: rows(),
  };
}

function rowOf(site: string, latencies: Latencies): Row {
  const { matches, probes, departures, statesPerSecond, driving, pickups } = latencies;
  const count = (wanted: Match['cause']): number => matches.filter(({ cause }) => cause === wanted).length;
  const times = matches.filter(({ cause }) => cause !== 'other').map(({ milliseconds }) => milliseconds);
  const load = [statesPerSecond, 100 * driving, pickups, count('own'), count('leader'), count('other')];
  const [release, probe] = [times, probes].map((values) => quantile(values, 0.99));
  const figures = [median(times), release, quantile(times, 1), probe, median(departures)];
  // A controller that stalls gets later states matched to its releases, so the health checks must be quick too.
  const isMet = Math.max(release, probe) < TARGET_MS && statesPerSecond >= STATES_A_SECOND;
  return { cells: [site, ...[...load, ...figures].map(whole)], isMet };
}
