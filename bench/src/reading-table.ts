import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { INPUTS, type Input } from './reading-inputs.js';
import type { Settings } from './settings.js';
import { whole, type Row, type Table } from './table.js';
import type { ReadingCost } from './time-reading.js';

const TIME_READING = fileURLToPath(new URL('./time-reading.js', import.meta.url));
/** Ten times the input, with room for a logarithm and for the collector. */
const MOST_GROWTH = 15;
/** Below these, a figure is mostly noise. */
const FLOOR: ReadingCost = { cpuMs: 10, megabytes: 5 };

export function reading({ scratch, only }: Pick<Settings, 'scratch' | 'only'>): Table {
  const measure = (input: Input, count: number): ReadingCost => {
    const files = Object.entries(input.files(count));
    for (const [name, content] of files) writeFileSync(join(scratch, name), content);
    const words = [TIME_READING, join(scratch, files[0][0])];
    return JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })) as ReadingCost;
  };
  function* rows(): Generator<Row, void, void> {
    for (const input of INPUTS.filter(({ name }) => name.includes(only))) {
      const [usual, large] = [1, 10].map((scale) => measure(input, scale * input.usual));
      const costs = ['cpuMs', 'megabytes'] as const;
      yield {
        cells: [
          input.name,
          ...[input.usual, ...costs.flatMap((cost) => [usual[cost], large[cost]])].map(whole),
        ],
        isMet: costs.every((cost) => large[cost] <= MOST_GROWTH * Math.max(usual[cost], FLOOR[cost])),
      };
    }
  }
  return {
    title: `Reading ten times the input takes at most ${MOST_GROWTH} times the time and memory (one run each)`,
    columns: ['Input', 'Usual size', 'CPU ms', 'At ten times', 'MB added', 'At ten times'],
    rows: rows(),
  };
}
