import { gridToWorld, type Bounds, type FloorMap } from '@fleetweave/core';
import type { Spot } from './point-set.js';

/** An endless square pattern of points, one of which is at (x, y). */
export interface SquareGrid extends Spot {
  readonly angle: number;
  readonly pitch: number;
}

/** The part of a square grid that covers a rectangle. */
export interface GridPatch {
  readonly columns: number;
  readonly rows: number;
  at(column: number, row: number): Spot;
}

/** How far from a lattice point a robot may stand and still count as on it, in pitches. */
const ON_LATTICE = 0.01;

export function patchOver(lattice: SquareGrid, [minX, minY, maxX, maxY]: Bounds): GridPatch {
  const corners = [minX, maxX].flatMap((x) => [minY, maxY].map((y) => inPitches(lattice, { x, y })));
  const firstColumn = Math.ceil(Math.min(...corners.map(({ x }) => x)));
  const firstRow = Math.ceil(Math.min(...corners.map(({ y }) => y)));
  const cos = lattice.pitch * Math.cos(lattice.angle);
  const sin = lattice.pitch * Math.sin(lattice.angle);
  return {
    columns: Math.ceil(Math.max(...corners.map(({ x }) => x))) - firstColumn,
    rows: Math.ceil(Math.max(...corners.map(({ y }) => y))) - firstRow,
    at: (column, row) => ({
      x: lattice.x + cos * (firstColumn + column) - sin * (firstRow + row),
      y: lattice.y + sin * (firstColumn + column) + cos * (firstRow + row),
    }),
  };
}

/** If a grid map's cells are wide enough, the finest lattice that divides them evenly and is not finer than wished. */
export function cellLattice(map: FloorMap, leastPitch: number, wishedPitch: number): SquareGrid | undefined {
  if (map.kind !== 'grid' || map.resolution < leastPitch) return undefined;
  const parts = Math.max(1, Math.floor(map.resolution / wishedPitch));
  // An odd number keeps a point at each cell's centre, where robots tend to stand.
  const odd = parts % 2 === 0 ? parts - 1 : parts;
  const [x, y] = gridToWorld(map, 0.5, 0.5);
  return { x, y, angle: map.origin.theta, pitch: map.resolution / odd };
}

/** The widest lattice of a pitch up to twice the least on which all the places lie, as on a floor laid out in tiles. */
export function latticeThrough(
  places: readonly Spot[],
  angle: number,
  leastPitch: number,
): SquareGrid | undefined {
  const [{ x, y }] = places;
  const offsets = places.flatMap((place) => {
    const offset = inPitches({ x, y, angle, pitch: 1 }, place);
    return [Math.abs(offset.x), Math.abs(offset.y)];
  });
  const longest = offsets.reduce((a, b) => Math.max(a, b));
  for (let parts = Math.ceil(longest / (2 * leastPitch)); longest / parts >= leastPitch; parts++) {
    const pitch = longest / parts;
    const fits = offsets.every(
      (offset) => Math.abs(offset / pitch - Math.round(offset / pitch)) < ON_LATTICE,
    );
    if (fits) return { x, y, angle, pitch };
  }
  return undefined;
}

function inPitches(lattice: SquareGrid, { x, y }: Spot): Spot {
  const cos = Math.cos(lattice.angle) / lattice.pitch;
  const sin = Math.sin(lattice.angle) / lattice.pitch;
  return {
    x: cos * (x - lattice.x) + sin * (y - lattice.y),
    y: cos * (y - lattice.y) - sin * (x - lattice.x),
  };
}
