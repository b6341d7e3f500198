import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { seededRandom } from '@fleetweave/core';
import { shuffle } from '@fleetweave/core/internal';
import { runOnGrid } from './run-fleetweave.js';
import { runLacam0 } from './run-peer.js';
import { gridProblem, seedsOf, type GridProblem, type Settings } from './settings.js';
import { medianOf, ratio, whole, type Row, type Table } from './table.js';

const CROWD = { map: 'warehouse-20-40-10-2-2', robots: 10_000 };
const MOST_MS = 30_000;
const MOST_MEGABYTES = 2000;
/** Beyond the target, so that a miss still has a figure. */
const TIME_LIMIT = 90;

export function tenThousand(settings: Settings): Table {
  const { lacam0 } = settings.programs;
  function* rows(): Iterable<Row> {
    if (!CROWD.map.includes(settings.only)) return;
    const problem = { ...gridProblem(settings, CROWD), scenarioFile: join(settings.scratch, 'crowd.scen') };
    writeScenario(problem);
    const seeds = seedsOf(settings);
    const ours = seeds.map((seed) =>
      runOnGrid(settings, problem, { effort: 'first', 'time-limit': TIME_LIMIT, seed }),
    );
    const theirs =
      lacam0 && seeds.map((seed) => runLacam0(settings, lacam0, { ...problem, seconds: TIME_LIMIT, seed }));
    const [ms, megabytes] = [medianOf(ours, 'firstPlanMs'), medianOf(ours, 'megabytes')];
    const figures = [CROWD.robots, medianOf(ours, 'sumOfCosts'), megabytes, ms];
    const peer = theirs ? [whole(medianOf(theirs, 'ms')), ratio(ms, medianOf(theirs, 'ms'))] : [];
    yield {
      cells: [CROWD.map, ...figures.map(whole), ...peer],
      isMet: ms <= MOST_MS && megabytes < MOST_MEGABYTES,
    };
  }
  return {
    title: 'Grids: a first plan for 10,000 robots within 30 s and 2 GB',
    columns: ['Map', 'Robots', 'Cost', 'MB', 'ms', ...(lacam0 ? ['lacam0, ms', 'Ratio'] : [])],
    rows: rows(),
  };
}

/** The published scenarios stop at 1,000 robots. This one draws starts and goals from all the free cells. */
function writeScenario({ mapFile, scenarioFile, robots }: GridProblem): void {
  const lines = readFileSync(mapFile, 'utf8').trim().split(/\r?\n/).slice(4);
  const free = lines.flatMap((line, row) => [...line.matchAll(/\./g)].map(({ index }) => [index, row]));
  const random = seededRandom('crowd');
  const [starts, goals] = [shuffle(random, [...free]), shuffle(random, [...free])];
  const trips = starts
    .slice(0, robots)
    .map((start, robot) => [
      0,
      basename(mapFile),
      lines[0].length,
      lines.length,
      ...start,
      ...goals[robot],
      0,
    ]);
  writeFileSync(scenarioFile, ['version 1', ...trips.map((trip) => trip.join('\t')), ''].join('\n'));
}
