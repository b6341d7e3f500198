import { dot, line, ruleX, type Markish } from '@observablehq/plot';
import { extent } from 'simple-statistics';
import {
  harmonicCostOverTime,
  meanCostOverTime,
  solvedOverTime,
  type CurveStep,
} from '../analysis/curves.js';
import { estimateRate, type Estimate } from '../analysis/statistics.js';
import { byMethod, narrow, type Study } from '../analysis/study.js';
import { formatDuration } from '../../ui/format.js';
import { axisFor, chart, decades, gridLines, highOf, lowOf, WHISKER, type Axis } from './axes.js';
import type { Key } from './key.js';
import { OVER_SOLO, SUCCESS } from './measures.js';

const BADGE_PITCH = 8;

type Curve = readonly [method: string, steps: readonly (CurveStep & Estimate)[]];

/** Draws a study against planning time, up to a limit in milliseconds. Nothing, if there is nothing to draw. */
export type ProgressChart = (study: Study, limit: number, key: Key) => Element | undefined;

export const successAgainstTime: ProgressChart = (study, limit, key) => {
  const curves = byMethod(study).map(([method, trials]): Curve => {
    const steps = [{ ms: 0, value: 0 }, ...solvedOverTime(trials)];
    return [method, steps.map(({ ms, value }) => ({ ms, ...estimateRate(value, trials.length) }))];
  });
  return againstTime(curves, axisFor(SUCCESS, []), limit, key);
};

export const meanCostAgainstTime: ProgressChart = (study, limit, key) => {
  const common = narrow(study, ({ isCommon }) => isCommon);
  const curves = byMethod(common).map(([method, trials]): Curve => [method, meanCostOverTime(trials)]);
  const steps = curves.flatMap(([, own]) => own);
  return steps.length > 0 ? againstTime(curves, axisFor(OVER_SOLO, steps), limit, key) : undefined;
};

export const harmonicCostAgainstTime: ProgressChart = (study, limit, key) => {
  const curves = byMethod(study).map(([method, trials]): Curve => [method, harmonicCostOverTime(trials)]);
  // The first plan of a hundred runs stands at a hundred times its cost. The curves come in from above.
  const ends = curves.flatMap(([, steps]) => steps.slice(-1));
  if (ends.length === 0) return undefined;
  const heights = [...ends, ...ends.map(({ value }) => ({ value: 1.5 * value }))];
  return againstTime(curves, axisFor(OVER_SOLO, heights), limit, key);
};

function againstTime(curves: readonly Curve[], y: Axis, limit: number, key: Key): Element {
  const times = curves.flatMap(([, steps]) => steps.map(({ ms }) => ms)).filter((ms) => ms > 0);
  const [first, last] = extent([...times, limit]);
  const x = decades(first, last, formatDuration);
  const end = Math.max(last, 2 * x.domain[0]);
  // The time limit gets a tick, and round times make way for it.
  const room = (end / x.domain[0]) ** 0.12;
  const ticks = [...x.ticks.filter((ms) => ms < limit / room || (ms > limit * room && ms <= end)), limit];

  const marks = curves.map(([method, steps], at): Markish => {
    const colour = key.colourOf(method);
    const held = [...steps, ...steps.slice(-1).map((step) => ({ ...step, ms: end }))];
    // Curves often end on top of each other, so each shows its shape and last interval past the end, apart.
    const dx = BADGE_PITCH * (at + 1);
    const last = held.slice(-1);
    return [
      line(held, {
        x: 'ms',
        y: 'value',
        curve: 'step-after',
        stroke: colour,
        strokeWidth: 1.75,
        clip: 'frame',
      }),
      ruleX(last, { x: 'ms', y1: lowOf, y2: highOf, dx, stroke: colour, ...WHISKER }),
      dot(last, {
        x: 'ms',
        y: 'value',
        dx,
        fill: colour,
        symbol: key.symbolOf(method),
        r: 3.6,
        title: ({ value }: CurveStep) => `${method}: ${y.tickFormat(value)}`,
      }),
    ];
  });
  return chart({
    marginTop: 6,
    marginRight: Math.max(22, BADGE_PITCH * (curves.length + 1)),
    x: { ...x, domain: [x.domain[0], end], ticks: ticks, label: 'Planning time' },
    y: { ...y, clamp: false, insetTop: 6, insetBottom: 2 },
    marks: [gridLines('y', y), marks],
  });
}
