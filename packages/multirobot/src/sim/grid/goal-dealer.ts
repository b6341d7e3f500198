import type { Goal } from '@fleetweave/core';
import { describePlace } from '@fleetweave/core/internal';
import { NONE } from '../../graph/roadmap.js';
import type { Depot, GridDispatcher } from './dispatch.js';

/** The League's rules: a robot learns its next goal as it reaches the last, and skips one that it stands on. */
export class GoalDealer implements GridDispatcher {
  private readonly currentGoals: ({ readonly id: string; readonly cell: number } | undefined)[];

  /** `count` is the length of the list of goals. */
  constructor(
    private readonly depot: Depot,
    private readonly cells: ReadonlyMap<Goal, number>,
    private readonly count: number,
  ) {
    this.currentGoals = depot.ids.map((_, robot) => this.deal(robot, 0));
  }

  dispatch(now: number): void {
    const { planner, tally } = this.depot;
    for (const [robot, goal] of this.currentGoals.entries()) {
      if (goal?.cell !== planner.cellOf(robot)) continue;
      tally.update(goal.id, { state: 'done', deliveredAt: now });
      this.currentGoals[robot] = this.deal(robot, now);
    }
  }

  stateOf(robot: number): 'idle' | 'driving' {
    return this.currentGoals[robot] ? 'driving' : 'idle';
  }

  /** Gives a robot its next goal. One that has been through the whole list and found none to drive to is done for good. */
  private deal(robot: number, now: number): { id: string; cell: number } | undefined {
    const { ids, planner, feed, tally } = this.depot;
    const here = planner.cellOf(robot);
    for (let left = this.count / greatestCommonDivisor(this.count, ids.length); left > 0; left--) {
      const request = feed.nextGoal(robot);
      if (request?.type !== 'send') break;
      const { id, place } = request;
      const cell = this.cells.get(place) ?? here;
      if (cell === here) continue;
      tally.release(id, now);
      if (planner.regions.areJoined(here, cell)) {
        tally.update(id, { state: 'active', robot: ids[robot], pickedAt: now });
        planner.send(robot, cell);
        return { id, cell };
      }
      const reason = `No free cells lead robot "${ids[robot]}" to its goal at ${describePlace(place)}.`;
      tally.update(id, { state: 'failed', robot: ids[robot], reason });
    }
    planner.send(robot, NONE);
    return undefined;
  }
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
