import { extent } from 'simple-statistics';
import { estimateIn, formatterFor } from '../paper/figures.js';
import type { ChartAxis, Line, LineChart } from '../paper/reproduction.js';
import { describeEstimate } from '../words.js';
import { axisFor, chart, decades, gridLines, LOGARITHMIC, type Axis } from './axes.js';
import type { Key } from './key.js';
import { isShown, series, type Spot } from './series.js';

const MOST_OWN_TICKS = 8;
const MOST_LARGE_DOTS = 15;

/** Nothing, if no point can be drawn. */
export function lineChart(figure: LineChart, key: Key): Element | undefined {
  const lines = figure.lines.map((each) => ({ ...each, spots: spotsOf(each, figure) }));
  const all = lines.flatMap(({ spots }) => spots.filter(isShown));
  if (all.length === 0) return undefined;
  const y = verticalAxis(figure.y, all);
  const marks = lines.map(({ name, isReference, spots }) =>
    series(name, spots, key, { isReference, isCrowded: spots.length > MOST_LARGE_DOTS }),
  );
  return chart({ x: horizontalAxis(figure.x, all), y, marks: [gridLines('y', y), marks] });
}

function spotsOf({ name, points }: Line, { x: across, y: up }: LineChart): Spot[] {
  const format = formatterFor(up.format);
  return points
    .filter(({ x }) => fits(x, across))
    .sort((a, b) => a.x - b.x)
    .map(({ x, y }) => {
      const estimate = estimateIn(y);
      if (!estimate || !fits(estimate.value, up)) return { x, value: NaN, title: '' };
      return {
        ...estimate,
        x,
        title: `${name}, ${formatterFor(across.format)(x)}: ${describeEstimate(estimate, format)}`,
      };
    });
}

function horizontalAxis({ label, format, isLogarithmic }: ChartAxis, spots: readonly Spot[]): Axis {
  const places = [...new Set(spots.map(({ x }) => x))];
  const [least, most] = extent(places);
  const tickFormat = formatterFor(format);
  const axis = { domain: [least, most], tickFormat, label, inset: 18 } as const;
  if (!isLogarithmic) return { ...axis, type: 'linear', ticks: Math.min(5, places.length) };
  const round = decades(least, most, tickFormat, 0).ticks.filter((tick) => least <= tick && tick <= most);
  return { ...axis, ...LOGARITHMIC, ticks: places.length <= MOST_OWN_TICKS ? places : round };
}

function verticalAxis({ format, isLogarithmic }: ChartAxis, spots: readonly Spot[]): Axis {
  const [least, most] = extent(spots.map(({ value }) => value));
  if (isLogarithmic) return decades(least, most, formatterFor(format), 0);
  const isRate = format === 'percent' && least >= 0 && most > 0.5 && most <= 1;
  return axisFor({ scale: isRate ? 'rate' : 'amount', format: formatterFor(format) }, spots);
}

function fits(value: number, { isLogarithmic }: ChartAxis): boolean {
  return Number.isFinite(value) && (value > 0 || !isLogarithmic);
}
