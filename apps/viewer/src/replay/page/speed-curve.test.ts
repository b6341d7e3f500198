import { describe, expect, it } from 'vitest';
import { speedCurve } from './speed-curve.js';

const knot = (t: number, x: number, v?: number) => ({ t, x, y: 0, theta: 0, v });

describe('speedCurve', () => {
  it('ramps where the robot accelerates', () => {
    const curve = speedCurve([knot(0, 0, 0), knot(2, 1, 1), knot(4, 2, 0)]);
    expect(curve.join(' ')).toBe('0,0 0,0 2,1 2,1 4,0 4,0');
  });

  it('jumps where legs have constant speeds', () => {
    const curve = speedCurve([knot(0, 0), knot(1, 2), knot(3, 2), knot(4, 3)]);
    expect(curve.join(' ')).toBe('0,0 0,2 1,2 1,0 3,0 3,1 4,1 4,0');
  });

  it('shows no spike for a leg as short as its rounding', () => {
    const curve = speedCurve([knot(0, 0), knot(1, 1), knot(1.000001, 1.000002), knot(2, 2)]);
    expect(Math.max(...curve.map(([, speed]) => speed))).toBeCloseTo(1);
  });
});
