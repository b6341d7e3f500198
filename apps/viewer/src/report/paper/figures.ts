import { formatDuration, formatFigure } from '../../ui/format.js';
import { faults, shortfall } from '../analysis/findings.js';
import { distinct } from '../../group-by.js';
import type { Estimate } from '../analysis/statistics.js';
import type { Cell, LineChart, NumberFormat, Reproduction, Table } from './reproduction.js';

type Formatter = (value: number) => string;

const FORMATS: Readonly<Record<NumberFormat, Formatter>> = {
  plain: formatFigure,
  percent: (share) => `${formatFigure(100 * share)}%`,
  ratio: (ratio) => `${formatFigure(ratio)}×`,
  milliseconds: formatDuration,
};

export function formatterFor(format: NumberFormat = 'plain'): Formatter {
  return (value) => (value === Infinity ? '∞' : FORMATS[format](value));
}

/** A column of words stands to the left, and one of figures to the right. */
export function columnsOf({ columns, rows }: Table): { title: string; format: Formatter; isText: boolean }[] {
  return columns.map((column, at) => ({
    title: typeof column === 'string' ? column : column.title,
    format: formatterFor(typeof column === 'string' ? undefined : column.format),
    isText: rows.every((row) => typeof row[at] === 'string'),
  }));
}

export function estimateIn(cell: Exclude<Cell, string>): Estimate | undefined {
  const estimate = typeof cell === 'number' ? { value: cell } : cell;
  return Number.isNaN(estimate?.value) ? undefined : estimate;
}

/** A table for each chart that needs one. */
export function tablesOf(charts: readonly LineChart[]): Table[] {
  return charts.filter(({ isTabulated }) => !isTabulated).map(tableOf);
}

/** A row for each x, and a column for each line. */
function tableOf({ title, x, y, lines, note }: LineChart): Table {
  const places = distinct(
    lines.flatMap(({ points }) => points),
    (point) => point.x,
  ).sort((a, b) => a - b);
  return {
    title: `${title} (${y.label})`,
    columns: [
      { title: x.label, format: x.format ?? 'plain' },
      ...lines.map(({ name }) => ({ title: name, format: y.format ?? 'plain' })),
    ],
    rows: places.map((place) => [
      place,
      ...lines.map(({ points }) => points.find((point) => point.x === place)?.y),
    ]),
    note,
  };
}

/** What a reader must know before trusting any figure. */
export function caveatsOf({ runs, plannedRuns }: Reproduction): string[] {
  return [...shortfall(runs.length, plannedRuns), ...faults(runs)];
}
