import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineScenario, runSearch, type Scenario, type ScenarioSpec } from '@fleetweave/core';
import { CarPaths, driving, provingTest, steppingTest } from '@fleetweave/planners';
import type { DriveOptions, PathTest } from '@fleetweave/planners';
import { exploit, explore, hybridSelection } from '@fleetweave/samplers';
import type { Settings } from './settings.js';
import { median, quantile, type Row, type Table } from './table.js';

const CYCLE_MS = 12.5;

export function drivingTimes(settings: Settings): Table {
  return {
    title: 'Driving: the table, the choice of a path, and a cycle',
    columns: ['On clutter-car', 'Measured', 'Limit'],
    rows: rowsOf(settings),
  };
}

function* rowsOf({ shared, repeats }: Settings): Generator<Row> {
  const text = readFileSync(join(shared, 'cases', 'clutter-car.json'), 'utf8');
  const scenario = defineScenario(JSON.parse(text) as ScenarioSpec);
  const row = (name: string, value: number, limit: number): Row => ({
    cells: [name, value.toFixed(1), String(limit)],
    isMet: value < limit,
  });

  const [bytesBefore, began] = [bytesInUse(), performance.now()];
  const paths = new CarPaths(scenario.robots[0]);
  yield row('Path set and table, from cold, s', (performance.now() - began) / 1000, 2);
  yield row('Their memory, with the scratch not yet collected, MB', (bytesInUse() - bytesBefore) / 1e6, 150);

  for (const [name, selection] of Object.entries({
    hybrid: hybridSelection(),
    exploit: exploit(),
    explore: explore(),
  })) {
    const times = Array.from({ length: repeats }, () => microsecondsToChoose(scenario, { paths, selection }));
    yield row(`Choosing a path and learning from it, ${name}, µs`, median(times), 10);
  }
  for (const [name, test] of Object.entries({ proving: provingTest(), stepping: steppingTest() })) {
    yield row(`99th percentile of a cycle, ${name} test, ms`, slowCycle(scenario, { paths, test }), CYCLE_MS);
  }
}

function bytesInUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** All of the sampling but the collision tests themselves. */
function microsecondsToChoose(scenario: Scenario, options: DriveOptions): number {
  const proving = provingTest();
  let milliseconds = 0;
  const test: PathTest = (floor, paths, frame, path) => {
    const began = performance.now();
    const overlap = proving(floor, paths, frame, path);
    milliseconds -= performance.now() - began;
    return overlap;
  };
  const onCycle: DriveOptions['onCycle'] = ({ samplingMs }) => void (milliseconds += samplingMs);
  const { metrics } = runSearch(driving(scenario, { ...options, test, onCycle }));
  return (1000 * milliseconds) / metrics.pathsTested;
}

/** Over about a thousand cycles. */
function slowCycle(scenario: Scenario, options: DriveOptions): number {
  const times: number[] = [];
  const onCycle: DriveOptions['onCycle'] = ({ cycleMs }) => void times.push(cycleMs);
  runSearch(driving(scenario, { ...options, cycleTime: CYCLE_MS / 1000, period: 0.05, onCycle }));
  return quantile(times, 0.99);
}
