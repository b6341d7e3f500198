import { dot, ruleY, text } from '@observablehq/plot';
import { formatCount, formatNumber } from '../../ui/format.js';
import { groupBy } from '../../group-by.js';
import type { CaseRow } from '../analysis/rows.js';
import { describeEstimate } from '../words.js';
import { axisFor, chart, COLUMN_WIDTH, gridLines, highOf, LOGARITHMIC, lowOf, WHISKER } from './axes.js';
import type { Key } from './key.js';
import type { Measure } from './measures.js';
import { isShown, series, type Spot } from './series.js';

const MOST_SIZE_TICKS = 10;
const LONGEST_NAME = 25;
/** Pixels by which methods stand apart, so that equal figures do not hide each other. */
const DODGE = 7;

interface RowSpot extends Spot {
  readonly row: CaseRow;
}

/** A measure against fleet size or, at a single size, by method. Nothing, if no row has a finite figure. */
export function estimateChart(rows: readonly CaseRow[], measure: Measure, key: Key): Element | undefined {
  const spots = rows.map((row) => spotOf(row, measure));
  if (!spots.some(isShown)) return undefined;
  const hasSizes = rows.some(({ robots }) => robots !== rows[0].robots);
  return hasSizes ? againstSize(spots, measure, key) : byMethod(spots, measure, key);
}

function againstSize(spots: readonly RowSpot[], measure: Measure, key: Key): Element {
  const sizes = [...new Set(spots.map(({ row }) => row.robots))];
  const stride = Math.ceil(sizes.length / MOST_SIZE_TICKS);
  const methods = [...groupBy(spots, ({ row }) => row.method)];
  const y = axisFor(measure, spots.filter(isShown));
  const marks = methods.map(([method, own], at) => {
    const dx = (at - (methods.length - 1) / 2) * Math.min(DODGE, (5 * DODGE) / methods.length / stride);
    return series(method, own, key, { dx, isCrowded: stride > 1 });
  });
  return chart({
    x: {
      ...(isGeometric(sizes) ? LOGARITHMIC : { type: 'linear' }),
      domain: [sizes[0], sizes[sizes.length - 1]],
      ticks: sizes.filter((_, at) => at % stride === 0),
      tickFormat: formatNumber,
      label: 'Robots',
      inset: 18,
    },
    y,
    marks: [gridLines('y', y), marks],
  });
}

function byMethod(spots: readonly RowSpot[], measure: Measure, key: Key): Element {
  const x = axisFor(measure, spots.filter(isShown));
  const y = ({ row }: RowSpot): string => row.method;
  const longestName = Math.max(...spots.map((spot) => y(spot).length));
  const marks = spots.filter(isShown).map((spot) => {
    const colour = key.colourOf(y(spot));
    return [
      ruleY([spot], { y, x1: lowOf, x2: highOf, stroke: colour, ...WHISKER }),
      dot([spot], { y, x: 'value', fill: colour, symbol: key.symbolOf(y(spot)), r: 4, title: 'title' }),
    ];
  });
  const figures = text(spots, {
    y,
    text: ({ value }: RowSpot) => (Number.isNaN(value) ? '–' : measure.format(value)),
    frameAnchor: 'right',
    dx: 68,
    fill: 'var(--ink)',
  });
  const marginLeft = 16 + 6.6 * Math.min(longestName, LONGEST_NAME);
  return chart({
    // Names and figures leave a phone no room for the axis, so there the whole chart shrinks.
    width: COLUMN_WIDTH,
    height: 42 + 28 * spots.length,
    marginLeft,
    marginRight: 72,
    marginBottom: 30,
    x,
    y: {
      type: 'band',
      domain: spots.map(y),
      tickFormat: shorten,
    },
    marks: [gridLines('x', x), marks, figures],
  });
}

function spotOf(row: CaseRow, { of, format }: Measure): RowSpot {
  const estimate = of(row) ?? { value: NaN };
  const title = `${row.method}, ${formatCount(row.robots, 'robot')}: ${describeEstimate(estimate, format)}`;
  return { ...estimate, row, x: row.robots, title };
}

/** In the middle, since variants of one method differ at the end. */
function shorten(name: string): string {
  const half = (LONGEST_NAME - 1) / 2;
  return name.length > LONGEST_NAME ? `${name.slice(0, half)}…${name.slice(-half)}` : name;
}

/** Whether sizes lie more evenly on a logarithmic axis, as 2, 4, 8, 16 do. */
function isGeometric(sizes: readonly number[]): boolean {
  const tightest = (places: readonly number[]): number =>
    Math.min(...places.slice(1).map((place, at) => place - places[at])) /
    (places[places.length - 1] - places[0]);
  return tightest(sizes.map(Math.log)) > tightest(sizes);
}
