import { checkLimit, type Field } from '@fleetweave/core/internal';
import type { Nurbs } from './nurbs.js';

/** Exporters write an empty string for what they do not know. */
export function stated(field: Field): Field | undefined {
  return field.value === '' ? undefined : field.optional;
}

export function listOf(field: Field): Field[] {
  return field.optional?.items() ?? [];
}

export function positionOf(field: Field): [number, number] {
  return [field.get('x').coordinate(), field.get('y').coordinate()];
}

export function readNurbs(trajectory: Field): Nurbs {
  const controls = trajectory.get('controlPoints').items('a list of points', 'polygonVertices');
  if (controls.length < 2) trajectory.get('controlPoints').mustBe('two points or more');
  const isDegree = (value: number): boolean =>
    Number.isInteger(value) && value > 0 && value < controls.length;
  const expected = `a whole number from 1 to ${controls.length - 1}, for these points`;
  const degree = stated(trajectory.get('degree'))?.number(expected, isDegree) ?? 1;
  checkLimit('curveDegree', degree, 'Draw it in pieces.', trajectory.path);

  const knotVector = trajectory.get('knotVector');
  const knots = knotVector.items('a list of numbers').map((knot) => knot.number());
  const count = controls.length + degree + 1;
  const isRising = knots.every((knot, at) => at === 0 || knot >= knots[at - 1]);
  if (knots.length !== count || !isRising || knots[degree] === knots[controls.length]) {
    knotVector.mustBe(`${count} numbers in rising order, for ${controls.length} points of degree ${degree}`);
  }
  const weights = controls.map((control) => stated(control.get('weight'))?.positive() ?? 1);
  return { degree, points: controls.map(positionOf), knots, weights };
}
