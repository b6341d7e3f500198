import {
  estimateMean,
  estimateMedian,
  estimateRate,
  estimateRatio,
  groupBy,
  harmonicMean,
} from '@fleetweave/viewer/internal';
import type { Estimate, Line, PaperRecord } from './paper.js';

type Records = readonly PaperRecord[];
type Label = string | number | undefined;

/** The name of one of a run's numbers, or a way to work one out. Runs that give none are left out. */
export type Quantity = string | ((record: PaperRecord) => number | undefined);

/** The runs with this `scenario`, `method`, `status` or value of a setting. */
export function where(records: Records, wanted: Readonly<Record<string, Label>>): PaperRecord[] {
  const conditions = Object.entries(wanted);
  return records.filter((record) => conditions.every(([key, value]) => labelOf(record, key) === value));
}

/** The runs for each value of `scenario`, `method` or a setting, in the order of the cases. */
export function by(records: Records, key: string): [label: string, records: PaperRecord[]][] {
  const labelled = records.filter((record) => labelOf(record, key) !== undefined);
  return [...groupBy(labelled, (record) => String(labelOf(record, key)))];
}

/** A line for each method, with a point for each value of a setting. */
export function linesOf(
  records: Records,
  setting: string,
  figureOf: (records: Records) => Estimate | number | undefined,
): Line[] {
  return by(records, 'method').map(([name, own]) => ({
    name,
    points: by(own, setting).map(([x, alike]) => ({ x: Number(x), y: figureOf(alike) })),
  }));
}

export function successRate(records: Records): Estimate | undefined {
  if (records.length === 0) return undefined;
  return estimateRate(where(records, { status: 'solved' }).length, records.length);
}

/** The interval of a quantity that is never negative ends at 0. */
export function meanOf(records: Records, quantity: Quantity): Estimate | undefined {
  const values = valuesOf(records, quantity);
  return notBelowZero(estimateMean(values), values);
}

/** The mean of a quantity from 0 to 1, with an interval that stays so. */
export function meanShareOf(records: Records, quantity: Quantity): Estimate | undefined {
  const mean = meanOf(records, quantity);
  return mean?.interval ? { ...mean, interval: [mean.interval[0], Math.min(1, mean.interval[1])] } : mean;
}

export function medianOf(records: Records, quantity: Quantity): Estimate | undefined {
  return estimateMedian(valuesOf(records, quantity));
}

/** A run that is not solved counts as infinite. */
export function harmonicMeanOf(records: Records, quantity: Quantity): number | undefined {
  if (records.length === 0) return undefined;
  const costOf = (record: PaperRecord): number =>
    (record.status === 'solved' ? valueOf(record, quantity) : undefined) ?? Infinity;
  return harmonicMean(records.map(costOf));
}

/** One total over another, such as survivors a second. */
export function totalsRatio(records: Records, above: Quantity, below: Quantity): Estimate | undefined {
  const pairs = records.flatMap((record) => {
    const [top, bottom] = [valueOf(record, above), valueOf(record, below)];
    return top === undefined || bottom === undefined ? [] : [[top, bottom] as const];
  });
  return notBelowZero(estimateRatio(pairs), pairs.flat());
}

export function valuesOf(records: Records, quantity: Quantity): number[] {
  return records.flatMap((record) => valueOf(record, quantity) ?? []);
}

function notBelowZero(estimate: Estimate | undefined, values: readonly number[]): Estimate | undefined {
  if (!estimate?.interval || values.some((value) => value < 0)) return estimate;
  return { value: estimate.value, interval: [Math.max(0, estimate.interval[0]), estimate.interval[1]] };
}

function valueOf(record: PaperRecord, quantity: Quantity): number | undefined {
  const value = typeof quantity === 'string' ? record.numbers?.[quantity] : quantity(record);
  return Number.isFinite(value) ? value : undefined;
}

function labelOf(record: PaperRecord, key: string): Label {
  return key === 'scenario' || key === 'method' || key === 'status' ? record[key] : record.settings?.[key];
}
