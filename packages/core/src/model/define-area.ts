import type { Obstacle } from '../maps/floor-map.js';
import { definePolygon } from './define-polygon.js';
import type { Field } from './field.js';

/** Checks the `polygon` or the `circle` that a field holds, and lets its other keys be. */
export function defineArea(field: Field): Obstacle {
  const [polygon, circle] = [field.get('polygon'), field.get('circle')];
  if (polygon.isGiven === circle.isGiven)
    field.refuse('needs either a polygon or a circle. Give exactly one.');
  if (polygon.isGiven) return { polygon: definePolygon(polygon, 'polygonVertices') };
  circle.allowKeys(['center', 'radius']);
  return { circle: { center: circle.get('center').point(), radius: circle.get('radius').length() } };
}
