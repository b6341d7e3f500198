/**
 * The general locality model: Knepper and Mason, 2012, section 5.1. An obstacle is a ball whose centre may be
 * anywhere within its radius of the collision site. A path's risk is the share of those centres that lie in its
 * swath, however it curves (equation 9). That share is counted on evenly spread centres, each a row of the table.
 */
import { radicalInverse } from '../sequences/numbers.js';
import type { Locality } from './locality.js';
import { rangeOf, type RangeOptions } from './range-models.js';

const CENTRES = 64;

/** A path's risk is the share of the places for a round obstacle, about each collision site, that it would hit. */
export function generalLocality(options: RangeOptions = {}): Locality {
  return {
    usesCorridors: false,
    model(table, radius, bag) {
      const range = rangeOf(options, table, radius);
      const obstacleRadius = (range - radius) / 2;
      const offsets = pointsInBall(table.paths.dimensions, obstacleRadius);
      const swath = Math.round((radius + obstacleRadius) / table.metresPerLevel);
      const chances = new Float64Array(table.paths.size);
      const sites: { row: number; centres: number[] }[] = [];

      const chanceAt = ({ row, centres }: (typeof sites)[number], path: number): number => {
        if (table.distance(row, path) > range) return 1;
        let misses = 0;
        for (const centre of centres) misses += Number(table.level(centre, path) >= swath);
        return misses / centres.length;
      };
      return {
        chances,
        reset() {
          sites.length = 0;
        },
        admit(path) {
          chances[path] = 1;
          for (const site of sites) chances[path] *= chanceAt(site, path);
        },
        collided({ row, x, y, z = 0 }) {
          const site = { row, centres: offsets.map((by) => table.rowAt(x + by[0], y + by[1], z + by[2])) };
          sites.push(site);
          for (const path of bag.paths.subarray(0, bag.size)) chances[path] *= chanceAt(site, path);
        },
        survived: () => undefined,
        rangesOf: () => new Array<number>(1 << table.sideBits).fill(range),
      };
    },
  };
}

/** Halton's points, each with its mirror image so that no side is favoured. */
function pointsInBall(dimensions: number, radius: number): number[][] {
  const points: number[][] = [];
  for (let index = 1; points.length < CENTRES; index++) {
    const point = [2, 3, 5].map((base, axis) =>
      axis < dimensions ? radius * (2 * radicalInverse(index, base) - 1) : 0,
    );
    if (Math.hypot(...point) <= radius)
      points.push(
        point,
        point.map((value) => -value),
      );
  }
  return points;
}
