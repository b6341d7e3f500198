import type { Spread } from './shift.js';

/** Values within this ratio of each other count as one. */
const RESOLUTION = 1.005;
const SMALLEST = 1e-3;

/** Quantiles to half a percent, in memory that does not grow with the number of values. */
export class Histogram {
  sum = 0;
  private count = 0;
  private readonly bins = new Map<number, { count: number; most: number }>();

  add(value: number): void {
    const key = Math.floor(Math.log(Math.max(SMALLEST, value)) / Math.log(RESOLUTION));
    const bin = this.bins.get(key) ?? { count: 0, most: value };
    bin.count++;
    bin.most = Math.max(bin.most, value);
    this.bins.set(key, bin);
    this.count++;
    this.sum += value;
  }

  spread(): Spread {
    const bins = [...this.bins.values()].sort((a, b) => a.most - b.most);
    const quantile = (share: number): number => {
      let below = 0;
      return bins.find(({ count }) => (below += count) >= share * this.count)?.most ?? 0;
    };
    return { median: quantile(0.5), percentile95: quantile(0.95), most: quantile(1) };
  }
}
