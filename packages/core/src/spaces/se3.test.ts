import { describe, expect, it } from 'vitest';
import { seededRandom } from '../random.js';
import { se2Space } from './se2.js';
import { se3Space } from './se3.js';

const space = se3Space([0, 0, 0], [4, 5, 6], 0.5);
const random = seededRandom(1);

function draw(): Float64Array {
  const state = new Float64Array(7);
  space.fromUnitCube(Array.from({ length: 6 }, random), state);
  return state;
}

describe('se3Space', () => {
  it('adds half the angle turned to the way travelled, and takes q and -q as one rotation', () => {
    const from = Float64Array.of(0, 0, 0, 0, 0, 0, 1);
    const to = Float64Array.of(3, 4, 0, Math.sin(0.4), 0, 0, Math.cos(0.4));
    const negated = to.map((value, at) => (at < 3 ? value : -value));
    expect(space.distance(from, to)).toBeCloseTo(5.4, 12);
    expect(space.distance(from, negated)).toBeCloseTo(5.4, 12);
    expect(space.distance(to, negated)).toBe(0);
  });

  it('weighs a turn about z as se2Space does', () => {
    const turned = Float64Array.of(0, 0, 0, 0, 0, Math.sin(0.4), Math.cos(0.4));
    const inSpace = se3Space([0, 0, 0], [1, 1, 1], 3).distance(Float64Array.of(0, 0, 0, 0, 0, 0, 1), turned);
    const inPlane = se2Space([0, 0, 1, 1], 3).distance(Float64Array.of(0, 0, 0), Float64Array.of(0, 0, 0.8));
    expect(inSpace).toBeCloseTo(inPlane, 12);
  });

  it('interpolates in step with distance, through unit quaternions', () => {
    const between = new Float64Array(7);
    for (let run = 0; run < 300; run++) {
      const from = draw();
      const [to, fraction] = [run === 0 ? from : draw(), random()];
      space.interpolate(from, to, fraction, between);
      expect(Math.hypot(...between.subarray(3))).toBeCloseTo(1, 12);
      expect(space.distance(from, between)).toBeCloseTo(fraction * space.distance(from, to), 10);
      expect(space.distance(between, to)).toBeCloseTo((1 - fraction) * space.distance(from, to), 10);
    }
  });

  it('draws rotations uniformly: (a - sin a) / pi of them lie within an angle a of any other', () => {
    const states = Array.from({ length: 8000 }, draw);
    for (const centre of [Float64Array.of(0, 0, 0, 0, 0, 0, 1), draw(), draw()]) {
      const cosines = states.map((state) =>
        [3, 4, 5, 6].reduce((sum, at) => sum + state[at] * centre[at], 0),
      );
      for (const angle of [1, 2, 2.8]) {
        const share = cosines.filter((cosine) => Math.abs(cosine) > Math.cos(angle / 2)).length / 8000;
        expect(Math.abs(share - (angle - Math.sin(angle)) / Math.PI)).toBeLessThan(0.02);
      }
    }
  });

  it('refuses a flat box and a useless weight', () => {
    expect(() => se3Space([0, 0], [1, 1])).toThrow('Give x, y and z');
    expect(() => se3Space([0, 0, 0], [1, 1, 1], 0)).toThrow('The turn weight is 0');
  });
});
