/** The locality models that give each collision site a range of effect: Knepper and Mason, 2012, sections 5.2 to 6. */
import { InputError } from '@fleetweave/core';
import { checkPositive } from '@fleetweave/core/internal';
import type { Bag } from './bag.js';
import type { Corridor, Locality, LocalityModel, CollisionSite } from './locality.js';
import type { ProximityTable } from './proximity-table.js';

/** What a locality model assumes of the obstacles that it cannot see. */
export interface RangeOptions {
  /**
   * How far beyond a collision site its obstacle is supposed to extend, in metres. A path is at risk if it passes
   * within the body's radius plus this. The default is 0.1, the paper's smallest obstacle.
   */
  readonly obstacleSize?: number;
}

/** Risk falls off with the distance from each collision site, as a raised cosine. */
export function simpleLocality(options: RangeOptions = {}): Locality {
  return rangeLocality(options, false);
}

/** `simpleLocality`, where a safe path shrinks the range on its own side of each site that it passes. */
export function adaptiveLocality(options: RangeOptions = {}): Locality {
  return rangeLocality(options, true);
}

/** The combined adaptive locality model: `adaptiveLocality`, with less risk in the last cycle's corridors. */
export function calm(options: RangeOptions = {}): Locality {
  return { ...rangeLocality(options, true), usesCorridors: true };
}

/** Equation 11, as a probability: 1 up to a gap of 0, a half at `rangeOfEffect`, and 0 from twice that. */
function raisedCosine(gap: number, rangeOfEffect: number): number {
  if (gap <= 0) return 1;
  return gap >= 2 * rangeOfEffect ? 0 : (1 + Math.cos((Math.PI * gap) / (2 * rangeOfEffect))) / 2;
}

/** How near to a site a path is at risk, which the table must be able to tell. */
export function rangeOf({ obstacleSize = 0.1 }: RangeOptions, table: ProximityTable, radius: number): number {
  checkPositive('obstacleSize', obstacleSize);
  if (radius + obstacleSize <= table.reach) return radius + obstacleSize;
  throw new InputError(
    `A body of radius ${radius} m and obstacles of ${obstacleSize} m need a table that reaches further than ` +
      `${Number(table.reach.toFixed(3))} m. Give it a longer reach, or lower obstacleSize.`,
    ['obstacleSize'],
  );
}

function rangeLocality(options: RangeOptions, adapts: boolean): Locality {
  return {
    usesCorridors: false,
    model: (table, radius, bag) =>
      new RangeModel(table, radius, bag, rangeOf(options, table, radius), adapts),
  };
}

/** A smaller factor is not divided out of a chance again, since it has left too little of the others. */
const FAINT = 1e-6;
const NOT_NEEDED_YET = -1;

class RangeModel implements LocalityModel {
  readonly chances: Float64Array;
  /** For each path, the share of its risks that the corridors leave (equation 18). */
  private readonly exposures: Float64Array;
  /** At `limit * levels + level`, where `limit` is the first level that is out of range. */
  private readonly risks: Float64Array;
  private readonly firstLimit: number;
  private readonly sides: number;
  private readonly rows: number[] = [];
  /** At `site * sides + side`. */
  private readonly limits: number[] = [];
  private readonly safePaths: number[] = [];
  private corridors: readonly Corridor[] = [];

  constructor(
    private readonly table: ProximityTable,
    radius: number,
    private readonly bag: Bag,
    range: number,
    private readonly adapts: boolean,
  ) {
    const { levels, metresPerLevel, paths } = table;
    this.chances = new Float64Array(paths.size);
    this.exposures = new Float64Array(paths.size);
    this.sides = 1 << table.sideBits;
    this.firstLimit = Math.round(range / metresPerLevel);
    this.risks = new Float64Array((this.firstLimit + 1) * levels);
    for (let limit = 0; limit <= this.firstLimit; limit++) {
      for (let level = 0; level < limit; level++) {
        const gap = (level + 0.5) * metresPerLevel - radius;
        this.risks[limit * levels + level] = raisedCosine(gap, (limit * metresPerLevel - radius) / 2);
      }
    }
  }

  reset(corridors: readonly Corridor[]): void {
    this.rows.length = this.limits.length = this.safePaths.length = 0;
    this.corridors = corridors;
  }

  admit(path: number): void {
    this.exposures[path] = NOT_NEEDED_YET;
    this.chances[path] = this.chanceOf(path);
  }

  collided({ row }: CollisionSite): void {
    const { table, limits, chances, bag } = this;
    const site = this.rows.push(row) - 1;
    for (let side = 0; side < this.sides; side++) limits.push(this.firstLimit);
    // The order of tests must not matter: paths that were found safe before bound a new site too.
    for (const path of this.safePaths) {
      const at = site * this.sides + table.side(row, path);
      limits[at] = Math.min(limits[at], table.level(row, path));
    }
    for (let place = 0; place < bag.size; place++) {
      const path = bag.paths[place];
      if (table.level(row, path) < this.firstLimit) chances[path] *= this.chanceAt(site, path);
    }
  }

  survived(path: number): void {
    if (!this.adapts) return;
    const { table, rows, limits } = this;
    this.safePaths.push(path);
    for (let site = 0; site < rows.length; site++) {
      const level = table.level(rows[site], path);
      const side = table.side(rows[site], path);
      if (level < limits[site * this.sides + side]) this.shrink(site, side, level);
    }
  }

  rangesOf(site: number): number[] {
    const limits = this.limits.slice(site * this.sides, (site + 1) * this.sides);
    return limits.map((limit) => limit * this.table.metresPerLevel);
  }

  private shrink(site: number, side: number, limit: number): void {
    const { table, chances, bag } = this;
    const row = this.rows[site];
    const before = this.limits[site * this.sides + side];
    this.limits[site * this.sides + side] = limit;
    for (let place = 0; place < bag.size; place++) {
      const path = bag.paths[place];
      const level = table.level(row, path);
      if (level >= before || table.side(row, path) !== side) continue;
      const old = this.chanceWithin(before, level, path);
      chances[path] =
        old < FAINT ? this.chanceOf(path) : (chances[path] / old) * this.chanceWithin(limit, level, path);
    }
  }

  /** Sites count as independent (equation 14). */
  private chanceOf(path: number): number {
    let chance = 1;
    for (let site = 0; site < this.rows.length; site++) chance *= this.chanceAt(site, path);
    return chance;
  }

  private chanceAt(site: number, path: number): number {
    const row = this.rows[site];
    const limit = this.limits[site * this.sides + this.table.side(row, path)];
    return this.chanceWithin(limit, this.table.level(row, path), path);
  }

  private chanceWithin(limit: number, level: number, path: number): number {
    return level >= limit ? 1 : 1 - this.exposureOf(path) * this.risks[limit * this.table.levels + level];
  }

  private exposureOf(path: number): number {
    if (this.exposures[path] !== NOT_NEEDED_YET) return this.exposures[path];
    let exposure = 1;
    for (const { centre, radius } of this.corridors) {
      exposure = Math.min(exposure, 1 - raisedCosine(this.table.paths.distance(centre, path), radius));
    }
    return (this.exposures[path] = exposure);
  }
}
