import { dot, line, ruleX, type Markish } from '@observablehq/plot';
import type { Estimate } from '../analysis/statistics.js';
import { highOf, lowOf, WHISKER } from './axes.js';
import type { Key } from './key.js';

/** A figure on a chart. Where `value` is not finite there is none, which leaves a gap in its line. */
export interface Spot extends Estimate {
  readonly x: number;
  readonly title: string;
}

interface Look {
  /** Pixels by which the series is moved to the right. */
  readonly dx?: number;
  readonly isCrowded: boolean;
  /** Drawn dashed and hollow. */
  readonly isReference?: boolean;
}

/** One method's figures: a line through its marks, each with a whisker. */
export function series(method: string, spots: readonly Spot[], key: Key, look: Look): Markish {
  const { dx, isCrowded, isReference } = look;
  const stroke = key.colourOf(method);
  const shown = spots.filter(isShown);
  return [
    ruleX(shown, { x: 'x', y1: lowOf, y2: highOf, dx, stroke, ...WHISKER }),
    line(spots, {
      x: 'x',
      y: (spot: Spot) => (isShown(spot) ? spot.value : NaN),
      dx,
      stroke,
      strokeWidth: 1.75,
      strokeDasharray: isReference ? '5 4' : undefined,
    }),
    dot(shown, {
      x: 'x',
      y: 'value',
      dx,
      symbol: key.symbolOf(method),
      r: isCrowded ? 2 : 3.6,
      title: 'title',
      ...(isReference ? { stroke } : { fill: stroke }),
    }),
  ];
}

export function isShown({ value }: Estimate): boolean {
  return Number.isFinite(value);
}
