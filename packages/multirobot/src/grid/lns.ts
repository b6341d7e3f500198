import { seededRandom, type Random, type Search } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import { NONE } from '../graph/roadmap.js';
import type { Replica, WorkKind } from '../plan/threads/work.js';
import { NeighbourhoodPicker } from './neighbourhood.js';
import { finderFor } from './finder-for.js';
import { WORK_BETWEEN_YIELDS, type PathFinder } from './path-finder.js';
import { sumOfCosts, type MeasuredInstance, type Path } from './instance.js';
import { Slopes } from './slopes.js';
import { GridReservationTable } from './reservation-table.js';

export interface GridLnsSetup {
  readonly instance: MeasuredInstance;
  readonly horizon: number;
  readonly paths: readonly Path[];
}

/** New paths for some robots. */
export interface PathChange {
  readonly robots: readonly number[];
  readonly paths: readonly Path[];
}

/** A run of LNS tries, each of which replans one neighbourhood. */
export interface LnsBatch {
  readonly seed: string;
  /** The most robots in a neighbourhood. */
  readonly neighbourhoodSize: number;
  /** A change that costs `d` seconds more is taken with the chance `exp(-d / temperature)`. */
  readonly temperature: number;
  /** The work that the batch may do, as a path finder counts it. */
  readonly work: number;
}

interface FoundChange extends PathChange {
  readonly saving: number;
}

export interface BatchReport {
  readonly changes: readonly FoundChange[];
  readonly tries: number;
  readonly work: number;
}

export const gridLnsWork: WorkKind<GridLnsSetup, PathChange, LnsBatch, BatchReport> = {
  name: 'replanning on a grid',
  replicate: (setup) => new GridLns(setup, new Slopes(setup.instance)),
};

/** What a try costs besides its searches. */
const WORK_OF_A_TRY = 300;
const LATE_ROBOT_FIRST = 0.6;

/** Large-neighbourhood search on a grid: a valid plan, improved a few robots at a time. */
export class GridLns implements Replica<PathChange, LnsBatch, BatchReport> {
  readonly paths: Path[];
  private readonly instance: MeasuredInstance;
  private readonly reservations: GridReservationTable;
  private readonly finder: PathFinder;
  private readonly picker: NeighbourhoodPicker;

  constructor({ instance, horizon, paths }: GridLnsSetup, slopes: Slopes) {
    this.instance = instance;
    this.paths = [...paths];
    this.reservations = new GridReservationTable(instance, horizon);
    this.finder = finderFor(instance, slopes, this.reservations);
    this.picker = new NeighbourhoodPicker(instance, slopes, this.reservations, this.paths);
    for (const path of paths) this.reservations.add(path);
  }

  apply({ robots, paths }: PathChange): void {
    for (const robot of robots) this.reservations.remove(this.paths[robot]);
    robots.forEach((robot, at) => {
      this.reservations.add((this.paths[robot] = paths[at]));
    });
  }

  *attempt(batch: LnsBatch): Search<BatchReport> {
    const before = [...this.paths];
    const report = yield* this.work(batch);
    this.apply(changeBetween(this.paths, before));
    return report;
  }

  /** Like `attempt`, but it keeps the changes. */
  *work({ seed, neighbourhoodSize, temperature, work }: LnsBatch): Search<BatchReport> {
    const { finder, reservations, paths } = this;
    const { goals, shortest } = this.instance;
    const random = seededRandom(seed);
    const changes: FoundChange[] = [];
    const began = finder.work;
    let pause = began + WORK_BETWEEN_YIELDS;
    let tries = 0;
    for (; finder.work - began + WORK_OF_A_TRY * tries < work; tries++) {
      const robots = this.pickNeighbourhood(neighbourhoodSize, random);
      const old = robots.map((robot) => paths[robot]);
      for (const path of old) reservations.remove(path);

      // Drawing the tolerated loss first turns it into a bound, which ends hopeless searches early.
      const least = robots.map((robot) => Math.max(shortest[robot], reservations.freeFrom(goals[robot])));
      let spare = sumOfCosts(old) + Math.floor(-temperature * Math.log(1 - random()));
      for (const cost of least) spare -= cost;
      const fresh: Path[] = [];
      for (let at = 0; at < robots.length; at++) {
        const path = finder.quickestPath(robots[at], least[at] + spare, old[at].length - 1, random);
        if (finder.work >= pause) {
          pause = finder.work + WORK_BETWEEN_YIELDS;
          yield { stage: 'improving' };
        }
        if (!path) break;
        reservations.add(path);
        fresh.push(path);
        spare -= path.length - 1 - least[at];
      }
      if (this.settle(robots, fresh)) {
        changes.push({ robots, paths: fresh, saving: sumOfCosts(old) - sumOfCosts(fresh) });
      }
    }
    return { changes, tries, work: finder.work - began + WORK_OF_A_TRY * tries };
  }

  /** Takes a change that was found for another state, if it still fits and costs no more than it did then. */
  adopt({ robots, paths, saving }: FoundChange): boolean {
    const old = robots.map((robot) => this.paths[robot]);
    if (sumOfCosts(old) - sumOfCosts(paths) < Math.min(0, saving)) return false;
    for (const path of old) this.reservations.remove(path);
    const fresh: Path[] = [];
    for (const path of paths) {
      if (this.reservations.firstObstructor(path) !== NONE) break;
      this.reservations.add(path);
      fresh.push(path);
    }
    return this.settle(robots, fresh);
  }

  private pickNeighbourhood(most: number, random: Random): number[] {
    const group = this.picker.pick(most - randomIndex(random, Math.ceil(0.8 * most)), random);
    return random() < LATE_ROBOT_FIRST
      ? [group[0], ...shuffle(random, group.slice(1))]
      : shuffle(random, group);
  }

  /**
   * The reservation table holds `fresh` in place of the robots' paths. Keeps them if every robot has one, or
   * else restores the old.
   */
  private settle(robots: readonly number[], fresh: readonly Path[]): boolean {
    const isWhole = fresh.length === robots.length;
    if (isWhole) {
      robots.forEach((robot, at) => (this.paths[robot] = fresh[at]));
    } else {
      for (const path of fresh) this.reservations.remove(path);
      for (const robot of robots) this.reservations.add(this.paths[robot]);
    }
    return isWhole;
  }
}

export function changeBetween(before: readonly Path[], after: readonly Path[]): PathChange {
  const robots: number[] = [];
  for (let robot = 0; robot < after.length; robot++) if (after[robot] !== before[robot]) robots.push(robot);
  return { robots, paths: robots.map((robot) => after[robot]) };
}
