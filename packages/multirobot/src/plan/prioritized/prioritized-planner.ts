import type { Random } from '@fleetweave/core';
import { describePlace, shuffle } from '@fleetweave/core/internal';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { describeRobots } from '../../model/describe-robots.js';
import type { Work } from '../../model/strategy.js';
import { firstConflict, type Blocked } from '../../schedule/reservations/time-through-traffic.js';
import type { Conflict } from '../../schedule/reservations/reservation-table.js';
import type { Scheduler } from './scheduler.js';

/** A robot that has been stuck this often will not get through by a change of priorities. */
const MOST_SETBACKS = 4;
/**
 * Short trips stop going first once parked robots have blocked others this often: a base count, and more for
 * each robot planned.
 */
const MOST_BARRED = { atFirst: 4, forEach: 0.06 };

/** Robots that keep blocking each other in every priority order. */
export interface CoupledGroup {
  readonly robots: readonly number[];
  readonly reason: string;
}

/**
 * Prioritized planning: one robot after another, each around those before it (Erdmann and Lozano-Pérez, "On
 * multiple moving objects", 1987). A robot that finds no route takes the priority of its blocker, which is
 * planned again. Short trips go first, which costs least where there are detours. Where early arrivals keep
 * parking in doors and corridors, it restarts with the long trips first.
 */
export class PrioritizedPlanner {
  private readonly routes: (TimedRoute | undefined)[];
  /** The next robot is last. */
  private readonly queue: number[];
  private readonly setbacks: number[];
  private readonly rivals: Set<number>[];
  /** For robots that were planned jointly, their group. None of them can be planned again alone. */
  private readonly groups: (readonly number[] | undefined)[];
  private readonly holdBacks: (Conflict | undefined)[] = [];
  private turnsLost = 0;
  private timesBarred = 0;
  /** How many robots had been planned at the restart, if there was one. */
  private discarded: number | undefined;
  /** By what share of their solo costs the last few robots were late. */
  private congestion = 0;

  constructor(
    readonly scheduler: Scheduler,
    private readonly random: Random,
  ) {
    const { costs } = scheduler.solo;
    this.routes = costs.map(() => undefined);
    this.groups = costs.map(() => undefined);
    this.setbacks = costs.map(() => 0);
    this.rivals = costs.map(() => new Set());
    this.queue = [...costs.keys()].sort((a, b) => costs[b] - costs[a]);
    for (const robot of this.queue) scheduler.unassign(robot, 1);
  }

  /**
   * Goes on until every robot has a route, or until it meets a coupled group that `freshStarts` other priority
   * orders have not resolved.
   */
  *run(freshStarts: number): Work<TimedRoute[] | CoupledGroup> {
    const timesCoupled = this.routes.map(() => 0);
    while (true) {
      const result = yield* this.runToTangle();
      if (!('reason' in result)) return result;
      for (const robot of result.robots) timesCoupled[robot]++;
      if (result.robots.some((robot) => timesCoupled[robot] > freshStarts || this.groups[robot]))
        return result;
      yield { stage: 'planning in turn', reason: result.reason };
      for (const robot of shuffle(this.random, [...result.robots])) {
        this.setbacks[robot] = 1;
        this.rivals[robot].clear();
        this.requeue(robot);
      }
    }
  }

  get planned(): number {
    return this.routes.length - this.queue.length;
  }

  /** Like `planned`, but a restart does not lower it. */
  get headway(): number {
    return this.planned + (this.discarded ?? 0);
  }

  /** Whether robots are being planned again so often that the end may be far off. */
  get isStruggling(): boolean {
    return this.turnsLost > 8 + 0.3 * this.planned;
  }

  /**
   * Takes a joint plan for some robots, and replans the robots that conflict with it. If another group
   * conflicts, gives that group.
   */
  adopt(group: readonly number[], routes: readonly TimedRoute[]): readonly number[] | undefined {
    const { scheduler } = this;
    for (const robot of group) this.dequeue(robot);
    const displaced: number[] = [];
    let otherGroup: readonly number[] | undefined;
    for (const route of routes) {
      for (let conflict; (conflict = firstConflict(route, scheduler.traffic.reservations));) {
        otherGroup ??= this.groups[conflict.blocker];
        displaced.push(conflict.blocker);
        this.dequeue(conflict.blocker);
      }
    }
    group.forEach((robot, at) => {
      this.groups[robot] = group;
      scheduler.assign(robot, (this.routes[robot] = routes[at]));
    });
    for (const robot of displaced) this.requeue(robot);
    return otherGroup;
  }

  private *runToTangle(): Work<TimedRoute[] | CoupledGroup> {
    const { scheduler, random, queue } = this;
    // A large fleet's first plan is costly, and gains next to nothing from a careful search.
    const haste = 1.2 + Math.min(0.3, this.routes.length / 2000);
    for (let robot = queue.pop(); robot !== undefined; robot = queue.pop()) {
      yield { stage: 'planning in turn', done: this.planned, total: this.routes.length };
      scheduler.assign(robot, undefined);
      // In heavy traffic a route is bound to be late, and a thorough search for one that is not would be in vain.
      const [patience, heuristicWeight] = [0.05 + this.congestion, haste + 2 * this.congestion];
      const result = yield* scheduler.fit(robot, {
        random,
        costBound: Infinity,
        patience,
        heuristicWeight,
        detours: 5,
        holdBack: this.holdBacks[robot],
      });
      if ('track' in result) {
        scheduler.assign(robot, (this.routes[robot] = result));
        const lateness = Math.min(1, result.cost / (scheduler.solo.costs[robot] || Infinity) - 1);
        this.congestion += 0.1 * (Math.max(0, lateness) - this.congestion);
        continue;
      }

      if (this.loseTurn(robot, result) === 'tangled') return this.tangleAround(robot, result.cell);
    }
    return this.routes.filter((route) => route !== undefined);
  }

  /** Puts a robot that found no route back in the queue, ahead of its blocker. */
  private loseTurn(robot: number, { blocker, cell }: Blocked): 'tangled' | 'requeued' {
    const setbacks = ++this.setbacks[robot];
    this.turnsLost++;
    this.rivals[robot].add(blocker);
    const isTangled = setbacks > MOST_SETBACKS || this.groups[blocker] !== undefined;
    // The blocker either parks on this robot's route, or drives over its start.
    const isBarred = cell > 0;
    if (setbacks > 1 && !isBarred) {
      const until = this.random() * 2 ** setbacks * this.scheduler.getawayTime(robot);
      this.holdBacks[blocker] = { robot, until };
    }
    this.holdBacks[robot] = undefined;
    // A blocker that parks on this robot's route would block the next robot too, so it goes last.
    if (!isTangled) this.requeue(blocker, isBarred ? 'last' : 'next');
    this.requeue(robot);
    if (isBarred) this.timesBarred++;

    const mostBarred = MOST_BARRED.atFirst + MOST_BARRED.forEach * this.planned;
    if (this.discarded === undefined && this.timesBarred > mostBarred) this.startOverLongFirst();
    else if (isTangled) return 'tangled';
    return 'requeued';
  }

  private startOverLongFirst(): void {
    const { costs } = this.scheduler.solo;
    this.discarded = this.planned;
    this.turnsLost = 0;
    this.congestion = 0;
    this.holdBacks.length = 0;
    this.setbacks.fill(0);
    for (const rivals of this.rivals) rivals.clear();
    const loners = [...costs.keys()].filter((robot) => !this.groups[robot]);
    for (const robot of loners.sort((a, b) => costs[a] - costs[b])) this.requeue(robot);
  }

  private tangleAround(robot: number, cell: number): CoupledGroup {
    const { scheduler } = this;
    const robots = [
      ...new Set([robot, ...this.rivals[robot]].flatMap((other) => this.groups[other] ?? other)),
    ];
    const { x, y } = scheduler.soloTrack(robot);
    const who = describeRobots(scheduler.instance.robots, robots);
    return {
      robots,
      reason: `${who} block each other near ${describePlace({ x: x[cell], y: y[cell] })}, whichever is planned first.`,
    };
  }

  private dequeue(robot: number): void {
    const place = this.queue.lastIndexOf(robot);
    if (place >= 0) this.queue.splice(place, 1);
    this.groups[robot] = undefined;
    this.scheduler.assign(robot, (this.routes[robot] = undefined));
  }

  private requeue(robot: number, turn: 'next' | 'last' = 'next'): void {
    this.dequeue(robot);
    if (turn === 'next') this.queue.push(robot);
    else this.queue.unshift(robot);
    this.scheduler.unassign(robot, 1.5 ** this.setbacks[robot]);
  }
}
