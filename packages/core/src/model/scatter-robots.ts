import { norm, type Bounds, type Point } from '../geometry/plane.js';
import { Tiling } from '../geometry/tiling.js';
import { InputError } from '../input-error.js';
import { gridToWorld, mapBounds, type FloorMap } from '../maps/floor-map.js';
import { indexFloor, type Floor } from '../maps/floor.js';
import { shuffle, type Random } from '../random.js';
import { checkLimit } from './limits.js';

/** How many robots to place, and how large. */
export interface ScatterOptions {
  readonly count: number;
  /** Of a disc that holds any of the robots, margin included. */
  readonly radius: number;
  readonly random: Random;
}

interface ScatterGrid {
  readonly columns: number;
  readonly rows: number;
  readonly pitch: number;
  pointAt(node: number): Point;
}

/** A huge map gets a coarser lattice rather than more nodes than this. */
const MOST_NODES = 1e6;

/**
 * Starts and goals spread over the largest connected part of a map, so that each robot alone can reach
 * every one of them. Where a cell of the map holds a robot, they are the centres of cells.
 */
export function scatterRobots(
  map: FloorMap,
  { count, radius, random }: ScatterOptions,
): { start: Point; goal: Point }[] {
  if (!Number.isInteger(count) || count < 1 || !(radius > 0 && radius < Infinity)) {
    throw new InputError(
      `Cannot place ${count} robots of radius ${radius}. Give a whole count and a radius above 0.`,
    );
  }
  checkLimit('robots', count, 'Ask for fewer.');
  const floor = indexFloor(map);
  const lattice = latticeOn(map, radius);
  const places = largestComponent(lattice, floor, radius).map((node) => lattice.pointAt(node));
  const area = places.length * lattice.pitch ** 2;

  // A robot parked beside a wall may stand in a doorway, so open floor is offered first.
  const open: Point[] = [];
  const cramped: Point[] = [];
  for (const place of places)
    (floor.clearance(...place, 2 * radius) < 2 * radius ? cramped : open).push(place);
  const draw = (wanted: number): Point[] => {
    const candidates = shuffle(random, open).concat(shuffle(random, cramped));
    return shuffle(random, spreadOut(candidates, wanted, Math.sqrt(area / wanted), 2 * radius, floor.bounds));
  };

  // A fleet is easiest to plan when no goal is on another's start. Only on a crowded map are places shared.
  const ends = draw(2 * count);
  if (ends.length < count) {
    const fix =
      ends.length > 0
        ? 'Ask for fewer, or smaller ones.'
        : "Check the map's resolution, or use smaller robots.";
    throw new InputError(
      `Found room for only ${ends.length} of ${count} robots of radius ${radius} m on this map. ${fix}`,
    );
  }
  const offset = Math.max(1, ends.length - count);
  return ends.slice(0, count).map((start, robot) => ({ start, goal: ends[(robot + offset) % ends.length] }));
}

function latticeOn(map: FloorMap, radius: number): ScatterGrid {
  if (map.kind === 'grid' && map.resolution >= 2 * radius) {
    const { width: columns, height: rows, resolution: pitch } = map;
    const pointAt = (node: number): Point =>
      gridToWorld(map, (node % columns) + 0.5, Math.floor(node / columns) + 0.5);
    return { columns, rows, pitch, pointAt };
  }
  const [minX, minY, maxX, maxY] = mapBounds(map);
  // A round pitch gives round coordinates, which are pleasant to edit.
  const pitch = Number(
    Math.max(radius / 2, Math.sqrt(((maxX - minX) * (maxY - minY)) / MOST_NODES)).toPrecision(1),
  );
  const [columns, rows] = [maxX - minX, maxY - minY].map((side) => Math.ceil(side / pitch));
  const along = (min: number, steps: number): number =>
    Math.round((Math.ceil(min / pitch) + steps) * pitch * 1e6) / 1e6;
  return {
    columns,
    rows,
    pitch,
    pointAt: (node) => [along(minX, node % columns), along(minY, Math.floor(node / columns))],
  };
}

/** The largest set of nodes among which a disc can slide, by flood fill. */
function largestComponent(lattice: ScatterGrid, floor: Floor, radius: number): number[] {
  const { columns, rows } = lattice;
  const isUnvisited = new Uint8Array(columns * rows).map((_, node) =>
    floor.clearance(...lattice.pointAt(node), 2 * radius) >= radius ? 1 : 0,
  );
  let largest: number[] = [];
  for (let seed = isUnvisited.indexOf(1); seed >= 0; seed = isUnvisited.indexOf(1, seed)) {
    const component = [seed];
    isUnvisited[seed] = 0;
    for (const node of component) {
      const column = node % columns;
      const here = lattice.pointAt(node);
      for (const next of [
        node - columns,
        node + columns,
        column > 0 ? node - 1 : -1,
        column < columns - 1 ? node + 1 : -1,
      ]) {
        if (!isUnvisited[next] || !floor.isCapsuleFree(...here, ...lattice.pointAt(next), radius)) continue;
        isUnvisited[next] = 0;
        component.push(next);
      }
    }
    if (component.length > largest.length) largest = component;
  }
  return largest;
}

/** Dart throwing: keeps each candidate that is far from those kept, and settles for less only when it must. */
function spreadOut(
  candidates: readonly Point[],
  count: number,
  widest: number,
  closest: number,
  bounds: Bounds,
): Point[] {
  const kept: Point[] = [];
  for (let spacing = Math.max(closest, widest); ; spacing = Math.max(closest, 0.85 * spacing)) {
    const tiling = new Tiling(bounds, spacing);
    const byTile = new Map<number, Point[]>();
    const file = (point: Point): void => {
      const tile = tiling.tileAt(...point);
      byTile.set(tile, [...(byTile.get(tile) ?? []), point]);
    };
    const around = [-tiling.columns, 0, tiling.columns].flatMap((row) => [row, row - 1, row + 1]);
    kept.forEach(file);
    for (const candidate of candidates) {
      const tile = tiling.tileAt(...candidate);
      const isNear = ([x, y]: Point): boolean => norm(x - candidate[0], y - candidate[1]) < spacing;
      if (around.some((step) => byTile.get(tile + step)?.some(isNear))) continue;
      if (kept.push(candidate) === count) return kept;
      file(candidate);
    }
    if (spacing === closest) return kept;
  }
}
