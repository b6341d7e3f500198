import {
  bisect,
  mean,
  meanSimple,
  medianSorted,
  numericSort,
  sampleStandardDeviation,
} from 'simple-statistics';

const CONFIDENCE = 0.95;
/** A standard normal variable is this close to 0 with that confidence. */
const Z = 1.959963984540054;

/** A figure drawn from a sample, and how far it can be trusted. */
export interface Estimate {
  readonly value: number;
  /** At 95% confidence. Absent if the sample is too small to give one. */
  readonly interval?: readonly [low: number, high: number];
}

/** With the score interval of Wilson (1927), which stays sensible when all or none succeed. */
export function estimateRate(successes: number, trials: number): Estimate {
  const centre = successes + Z ** 2 / 2;
  const spread = Z * Math.sqrt((successes * (trials - successes)) / trials + Z ** 2 / 4);
  const low = successes === 0 ? 0 : (centre - spread) / (trials + Z ** 2);
  const high = successes === trials ? 1 : (centre + spread) / (trials + Z ** 2);
  return { value: successes / trials, interval: [low, high] };
}

/** With Student's t interval, which takes two values or more. */
export function estimateMean(values: number[]): Estimate | undefined {
  if (values.length === 0) return undefined;
  const value = mean(values);
  if (values.length === 1) return { value };
  const spread = (criticalT(values.length - 1) * sampleStandardDeviation(values)) / Math.sqrt(values.length);
  return { value, interval: [value - spread, value + spread] };
}

/**
 * The ratio of two totals, from pairs such as survivors and seconds, or two methods' costs on one instance.
 * The interval is that of the ratio estimator of sampling theory, with Student's t.
 */
export function estimateRatio(
  pairs: readonly (readonly [above: number, below: number])[],
): Estimate | undefined {
  if (pairs.length === 0) return undefined;
  const below = mean(pairs.map((pair) => pair[1]));
  if (below === 0) return undefined;
  const value = mean(pairs.map((pair) => pair[0])) / below;
  const residual = estimateMean(pairs.map((pair) => (pair[0] - value * pair[1]) / below));
  if (!residual?.interval) return { value };
  return { value, interval: [value + residual.interval[0], value + residual.interval[1]] };
}

/** With an interval between order statistics, which assumes no distribution and takes six values or more. */
export function estimateMedian(values: number[]): Estimate | undefined {
  if (values.length === 0) return undefined;
  const sorted = numericSort(values);
  const value = medianSorted(sorted);
  const rank = outerRank(sorted.length);
  return rank === 0 ? { value } : { value, interval: [sorted[rank - 1], sorted[sorted.length - rank]] };
}

/**
 * Takes `Infinity` for a failure, so that one figure weighs both cost and success (Zhong and Liu, 2016).
 * It also takes 0, the cost of a fleet that starts at its goals, which simple-statistics refuses.
 */
export function harmonicMean(values: number[]): number {
  return 1 / meanSimple(values.map((value) => 1 / value));
}

/** The greatest k for which the kth least and the kth greatest of a sample hold the median between them. */
function outerRank(size: number): number {
  // The number of values below the median is binomial. Logarithms keep 2^-size from vanishing.
  let logChance = -size * Math.LN2;
  let tail = 0;
  for (let rank = 0; ; rank++) {
    tail += Math.exp(logChance);
    if (2 * tail > 1 - CONFIDENCE) return rank;
    logChance += Math.log((size - rank) / (rank + 1));
  }
}

function criticalT(freedom: number): number {
  const angle = bisect((guess: number) => massWithin(guess, freedom) - CONFIDENCE, 0, Math.PI / 2, 64, 1e-12);
  return Math.sqrt(freedom) * Math.tan(angle);
}

/** The chance that |t| < sqrt(freedom) tan(angle): a finite series, for whole degrees of freedom. */
function massWithin(angle: number, freedom: number): number {
  const cos = Math.cos(angle);
  const isOdd = freedom % 2 === 1;
  let series = 0;
  for (let power = isOdd ? 1 : 0, term = isOdd ? cos : 1; power < freedom - 1; power += 2) {
    series += term;
    term *= (cos * cos * (power + 1)) / (power + 2);
  }
  return isOdd ? (angle + Math.sin(angle) * series) / (Math.PI / 2) : Math.sin(angle) * series;
}
