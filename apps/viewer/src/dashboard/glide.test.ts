import { describe, expect, it } from 'vitest';
import { Glide } from './glide.js';

const at = (x: number, theta = 0) => ({ x, y: 0, theta });

describe('a glide', () => {
  it.each([0.1, 0.2, 1])('keeps an even pace behind reports that come every %d s', (period) => {
    const glide = new Glide(at(0));
    for (let report = 1; report <= 30; report++) {
      const time = report * period;
      const before = glide.poseAt(time).x;
      glide.report(at(time), time);
      expect(glide.poseAt(time).x).toBeCloseTo(before);
      expect(glide.poseAt(time + period).x).toBeLessThanOrEqual(time);
    }
    const [early, late] = [30, 31].map((report) => glide.poseAt(report * period).x);
    expect((late - early) / period).toBeCloseTo(1, 1);
  });

  it('comes to rest at the last report, however often that is repeated', () => {
    const glide = new Glide(at(0));
    for (const time of [1, 1.2, 1.4]) glide.report(at(3), time);
    expect(glide.isOverAt(1.4)).toBe(true);
    expect(glide.poseAt(99)).toEqual(at(3));
  });

  it('turns the shorter way', () => {
    const glide = new Glide(at(0, 3));
    glide.report(at(0, -3), 5);
    expect(glide.poseAt(5.1).theta).toBeGreaterThan(3);
  });
});
