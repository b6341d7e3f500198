import type { MethodRow } from '../analysis/rows.js';
import type { Estimate } from '../analysis/statistics.js';
import type { Comparison } from '../comparison.js';
import { formatDuration, formatFigure, formatOver, formatRate } from '../../ui/format.js';

/** A figure of a row, as tables and charts show it. */
export interface Measure {
  readonly name: string;
  /** Which runs it covers, and how. */
  readonly basis: string;
  readonly of: (row: MethodRow) => Estimate | undefined;
  readonly format: (value: number) => string;
  /** A rate runs from 0 to 1, an amount from 0, and a multiple from 1. A magnitude may span powers of ten. */
  readonly scale: 'rate' | 'amount' | 'multiple' | 'magnitude';
}

const COMMON = 'mean, common instances';
const seconds = (value: number): string => (value === Infinity ? '∞' : `${formatFigure(value)} s`);
const exactly = (value: number | undefined): Estimate | undefined =>
  value === undefined ? value : { value };

export const SUCCESS: Measure = {
  name: 'Success rate',
  basis: 'all runs',
  of: (row) => row.successRate,
  format: formatRate,
  scale: 'rate',
};
const FIRST_PLAN: Measure = {
  name: 'Time to first plan',
  basis: 'median, solved runs',
  of: (row) => row.firstPlanMs,
  format: formatDuration,
  scale: 'magnitude',
};
const FIRST_PATH: Measure = { ...FIRST_PLAN, name: 'Time to first path' };

const COST: Measure = {
  name: 'Cost',
  basis: COMMON,
  of: (row) => row.cost,
  format: seconds,
  scale: 'amount',
};
const HARMONIC_COST: Measure = {
  ...COST,
  name: 'Harmonic mean cost',
  basis: 'all runs',
  of: (row) => exactly(row.harmonicCost),
};
const LENGTH: Measure = { ...COST, name: 'Length', format: formatFigure };
const HARMONIC_LENGTH: Measure = { ...HARMONIC_COST, name: 'Harmonic mean length', format: formatFigure };
const MAKESPAN: Measure = { ...COST, name: 'Makespan', of: (row) => row.makespan };
const WAITING: Measure = { ...COST, name: 'Waiting time', of: (row) => row.waitingTime };

export const OVER_SOLO: Measure = {
  name: 'Cost over solo',
  basis: COMMON,
  of: (row) => row.relativeCost,
  format: formatOver,
  scale: 'multiple',
};
const HARMONIC_OVER_SOLO: Measure = {
  ...OVER_SOLO,
  name: 'Harmonic mean cost',
  basis: 'over solo, all runs',
  of: (row) => exactly(row.harmonicRelativeCost),
};
const OVER_SHORTEST: Measure = { ...OVER_SOLO, name: 'Length over shortest' };
const HARMONIC_OVER_SHORTEST: Measure = {
  ...HARMONIC_OVER_SOLO,
  name: 'Harmonic mean length',
  basis: 'over shortest, all runs',
};

const STATES: Measure = {
  name: 'States',
  basis: 'mean, solved runs',
  of: (row) => row.states,
  format: formatFigure,
  scale: 'magnitude',
};
const CHECKS: Measure = { ...STATES, name: 'Collision checks', of: (row) => row.collisionChecks };

interface Layout {
  /** Columns for rows that pool scenarios and sizes, where only relative costs mean anything. */
  readonly pooled: readonly Measure[];
  readonly columns: readonly Measure[];
  /** Besides success. */
  readonly charts: readonly Measure[];
}

export const LAYOUTS: Readonly<Record<Comparison['kind'], Layout>> = {
  fleet: {
    pooled: [SUCCESS, FIRST_PLAN, OVER_SOLO, HARMONIC_OVER_SOLO],
    columns: [FIRST_PLAN, COST, HARMONIC_COST, MAKESPAN, WAITING],
    charts: [OVER_SOLO, HARMONIC_OVER_SOLO, MAKESPAN, WAITING, FIRST_PLAN],
  },
  path: {
    pooled: [SUCCESS, FIRST_PATH, OVER_SHORTEST, HARMONIC_OVER_SHORTEST],
    columns: [FIRST_PATH, LENGTH, HARMONIC_LENGTH, STATES, CHECKS],
    charts: [LENGTH, HARMONIC_LENGTH, STATES, CHECKS, FIRST_PATH],
  },
};
