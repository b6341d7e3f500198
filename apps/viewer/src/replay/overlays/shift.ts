import type { Replay } from '../replay.js';
import { html, svg, type Child } from '../../ui/dom.js';
import { factList } from '../../ui/facts.js';
import { formatDuration, formatNumber, formatRate, formatSeconds } from '../../ui/format.js';
import { TimeChart } from '../time-chart.js';
import type { Clock } from '../clock.js';
import type { Layer } from '../../player/layer.js';
import type { Overlay } from './overlay.js';
import type { ShiftSketch } from './shift-sketch.js';

type Curve = readonly (readonly [time: number, value: number])[];

const CHART_HEIGHT = 84;
/** Deliveries are counted over about this share of the shift, or they would be all spikes. */
const SMOOTHING = 1 / 12;
const MOST_DOTS = 1500;
const MOST_REASONS = 5;

/** The figures and charts of a shift, and a heat map of where robots waited. */
export function shiftResults({ extras, tracks }: Replay, clock: Clock): Overlay | undefined {
  if (!extras?.shift) return undefined;
  const { metrics, history } = extras.shift;
  const spread = (
    { median, percentile95 }: typeof metrics.taskTime,
    format: (value: number) => string,
  ): string => `${format(median)}, ${format(percentile95)}`;
  return {
    headlines: [
      ['Tasks done', formatNumber(metrics.tasksDone)],
      ['Throughput', `${formatNumber(Math.round(3600 * metrics.throughput))} /h`, 'Tasks an hour'],
      [
        'Utilisation',
        formatRate(metrics.utilisation),
        "The share of the robots' time that they spent on tasks",
      ],
      ['Waiting', formatRate(metrics.waiting), 'The share that they stood for one another'],
    ],
    legend: [{ name: 'Where robots waited', colour: 'waiting', mark: 'patch' }],
    section: [
      ...charts(extras.shift, tracks.length, clock),
      factList('specification', [
        ['Task time: median, 95%', spread(metrics.taskTime, formatSeconds)],
        [
          'Planning call: median, 95%',
          spread(metrics.planningLatencyMs, (ms) => formatDuration(Math.ceil(ms))),
        ],
      ]),
      ...notDone(extras.shift),
    ],
    paintStill(layer, palette) {
      paintHeat(layer, history.heat, palette.waiting);
    },
  };
}

function charts(
  { metrics: { duration }, history, tasks }: ShiftSketch,
  robots: number,
  clock: Clock,
): Child[] {
  if (duration === 0) return [];
  const { step, delivered, open, busy, waiting } = history;
  const curveOf = (values: readonly number[]): Curve => [
    [0, 0],
    ...values.flatMap((value, span) => [span, span + 1].map((end) => [end * step, value] as const)),
    [duration, 0],
  ];
  const chart = (label: Child[], top: number, draw: (chart: TimeChart) => void): HTMLElement => {
    const title = html('figcaption', {}, ...label);
    const made = new TimeChart(
      { label: title.textContent, height: CHART_HEIGHT, duration, top: 1.05 * top || 1 },
      clock,
    );
    draw(made);
    clock.watch(() => {
      made.show(clock.time);
    });
    return html('figure', { class: 'shift-chart' }, title, made.element);
  };
  const series = (label: string, values: readonly number[]): HTMLElement =>
    chart([label], Math.max(...values), (made) => {
      made.addCurve('speed', curveOf(values));
    });

  const reach = Math.round((SMOOTHING * delivered.length) / 2);
  const hourly = delivered.map((_, span) => {
    const [first, end] = [Math.max(0, span - reach), span + reach + 1];
    const count = delivered.slice(first, end).reduce((sum, each) => sum + each, 0);
    return (3600 * count) / (Math.min(duration, end * step) - first * step);
  });
  const times: Curve = tasks
    .flatMap(({ releasedAt, deliveredAt }) =>
      deliveredAt === undefined ? [] : [[deliveredAt, deliveredAt - releasedAt] as const],
    )
    .filter((_, at, all) => at % Math.ceil(all.length / MOST_DOTS) === 0);
  return [
    series('Tasks an hour', hourly),
    chart(['Task time, s'], Math.max(0, ...times.map(([, time]) => time)), (made) => {
      made.add(
        ...times.map(([at, time]) =>
          svg('circle', { class: 'task', cx: made.x(at), cy: made.y(time), r: 1.2 }),
        ),
      );
    }),
    series('Open tasks', open),
    chart(['Robots on tasks, and ', html('span', { class: 'waiting' }, 'waiting')], robots, (made) => {
      made.addCurve('speed', curveOf(busy));
      made.addCurve('waiting', curveOf(waiting));
    }),
  ];
}

function notDone({ tasks }: ShiftSketch): Child[] {
  const hindered = tasks.filter(({ reason }) => reason !== undefined);
  if (hindered.length === 0) return [];
  const lines = hindered.slice(0, MOST_REASONS).map(({ id, reason }) => `${id}: ${reason}`);
  if (hindered.length > MOST_REASONS) lines.push(`And ${formatNumber(hindered.length - MOST_REASONS)} more.`);
  return [html('h3', {}, 'Not done'), ...lines.map((line) => html('p', {}, line))];
}

/** Soft blots, which nobody takes for stations or obstacles. */
function paintHeat(layer: Layer, { side, squares }: ShiftSketch['history']['heat'], colour: string): void {
  const { pen, camera } = layer;
  const longest = squares.reduce((most, [, , seconds]) => Math.max(most, seconds), 0);
  const radius = Math.max(layer.pixels(2), 1.3 * side);
  const blot = pen.createRadialGradient(0, 0, 0, 0, 0, radius);
  blot.addColorStop(0, colour);
  blot.addColorStop(1, `${colour}00`);
  pen.fillStyle = blot;
  for (const [x, y, seconds] of squares) {
    if (!camera.sees({ x, y }, radius)) continue;
    layer.useFrame({ x, y, theta: 0 });
    pen.globalAlpha = 0.7 * Math.sqrt(seconds / longest);
    pen.fillRect(-radius, -radius, 2 * radius, 2 * radius);
  }
}
