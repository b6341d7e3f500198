import type { Bag } from './bag.js';
import type { ProximityTable } from './proximity-table.js';

/** A way between obstacles: the paths within `radius` of the path `centre`, in the Hausdorff metric. */
export interface Corridor {
  readonly centre: number;
  readonly radius: number;
}

/** A point of an obstacle, in the frame of the body at the start of its paths. */
export interface Contact {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
  /** How far from the obstacle the point may be; 0 by default. `Infinity` makes it a hint, which drops no path. */
  readonly error?: number;
}

/** Where a collision was found, and its row of the table. */
export interface CollisionSite extends Contact {
  readonly row: number;
}

/** A way to tell, from the tests so far, how likely other paths are to survive theirs. */
export interface Locality {
  /** Whether the corridors of the last cycle are of any use to it. */
  readonly usesCorridors: boolean;
  /**
   * `radius` is that of the body, or of the circle inscribed in it.
   *
   * @internal
   */
  model(table: ProximityTable, radius: number, bag: Bag): LocalityModel;
}

/** It keeps estimates for the paths in the bag only, so its work does not grow with the path set. */
export interface LocalityModel {
  /** For each path in the bag, its chance of surviving. */
  readonly chances: Float64Array;
  /** Forgets every test. */
  reset(corridors: readonly Corridor[]): void;
  /** Works out the chance of a path that enters the bag. */
  admit(path: number): void;
  survived(path: number): void;
  collided(site: CollisionSite): void;
  /** How near a path must pass the nth site to be at risk, for each side: right and left, then the two above. */
  rangesOf?(site: number): number[];
}
