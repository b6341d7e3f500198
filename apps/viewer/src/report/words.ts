import type { Estimate } from './analysis/statistics.js';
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

/** "2.1 to 3.4". It is empty where there is no interval, or its ends read the same. */
export function describeInterval({ interval }: Estimate, format: (value: number) => string): string {
  const [low, high] = interval?.map(format) ?? [];
  return low === high ? '' : `${low} to ${high}`;
}

/** "2.7 (2.1 to 3.4)" */
export function describeEstimate(estimate: Estimate, format: (value: number) => string): string {
  const range = describeInterval(estimate, format);
  return range === '' ? format(estimate.value) : `${format(estimate.value)} (${range})`;
}
