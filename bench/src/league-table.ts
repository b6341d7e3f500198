import { join } from 'node:path';
import { runSimulate } from './run-fleetweave.js';
import { seedsOf, type Settings } from './settings.js';
import { medianOf, whole, type Row, type Table } from './table.js';

const STEPS = 1000;
const BUDGET_MS = 10;

const INSTANCES: readonly { map: string; robots: number }[] = [
  { map: 'warehouse_small', robots: 100 },
  { map: 'warehouse_small', robots: 200 },
  { map: 'warehouse_small', robots: 400 },
  { map: 'warehouse_large', robots: 1000 },
];

export function league(settings: Settings): Table {
  function* rows(): Iterable<Row> {
    for (const { map, robots } of INSTANCES) {
      const name = `${map}_${robots}`;
      if (!name.includes(settings.only)) continue;
      const instance = join(settings.shared, 'data', 'lorr', `EI23-${name}.json`);
      const flags = { moves: 'grid', duration: STEPS, 'step-budget': BUDGET_MS };
      const runs = seedsOf(settings).map((seed) => runSimulate(settings, instance, { ...flags, seed }));
      const throughput = medianOf(runs, 'throughput');
      const latency = medianOf(
        runs.map((run) => run.planningLatencyMs),
        'percentile95',
      );
      yield { cells: [map, whole(robots), throughput.toFixed(2), latency.toFixed(1)] };
    }
  }
  return {
    title: `League of Robot Runners, without turns: goals a step over ${whole(STEPS)} steps, at ${BUDGET_MS} ms a step`,
    columns: ['Map', 'Robots', 'Goals a step', 'ms a step, 95%'],
    rows: rows(),
  };
}
