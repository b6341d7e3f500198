import { formatExcess, formatNumber } from '../ui/format.js';
import type { Comparison, RunStatus } from './comparison.js';

export type Failure = Exclude<RunStatus, 'solved'>;

export const FAILURE_NAMES: Readonly<Record<Failure, string>> = {
  failed: 'Gave up',
  timeout: 'Timed out',
  infeasible: 'Proved infeasible',
  invalid: 'Invalid plan',
  crashed: 'Crashed',
  hung: 'Hung',
  'out-of-memory': 'Out of memory',
};

/** What the things compared are called. */
export const TERMS = {
  fleet: { plan: 'plan', cost: 'cost', baseline: 'solo cost' },
  path: { plan: 'path', cost: 'length', baseline: 'the shortest path found' },
} as const satisfies Record<Comparison['kind'], object>;

const LIST = new Intl.ListFormat('en-GB');
const SIGNIFICANT = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export function formatList(items: readonly string[]): string {
  return LIST.format(items);
}

/** Three significant digits, or all that come before the point. */
export function formatFigure(value: number): string {
  return Math.abs(value) >= 1000 ? formatNumber(Math.round(value)) : SIGNIFICANT.format(value);
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 999.5 ? `${formatFigure(milliseconds)} ms` : `${formatFigure(milliseconds / 1000)} s`;
}

/** Only none is 0%, and only all is 100%. */
export function formatRate(rate: number): string {
  const percent = Math.round(100 * rate);
  if (percent === 0 && rate > 0) return '<1%';
  return percent === 100 && rate < 1 ? '>99%' : `${percent}%`;
}

/** How far a multiple is above 1: "+12.5%". */
export function formatOver(multiple: number): string {
  return multiple === Infinity ? '∞' : formatExcess(multiple, 1);
}
