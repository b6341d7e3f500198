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
