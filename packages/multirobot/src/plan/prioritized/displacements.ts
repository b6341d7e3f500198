import type { Tolls } from '../routing/lattice-sipp.js';

/** A robot that has been displaced this often keeps its route, so that repair comes to an end. */
const MOST_TIMES = 12;
/** The seconds that it costs to displace a moving robot, which may then find no route at all. */
const MOVING_TOLL = 30;
/** Displacing the robot that displaced it costs a robot this much more, or the two would take turns for ever. */
const REVENGE_TOLL = 50;

/** Who has displaced whom, and so what it costs to displace each robot again. */
export class Displacements {
  count = 0;
  /** For each robot, those that have displaced it, once for each time. */
  private readonly by: number[][];

  constructor(robots: number) {
    this.by = Array.from({ length: robots }, () => []);
  }

  record(robot: number, by: number): void {
    this.by[robot].push(by);
    this.count++;
  }

  /** Makes every robot as cheap to displace as it was at first. */
  forgive(): void {
    for (const robots of this.by) robots.length = 0;
  }

  /** What `robot` pays for each of the others. One that `isFixed` cannot be displaced. */
  tollsFor(robot: number, parkedToll: number, isFixed: (other: number) => boolean): Tolls {
    const parked = new Float64Array(this.by.length);
    const moving = new Float64Array(this.by.length);
    this.by.forEach(({ length: times }, other) => {
      const factor = times >= MOST_TIMES || isFixed(other) ? Infinity : 1 + times;
      parked[other] = factor * parkedToll;
      moving[other] = factor * MOVING_TOLL;
    });
    for (const other of this.by[robot]) {
      parked[other] += REVENGE_TOLL;
      moving[other] += REVENGE_TOLL;
    }
    return { parked, moving };
  }
}
