import type { Robot, Search } from '@fleetweave/core';
import type { Distances } from '../../graph/distances.js';
import type { EdgeTimes } from '../../graph/lanes/edge-times.js';
import type { LaneAgent } from '../../graph/lanes/lane-agents.js';
import { NONE } from '../../graph/roadmap.js';
import { Sipp, startLabel, type Label } from '../../search/sipp.js';
import type { LaneIntervals } from './lane-intervals.js';
import type { Avoidance } from './router.js';

export interface LaneQuery {
  readonly robot: Robot;
  readonly agent: LaneAgent;
  readonly times: EdgeTimes;
  readonly intervals: LaneIntervals;
  /** A lower bound, in seconds. */
  readonly timeLeft: Distances;
  readonly avoidance?: Avoidance;
}

/**
 * The quickest path along the lanes, through the traffic of a plan. Its times are estimates: it picks the edges,
 * with any wait in a bay, and the true velocity profile is found afterwards.
 */
export class LaneSipp extends Sipp {
  private readonly goalFreeFrom: number;

  constructor(private readonly query: LaneQuery) {
    super(query.times.timed, query.intervals);
    this.goalFreeFrom = Math.min(...query.agent.goals.map((goal) => query.intervals.freeForGoodFrom(goal)));
  }

  *findEdges(): Search<number[] | undefined> {
    const { agent, intervals, avoidance } = this.query;
    const { maxExpansions = Infinity, leaveStartFrom = 0 } = avoidance ?? {};
    if (this.goalFreeFrom === Infinity) return undefined;
    // However soon the start is needed, leaving at once is worth a try.
    for (const node of agent.starts) {
      this.offer(startLabel(node, leaveStartFrom, Math.max(leaveStartFrom, intervals.safeUntil(node, 0))));
    }
    const path = yield* this.search(maxExpansions);
    return path?.labels.slice(1).map(({ edge }) => edge);
  }

  protected stateOf(node: number, edge: number): number {
    return edge === NONE ? -1 - node : edge;
  }

  protected durationOf(from: Label, edge: number): number {
    const { robot, times, timeLeft, avoidance } = this.query;
    const { lengths, targets } = times.timed;
    const duration = lengths[edge] + times.lossBefore(edge, from.edge, robot.start.theta);
    const soonest = from.arrival + duration + timeLeft.from(targets[edge]);
    return soonest < (avoidance?.costBound ?? Infinity) ? duration : Infinity;
  }

  protected costOf(from: Label, edge: number, _: number, arrival: number): number {
    const { times, intervals } = this.query;
    const penalty = times.reluctance[edge] + intervals.delayToClaimant(times.timed.targets[edge], arrival);
    return from.cost + arrival - from.arrival + penalty;
  }

  protected priorityOf({ node, arrival, cost }: Label): number {
    const { heuristicWeight = 1, costBound = Infinity } = this.query.avoidance ?? {};
    const left = this.query.timeLeft.from(node);
    if (arrival + left >= costBound) return Infinity;
    // While the goal is busy all paths are equally quick. Favouring the near ones avoids trying them all.
    return cost - arrival + Math.max(arrival + heuristicWeight * left, this.goalFreeFrom + left / 2);
  }

  protected settle(label: Label): boolean {
    const isDone = label.safeUntil === Infinity && this.query.timeLeft.from(label.node) === 0;
    if (isDone) this.finish(label, -Infinity);
    return !isDone;
  }
}
