import { describe, expect, it } from 'vitest';
import { harmonicMeanOf, linesOf, meanOf, meanShareOf, totalsRatio, where } from './estimates.js';
import type { PaperRecord } from './paper.js';

function run(method: string, seed: number, cost?: number, samples = 10): PaperRecord {
  const labels = { scenario: 'maze', method, seed, settings: { samples } };
  return cost === undefined
    ? { ...labels, status: 'hung' }
    : { ...labels, status: 'solved', numbers: { cost } };
}

describe("estimates from a paper's runs", () => {
  const runs = [run('a', 1, 2), run('a', 2, 6, 20), run('a', 3), run('b', 2, 3), run('b', 3, 9)];
  const [a, b] = ['a', 'b'].map((method) => where(runs, { method }));

  it('leave a run with no number out of a mean, and count it as infinite in a harmonic mean', () => {
    expect(meanOf(a, 'cost')).toMatchObject({ value: 4, interval: [0, expect.closeTo(4 + 2 * 12.706, 2)] });
    expect(harmonicMeanOf(a, 'cost')).toBeCloseTo(3 / (1 / 2 + 1 / 6));
  });

  it("keep a share's interval between 0 and 1", () => {
    expect(meanShareOf(a, ({ seed }) => seed / 4)).toEqual({ value: 0.5, interval: [0, 1] });
  });

  it('divide one total by another', () => {
    expect(totalsRatio(b, 'cost', ({ seed }) => seed)?.value).toBeCloseTo(12 / 5);
  });

  it('draw a line a method, with a point for each value of a setting', () => {
    const lines = linesOf(runs, 'samples', (own) => own.length);
    expect(lines.map(({ name, points }) => [name, ...points.map(({ x, y }) => [x, y])])).toEqual([
      ['a', [10, 2], [20, 1]],
      ['b', [10, 2]],
    ]);
  });
});
