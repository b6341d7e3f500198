import { join } from 'node:path';
import { runSimulate } from './run-fleetweave.js';
import { seedsOf, type Settings } from './settings.js';
import { median, medianOf, whole, type Row, type Table } from './table.js';

/** A fleet should deliver at least this share of what the best smaller one does. */
const KEPT = 0.95;

interface FlowCase {
  readonly name: string;
  /** Under the shared folder, for a fleet of some size. */
  readonly file: (robots: number) => string;
  readonly duration: number;
  /** The sizes of fleet in rising order, each with the tasks that it should do, if that is set. */
  readonly fleets: readonly (readonly [robots: number, target?: number])[];
}

const inCases = (name: string): Pick<FlowCase, 'name' | 'file'> => ({
  name,
  file: () => `cases/${name}.json`,
});

const CASES: readonly FlowCase[] = [
  {
    name: 'warehouse_small',
    file: (robots) => `data/lorr/EI23-warehouse_small_${robots}.json`,
    duration: 600,
    fleets: [
      [100, 1620],
      [200, 2700],
      [400, 3300],
    ],
  },
  { ...inCases('pick-loop'), duration: 900, fleets: [[5], [10], [15], [20, 90]] },
  { ...inCases('hot-station'), duration: 400, fleets: [[10], [20], [40, 70]] },
  { ...inCases('dense-room'), duration: 300, fleets: [[15], [30], [60, 130]] },
  { ...inCases('distribution-centre'), duration: 3600, fleets: [[36, 340]] },
];

/** What crowded sites deliver as their fleets grow. */
export function crowdedShifts(settings: Settings): Table {
  function* rows(): Iterable<Row> {
    for (const { name, file, duration, fleets } of CASES.filter((each) =>
      each.name.includes(settings.only),
    )) {
      let best = 0;
      for (const [robots, target] of fleets) {
        const path = join(settings.shared, file(robots));
        const runs = seedsOf(settings).map((seed) =>
          runSimulate(settings, path, { robots, duration, seed }, ['--no-record']),
        );
        const done = medianOf(runs, 'tasksDone');
        const worst = Math.min(...runs.map(({ tasksDone }) => tasksDone));
        const pace = median(runs.map(({ seconds }) => duration / seconds));
        yield {
          cells: [
            name,
            whole(robots),
            whole(duration),
            target === undefined ? whole(done) : `${whole(done)} (${whole(target)})`,
            whole(worst),
            best > 0 ? (done / best).toFixed(2) : '',
            pace.toFixed(1),
          ],
          isMet: done >= Math.max(target ?? 0, KEPT * best),
        };
        best = Math.max(best, done);
      }
    }
  }
  return {
    title: 'Shifts in crowds, with the targets in brackets',
    columns: [
      'Case',
      'Robots',
      'Shift, s',
      'Tasks done',
      'Worst seed',
      'Over the best smaller fleet',
      'Times real time',
    ],
    rows: rows(),
  };
}
