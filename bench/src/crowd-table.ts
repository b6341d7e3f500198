import { join } from 'node:path';
import { runPlan } from './run-fleetweave.js';
import { seedsOf, type Settings } from './settings.js';
import { median, medianOf, ratio, whole, type Row, type Table } from './table.js';

/** Each map, with the most that any of its draws may cost, over what its robots would need alone. */
const CROWDS = [
  { map: 'crowd-depot', timesSolo: 1.25 },
  { map: 'crowd-nav2', timesSolo: 1.5 },
  { map: 'crowd-willow', timesSolo: 3 },
];
const DRAWS = [1, 2, 3];
const MOST_FIRST_PLAN_MS = 2000;

export function crowds(settings: Settings): Table {
  function* rows(): Iterable<Row> {
    for (const { map, timesSolo } of CROWDS) {
      for (const name of DRAWS.map((draw) => `${map}-${draw}`)) {
        if (!name.includes(settings.only)) continue;
        const scenario = join(settings.shared, 'cases', `${name}.json`);
        const flags = { strategy: 'auto', effort: 'full', 'time-limit': settings.seconds };
        const runs = seedsOf(settings).map((seed) => runPlan(settings, scenario, { ...flags, seed }));
        const ms = medianOf(runs, 'firstPlanMs');
        const ratios = runs.map(({ sumOfCosts, soloCost }) =>
          sumOfCosts === Infinity ? Infinity : sumOfCosts / soloCost,
        );
        yield {
          cells: [
            name,
            `${whole(ms)} (${whole(MOST_FIRST_PLAN_MS)})`,
            whole(medianOf(runs, 'sumOfCosts')),
            `${ratio(median(ratios), 1)} (${timesSolo})`,
            ratio(Math.max(...ratios), 1),
          ],
          isMet: ms <= MOST_FIRST_PLAN_MS && median(ratios) <= timesSolo,
        };
      }
    }
  }
  return {
    title: `Crowds: auto for ${settings.seconds} s on all cores, with the targets in brackets`,
    columns: ['Case', 'First plan, ms', 'Cost', 'Times solo cost', 'With the worst seed'],
    rows: rows(),
  };
}
