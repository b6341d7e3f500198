import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { seededRandom } from '@fleetweave/core';
import { reportHtml, type Comparison, type RunRecord } from '@fleetweave/viewer';
import { seedsOf, type Settings } from './settings.js';
import { medianOf, whole, type Row, type Table } from './table.js';

const MOST_MS = 2000;
const METHODS = ['auto', 'decoupled', 'centralized', 'prioritized'];
/** Each makes 10,000 runs. */
const SHAPES = [
  { name: 'many seeds', scenarios: 1, sizes: 10, seeds: 250 },
  { name: 'a few scenarios', scenarios: 5, sizes: 10, seeds: 50 },
  { name: 'many scenarios', scenarios: 50, sizes: 5, seeds: 10 },
];
const CHROMIUM_NAMES = ['chromium-headless-shell', 'chromium'];
const CHROMIUM_FLAGS = [
  '--headless',
  // Chromium will not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--window-size=1280,800',
];

/** Runs after the page's own script. A report builds what is far down its page later, or when printed. */
const STOPWATCH = `<script>
  const laidOut = () => (document.body.offsetHeight, Math.round(performance.now()));
  const opened = laidOut();
  dispatchEvent(new Event('beforeprint'));
  document.title = 'timed ' + opened + ' ' + laidOut();
</script>`;

export function reportOpening(settings: Settings): Table {
  function* rows(): Iterable<Row> {
    const chromium = CHROMIUM_NAMES.find((name) => !spawnSync(name, ['--version']).error);
    if (chromium === undefined) {
      console.warn('SKIPPED "report": there is no chromium on the PATH.');
      return;
    }
    for (const shape of SHAPES.filter(({ name }) => name.includes(settings.only))) {
      const samples = seedsOf(settings).map((seed) =>
        measure(chromium, madeUp(shape, seed), settings.scratch),
      );
      const figures = (['kilobytes', 'writing', 'opening', 'complete'] as const).map((field) =>
        medianOf(samples, field),
      );
      yield {
        cells: [shape.name, ...[shape.scenarios, ...figures].map(whole)],
        isMet: medianOf(samples, 'opening') <= MOST_MS,
      };
    }
  }
  return {
    title: 'A report of 10,000 made-up runs is laid out in Chromium within 2 s',
    columns: ['Sweep', 'Scenarios', 'kB', 'Writing, ms', 'Opening, ms', 'Last chart, ms'],
    rows: rows(),
  };
}

function measure(
  chromium: string,
  comparison: Comparison,
  scratch: string,
): Record<'kilobytes' | 'writing' | 'opening' | 'complete', number> {
  const start = performance.now();
  const page = reportHtml(comparison);
  const writing = performance.now() - start;

  const file = join(scratch, 'report.html');
  writeFileSync(file, page + STOPWATCH);
  const flags = [...CHROMIUM_FLAGS, `--user-data-dir=${join(scratch, 'chromium')}`];
  const { stdout, stderr } = spawnSync(chromium, [...flags, '--dump-dom', pathToFileURL(file).href], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const times = /<title>timed (\d+) (\d+)/.exec(stdout);
  if (!times || !stdout.includes('aria-busy="false"'))
    throw new Error(`Chromium did not open the report.\n${stderr}`);
  return { kilobytes: page.length / 1000, writing, opening: Number(times[1]), complete: Number(times[2]) };
}

/** Larger fleets fail more often, each failure has a reason of its own, and each solved run has ten plans. */
function madeUp({ scenarios, sizes, seeds }: (typeof SHAPES)[number], stream: number): Comparison {
  const random = seededRandom(stream);
  const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at + 1);
  const instances = upTo(scenarios).flatMap((floor) =>
    upTo(sizes).flatMap((size) =>
      upTo(seeds).map((seed) => ({ scenario: `floor-${floor}`, robots: 10 * size, seed })),
    ),
  );
  const runs = instances.flatMap((instance) =>
    METHODS.map((method, rank): RunRecord => {
      const { robots } = instance;
      if (random() < (rank * robots) / 500) {
        return {
          ...instance,
          method,
          status: 'failed',
          reason: `Robots block each other near x = ${random()}.`,
        };
      }
      const [soloCost, firstPlanMs] = [20 * robots, robots * (rank + 1 + random())];
      const excess = soloCost * (rank + 1) * random() * 0.2;
      const trace = upTo(10).map((plan) => [plan * firstPlanMs, soloCost + excess / plan] as const);
      const [planningMs, cost] = trace[9];
      const figures = {
        firstPlanMs,
        planningMs,
        cost,
        soloCost,
        makespan: 30 + 9 * random(),
        waitingTime: excess / 20,
      };
      return { ...instance, method, status: 'solved', trace, ...figures };
    }),
  );
  return { version: 1, kind: 'fleet', title: 'Made-up runs', settings: { timeLimit: 10 }, runs };
}
