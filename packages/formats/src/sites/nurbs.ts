import type { Point } from '@fleetweave/core';
import { checkLimit, pointSegmentDistanceSquared } from '@fleetweave/core/internal';

export interface Nurbs {
  readonly degree: number;
  readonly points: readonly Point[];
  /** Never falling, and `degree + 1` more than the points. */
  readonly knots: readonly number[];
  readonly weights?: readonly number[];
}

/** In metres: how far a chord may stray from its curve. */
const TOLERANCE = 0.01;
const MOST_HALVINGS = 10;
const PROBES = [0.25, 0.5, 0.75];

export function bezier(points: readonly Point[]): Nurbs {
  return { degree: points.length - 1, points, knots: [0, 1].flatMap((knot) => points.map(() => knot)) };
}

/** A curve as a line of chords, both ends included. */
export function flatten(curve: Nurbs): Point[] {
  const { degree, points, knots } = curve;
  const line: Point[] = [];
  for (let span = degree; span < points.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const at = (parameter: number): Point => pointAt(curve, span, parameter);
    const follow = (from: number, to: number, halvings: number): void => {
      const [start, end] = [at(from), at(to)];
      const strays = (share: number): boolean =>
        pointSegmentDistanceSquared(...at(from + share * (to - from)), ...start, ...end) > TOLERANCE ** 2;
      if (halvings < MOST_HALVINGS && PROBES.some(strays)) {
        follow(from, (from + to) / 2, halvings + 1);
        follow((from + to) / 2, to, halvings + 1);
      } else line.push(end);
    };
    if (line.length === 0) line.push(at(knots[span]));
    follow(knots[span], knots[span + 1], 0);
    checkLimit('polygonVertices', line.length, 'Check that the curves are in the same unit as the nodes.');
  }
  return line;
}

/** De Boor's algorithm, in homogeneous coordinates. */
function pointAt({ degree, points, knots, weights }: Nurbs, span: number, parameter: number): Point {
  const first = span - degree;
  const blend = points.slice(first, span + 1).map(([x, y], at) => {
    const weight = weights?.[first + at] ?? 1;
    return [weight * x, weight * y, weight];
  });
  for (let round = 1; round <= degree; round++) {
    for (let at = degree; at >= round; at--) {
      const [low, high] = [knots[first + at], knots[span + at + 1 - round]];
      const share = (parameter - low) / (high - low);
      blend[at] = blend[at].map((value, axis) => share * value + (1 - share) * blend[at - 1][axis]);
    }
  }
  const [x, y, weight] = blend[degree];
  return [x / weight, y / weight];
}
