import type { Random } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { NONE } from '../graph/roadmap.js';
import type { MeasuredInstance, Path } from './instance.js';
import { liesAt, stepDown, type Slopes } from './slopes.js';
import type { GridReservationTable } from './reservation-table.js';

const WALKS = 6;
/** The chance of each method of picking robots. Plan costs are much the same over a wide range of these. */
const CHANCE = { ownGoal: 0.9, othersGoal: 0.3, fromStart: 0.6, nearby: 0.4 };

/**
 * Picks an LNS neighbourhood: a delayed robot, those that block it, and those that block them. It follows the
 * agent-based neighbourhood of Li et al., "Anytime multi-agent path finding via large neighborhood search",
 * 2021.
 */
export class NeighbourhoodPicker {
  private group: number[] = [];
  private size = 0;

  /** `paths` is the caller's own list, which always agrees with the reservation table. */
  constructor(
    private readonly instance: MeasuredInstance,
    private readonly slopes: Slopes,
    private readonly reservations: GridReservationTable,
    private readonly paths: readonly Path[],
  ) {}

  /** Up to `size` robots, the delayed one first. */
  pick(size: number, random: Random): number[] {
    const group = (this.group = [this.lateRobot(random)]);
    this.size = size;
    for (let walk = 0; walk < WALKS && group.length < size; walk++) {
      const robot = group[randomIndex(random, group.length)];
      if (random() < (walk === 0 ? CHANCE.ownGoal : CHANCE.othersGoal))
        this.addGoalCrossers(robot, 1 + randomIndex(random, size));
      this.addOnShortcut(robot, random);
    }
    if (group.length < size && random() < CHANCE.nearby) this.addNearby(random);
    return group;
  }

  private lateRobot(random: Random): number {
    const { paths } = this;
    for (let draw = 1; ; draw++) {
      const robot = randomIndex(random, paths.length);
      if (paths[robot].length - 1 > this.instance.shortest[robot] || draw === paths.length) return robot;
    }
  }

  /** A robot cannot park before the last of the others has crossed its goal. */
  private addGoalCrossers(robot: number, most: number): void {
    const { goals, shortest } = this.instance;
    const end = Math.min(this.size, this.group.length + most);
    for (
      let time = this.paths[robot].length - 2;
      time >= shortest[robot] && this.group.length < end;
      time--
    ) {
      this.add(this.reservations.occupant(goals[robot], time));
    }
  }

  /** Leaves the robot's path somewhere, heads straight for the goal, and takes whoever it runs into. */
  private addOnShortcut(robot: number, random: Random): void {
    const { board } = this.instance;
    const slope = this.slopes.of(robot);
    const path = this.paths[robot];
    const leaveAt = random() < CHANCE.fromStart ? 0 : randomIndex(random, path.length);
    let distance = this.instance.shortest[robot];
    let time = 0;
    for (; time < leaveAt; time++) {
      if (path[time + 1] !== path[time]) distance += liesAt(slope, path[time + 1], distance - 1) ? -1 : 1;
    }
    if (time + distance >= path.length - 1) return;

    for (let cell = path[time]; distance > 0 && this.group.length < this.size; distance--) {
      const next = stepDown(board, slope, cell, distance, random);
      this.add(this.reservations.obstructor(cell, next, ++time));
      cell = next;
    }
  }

  /** Robots that block nobody may still hold the only room in which others could pass. */
  private addNearby(random: Random): void {
    const { beside } = this.instance.board;
    for (let probe = 0; probe < 2 * this.size && this.group.length < this.size; probe++) {
      const path = this.paths[this.group[randomIndex(random, this.group.length)]];
      const time = randomIndex(random, path.length);
      let cell = path[time];
      for (let step = 0; step < 4; step++) {
        cell = beside[4 * cell + randomIndex(random, 4)] || cell;
        this.add(this.reservations.occupant(cell, time));
      }
    }
  }

  private add(robot: number): void {
    const { group } = this;
    if (robot !== NONE && group.length < this.size && !group.includes(robot)) group.push(robot);
  }
}
