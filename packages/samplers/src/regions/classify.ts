import { quantile } from './quantile.js';
import type { TypeCounts } from './ratios.js';
import type { SampleRegion } from './region.js';

/** How scarce free states are in a region. Difficult ones get more samples, and easy ones fewer. */
export type Difficulty = 'easy' | 'normal' | 'difficult';

/** The first and third quartile of the regions' median radii. */
export interface Quartiles {
  readonly lower: number;
  readonly upper: number;
}

/** Tukey's fences, in interquartile ranges beyond a quartile. */
const FENCE = { inner: 1.5, outer: 3 };

/** The standard by which `classifyRegion` judges a size. */
export function quartilesOf(regions: readonly Pick<SampleRegion, 'medianRadius'>[]): Quartiles {
  const radii = regions.map(({ medianRadius }) => medianRadius).sort((a, b) => a - b);
  return { lower: quantile(radii, 0.25), upper: quantile(radii, 0.75) };
}

/**
 * Zhong and Liu's table 2. A region beyond an inner fence is judged by its size alone, and one between a
 * quartile and its fence by whether it has more bridge and Gaussian samples than the whole space, or fewer.
 */
export function classifyRegion(
  { medianRadius, centreType, counts }: Pick<SampleRegion, 'medianRadius' | 'centreType' | 'counts'>,
  { lower, upper }: Quartiles,
  overall: Readonly<TypeCounts>,
): Difficulty {
  const range = upper - lower;
  // Cross-multiplied, since a region may have no uniform sample.
  const excesses = (['bridge', 'gaussian'] as const).map(
    (type) => counts[type] * overall.uniform - overall[type] * counts.uniform,
  );
  if (medianRadius < lower - FENCE.inner * range) return 'easy';
  if (medianRadius < lower) return excesses.every((excess) => excess < 0) ? 'easy' : 'normal';
  if (medianRadius < upper) return 'normal';
  if (medianRadius < upper + FENCE.inner * range) {
    return excesses.every((excess) => excess > 0) ? 'difficult' : 'normal';
  }
  if (medianRadius < upper + FENCE.outer * range) return 'difficult';
  // So lonely a sample is most likely in a dead corner, which matters only if the trip begins or ends there.
  return centreType === 'start' || centreType === 'goal' ? 'difficult' : 'normal';
}
