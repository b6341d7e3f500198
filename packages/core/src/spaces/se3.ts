import { InputError } from '../input-error.js';
import { euclideanSpace } from './euclidean.js';
import type { Space, State } from './space.js';

/**
 * Poses `[x, y, z, qx, qy, qz, qw]`: a position in a box, and a unit quaternion. Motions are straight, and
 * turn the shorter way about one axis as they go. Distance is the way travelled plus the angle turned,
 * where a radian counts as `turnWeight` metres. At 0.5, that is OMPL's distance.
 */
export function se3Space(low: readonly number[], high: readonly number[], turnWeight = 1): Space {
  const box = euclideanSpace(low, high);
  if (box.size !== 3) {
    throw new InputError(`The corner [${low.join(', ')}] is not a point in space. Give x, y and z.`);
  }
  if (!(turnWeight > 0 && isFinite(turnWeight))) {
    throw new InputError(`The turn weight is ${turnWeight}. Give a positive number of metres a radian.`);
  }
  // The arc between two quaternions is half the angle turned.
  const arcWeight = 2 * turnWeight;
  return {
    size: 7,
    dimension: 6,
    axes: [1, 1, 1, 0, 0, 0, 0].map((weight) => ({ weight })),
    quaternion: { offset: 3, weight: arcWeight },
    isReversible: true,
    distance(from, to) {
      const travel = Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2 + (to[2] - from[2]) ** 2);
      return travel + arcWeight * arc(from, to, nearerSign(from, to));
    },
    interpolate(from, to, fraction, out) {
      // Spherical linear interpolation (Shoemake, 1985).
      const sign = nearerSign(from, to);
      const angle = arc(from, to, sign);
      const sine = Math.sin(angle);
      const ofFrom = sine > 0 ? Math.sin((1 - fraction) * angle) / sine : 1;
      const ofTo = sine > 0 ? (sign * Math.sin(fraction * angle)) / sine : 0;
      for (let at = 0; at < 3; at++) out[at] = from[at] + fraction * (to[at] - from[at]);
      for (let at = 3; at < 7; at++) out[at] = ofFrom * from[at] + ofTo * to[at];
    },
    fromUnitCube(unit, out) {
      box.fromUnitCube(unit, out);
      // Uniform rotations (Shoemake, 1992). Half of the last circle gives each rotation once, with qw >= 0.
      const first = Math.sqrt(1 - unit[3]);
      const second = Math.sqrt(unit[3]);
      out[3] = first * Math.sin(2 * Math.PI * unit[4]);
      out[4] = first * Math.cos(2 * Math.PI * unit[4]);
      out[5] = second * Math.cos(Math.PI * unit[5]);
      out[6] = second * Math.sin(Math.PI * unit[5]);
    },
  };
}

/** q and -q are one rotation. This is the sign that brings the second state's nearer to the first's. */
function nearerSign(a: State, b: State): number {
  return a[3] * b[3] + a[4] * b[4] + a[5] * b[5] + a[6] * b[6] < 0 ? -1 : 1;
}

/** By the chord, since the arc cosine of a dot product loses half its digits on small turns. */
function arc(a: State, b: State, sign: number): number {
  let chordSquared = 0;
  for (let at = 3; at < 7; at++) chordSquared += (a[at] - sign * b[at]) ** 2;
  return 2 * Math.asin(Math.min(1, Math.sqrt(chordSquared) / 2));
}
