import type { Point } from '@fleetweave/core';
import { norm, type Field } from '@fleetweave/core/internal';
import { itemsOf, parameterOf, rowOf, vertexIndex } from './rmf-values.js';
import { similarity } from './similarity.js';

export type ToMetres = (point: Point) => Point;

/**
 * How a level of a building is placed in the world. Drawings are in pixels with y down. The reference level
 * is scaled by its measurements, and the others are laid over it by the fiducials that they share with it.
 */
export function frameOf(root: Field, level: Field): ToMetres {
  const system = root.get('coordinate_system');
  if (system.value === 'cartesian_meters') return (point) => point;
  if (system.isGiven && system.value !== 'reference_image') {
    system.refuse(`is "${system.text()}", which needs a map projection. Name its nav graph instead.`);
  }
  const levels = root.get('levels');
  const names = levels.keys();
  const named = root.get('reference_level_name').optional?.text();
  const reference = levels.get(names.find((name) => name === named) ?? names[0]);
  const [own, theirs] = [level, reference].map(fiducialsOf);
  const shared = [...own].flatMap(([name, place]) => {
    const match = theirs.get(name);
    return match ? [[place, match]] : [];
  });
  const overlay = similarity(
    shared.map(([place]) => place),
    shared.map(([, match]) => match),
  );
  const scale = scaleOf(overlay ? reference : level);
  return (point) => {
    const [x, y] = overlay && level.value !== reference.value ? overlay(point) : point;
    return [scale * x, -scale * y];
  };
}

export function placeOf(row: readonly Field[]): Point {
  return [row[0].coordinate(), row[1].coordinate()];
}

function fiducialsOf(level: Field): Map<string, Point> {
  const rows = itemsOf(level.get('fiducials')).map((field) => rowOf(field, 3, '[x, y, name]'));
  return new Map(rows.filter((row) => row[2].value !== '').map((row) => [row[2].text(), placeOf(row)]));
}

/** Metres to a pixel, as the mean of what the measurements say. */
function scaleOf(level: Field): number {
  const vertices = itemsOf(level.get('vertices'));
  const measurements = itemsOf(level.get('measurements'));
  if (measurements.length === 0) {
    level.refuse('has no measurements, so its pixels have no size. Add one in the traffic editor.');
  }
  const scales = measurements.map((measurement) => {
    const row = rowOf(measurement, 3, '[vertex, vertex, { distance }]');
    const [[ax, ay], [bx, by]] = row
      .slice(0, 2)
      .map((end) => placeOf(rowOf(vertices[vertexIndex(end, vertices.length)], 2, '[x, y, z, name]')));
    const pixels = norm(bx - ax, by - ay);
    if (pixels === 0) measurement.refuse('begins and ends at one place. Draw it again.');
    return parameterOf(row[2], 'distance').length() / pixels;
  });
  return scales.reduce((sum, scale) => sum + scale) / scales.length;
}
