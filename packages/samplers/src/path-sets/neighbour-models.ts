/**
 * Locality models that ask the nearest tests, after Burns and Brock, as Knepper and Mason adapt them (2012,
 * section 8.1). A survivor is as near as its Hausdorff distance, and a failed path as its collision site.
 */
import { checkCount, checkPositive } from '@fleetweave/core/internal';
import type { Bag } from './bag.js';
import type { Locality, LocalityModel, CollisionSite } from './locality.js';
import type { ProximityTable } from './proximity-table.js';

/** How many tests have a say. */
export interface KnnOptions {
  /** How many tests are asked; 5 by default. */
  readonly neighbours?: number;
}

/** How many tests have a say, and how fast it fades with distance. */
export interface LwrOptions extends KnnOptions {
  /** The standard deviation of the Gaussian weights, in metres; a quarter of the set's radius by default. */
  readonly bandwidth?: number;
}

/** Makes a chance of the tests from `first` up to `end`. An outcome is 1 for a survivor and 0 for a collision. */
type Estimator = (distances: Float32Array, outcomes: Uint8Array, first: number, end: number) => number;

/** The share of survivors among the nearest tests. */
export function knnLocality({ neighbours = 5 }: KnnOptions = {}): Locality {
  checkCount('neighbours', neighbours);
  const vote: Estimator = (_distances, outcomes, first, end) => {
    let survivors = 0;
    for (let at = first; at < end; at++) survivors += outcomes[at];
    return survivors / (end - first);
  };
  return {
    usesCorridors: false,
    model: (table, _radius, bag) => new NeighbourModel(table, bag, neighbours, vote),
  };
}

/** Locally weighted regression of outcome on distance among the nearest tests, read off at distance 0. */
export function lwrLocality({ neighbours = 5, bandwidth }: LwrOptions = {}): Locality {
  checkCount('neighbours', neighbours);
  checkPositive('bandwidth', bandwidth);
  return {
    usesCorridors: false,
    model: (table, _radius, bag) =>
      new NeighbourModel(table, bag, neighbours, regression(bandwidth ?? table.paths.radius / 4)),
  };
}

function regression(bandwidth: number): Estimator {
  const falloff = 1 / (2 * bandwidth ** 2);
  // Tests at nearly one distance say nothing of a slope.
  const ridge = (bandwidth / 100) ** 2;
  return (distances, outcomes, first, end) => {
    let weights = 0;
    let distanceSum = 0;
    let outcomeSum = 0;
    let squareSum = 0;
    let productSum = 0;
    for (let at = first; at < end; at++) {
      const distance = distances[at];
      // Relative to the nearest test, so that the weights cannot all round to 0.
      const weight = Math.exp(falloff * (distances[first] ** 2 - distance ** 2));
      weights += weight;
      distanceSum += weight * distance;
      outcomeSum += weight * outcomes[at];
      squareSum += weight * distance * distance;
      productSum += weight * distance * outcomes[at];
    }
    const meanDistance = distanceSum / weights;
    const meanOutcome = outcomeSum / weights;
    const covariance = productSum / weights - meanDistance * meanOutcome;
    const variance = squareSum / weights - meanDistance ** 2;
    return Math.max(0, Math.min(1, meanOutcome - (covariance / (variance + ridge)) * meanDistance));
  };
}

class NeighbourModel implements LocalityModel {
  readonly chances: Float64Array;
  /** For each path, its nearest tests, the nearest first. */
  private readonly distances: Float32Array;
  private readonly outcomes: Uint8Array;
  private readonly safePaths: number[] = [];
  private readonly rows: number[] = [];

  constructor(
    private readonly table: ProximityTable,
    private readonly bag: Bag,
    private readonly neighbours: number,
    private readonly estimator: Estimator,
  ) {
    this.chances = new Float64Array(table.paths.size);
    this.distances = new Float32Array(table.paths.size * neighbours);
    this.outcomes = new Uint8Array(table.paths.size * neighbours);
  }

  reset(): void {
    this.safePaths.length = this.rows.length = 0;
  }

  admit(path: number): void {
    const { table, neighbours } = this;
    for (let at = path * neighbours; at < (path + 1) * neighbours; at++) this.distances[at] = Infinity;
    for (const safe of this.safePaths) this.offer(path, table.paths.distance(safe, path), 1);
    for (const row of this.rows) this.offer(path, table.distance(row, path), 0);
    this.estimate(path);
  }

  survived(safe: number): void {
    this.safePaths.push(safe);
    for (let place = 0; place < this.bag.size; place++) {
      const path = this.bag.paths[place];
      if (this.offer(path, this.table.paths.distance(safe, path), 1)) this.estimate(path);
    }
  }

  collided({ row }: CollisionSite): void {
    this.rows.push(row);
    for (let place = 0; place < this.bag.size; place++) {
      const path = this.bag.paths[place];
      if (this.offer(path, this.table.distance(row, path), 0)) this.estimate(path);
    }
  }

  /** Returns whether the test is among the path's nearest. */
  private offer(path: number, distance: number, outcome: number): boolean {
    const { distances, outcomes } = this;
    const first = path * this.neighbours;
    let at = first + this.neighbours - 1;
    if (distance >= distances[at]) return false;
    for (; at > first && distances[at - 1] > distance; at--) {
      distances[at] = distances[at - 1];
      outcomes[at] = outcomes[at - 1];
    }
    distances[at] = distance;
    outcomes[at] = outcome;
    return true;
  }

  private estimate(path: number): void {
    const first = path * this.neighbours;
    const known = Math.min(this.neighbours, this.safePaths.length + this.rows.length);
    this.chances[path] =
      known === 0 ? 1 : this.estimator(this.distances, this.outcomes, first, first + known);
  }
}
