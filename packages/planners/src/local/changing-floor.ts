import type { Bounds, Floor, Region, Scenario, TemporaryObstacle } from '@fleetweave/core';
import { bodyOf, placeBody, regionOf, withKeepOuts } from '@fleetweave/core';
import { regionBounds, scheduledObstacles } from '@fleetweave/core/internal';

/** The floor as a scenario's first robot finds it over time: with the other robots, and obstacles that come and go. */
export class ChangingFloor {
  readonly obstacles: readonly TemporaryObstacle[];
  private readonly parked: readonly Region[];
  private readonly changes: readonly number[];

  constructor(
    scenario: Scenario,
    private readonly bare: Floor,
  ) {
    this.obstacles = scheduledObstacles(scenario);
    this.parked = scenario.robots.slice(1).map((robot) => placeBody(bodyOf(robot), robot.start));
    this.changes = this.obstacles
      .flatMap(({ from, until = Infinity }) => [from, until])
      .sort((a, b) => a - b);
  }

  floorAt(time: number): Floor {
    const standing = this.obstacles.filter(({ from, until = Infinity }) => from <= time && time < until);
    return withKeepOuts(this.bare, [...this.parked, ...standing.map(regionOf)]);
  }

  /** `Infinity` if there is none. */
  nextChange(time: number): number {
    return this.changes.find((change) => change > time) ?? Infinity;
  }

  changedAt(time: number): Bounds[] {
    const changed = this.obstacles.filter(({ from, until }) => from === time || until === time);
    return changed.map((obstacle) => regionBounds(regionOf(obstacle)));
  }

  /** Whether something that is there now will go, so that waiting may help. */
  clearsAfter(time: number): boolean {
    return this.obstacles.some(({ from, until = 0 }) => from <= time && until > time);
  }
}
