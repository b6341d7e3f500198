import type { Random, Search } from '@fleetweave/core';
import { describePlace, shuffle } from '@fleetweave/core/internal';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { describeRobots } from '../../model/describe-robots.js';
import type { Work } from '../../model/strategy.js';
import { firstConflict, type Blocked } from '../../schedule/reservations/time-through-traffic.js';
import type { Conflict } from '../../schedule/reservations/reservation-table.js';
import { MOST_CELLS_TO_RETIME, retimeByClock } from '../../schedule/retime-by-clock.js';
import type { Track } from '../../schedule/track.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import { crossingsOfGoals, doorBatches } from './door-batches.js';
import { OrderWatch } from './order-watch.js';
import { Placer } from './placer.js';
import type { Placement } from './repair.js';
import type { Scheduler } from './scheduler.js';

/** A robot that has been stuck this often will not get through by a change of priorities. */
const MOST_SETBACKS = 4;
/** Robots that stand in the first batch's way need longer to clear the lanes than to clear their starts. */
const HEAD_STARTS_IN_BATCHES = 3;
/** Robots that keep blocking each other in every priority order. */
export interface CoupledGroup {
  readonly robots: readonly number[];
  readonly reason: string;
}

/**
 * Prioritized planning: one robot after another, each around those before it (Erdmann and Lozano-Pérez, "On
 * multiple moving objects", 1987). Short trips go first, which costs least where there are detours; where many
 * robots meet head on in single lanes, they go in batches by direction. A robot may displace those in its way,
 * which are planned again, and one that still finds no route takes the priority of its blocker. Where early
 * arrivals keep parking in doors and corridors, it restarts with the long trips first.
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
  private readonly placer: Placer;
  /** Robots whose times hold only once the fleet is retimed. */
  private readonly hurried = new Set<number>();
  /** Where robots go in batches: for each, how many solo routes run over its goal. */
  private crossings: readonly number[] | undefined;
  /** The robots that wait at the far end of the queue until the through traffic has been planned. */
  private readonly deferred = new Set<number>();
  private isOrdered = false;
  private turnsLost = 0;
  private readonly watch: OrderWatch;
  private batches: readonly (readonly number[])[] = [];
  /** How many robots had been planned at the restart, if there was one. */
  private discarded: number | undefined;

  constructor(
    readonly scheduler: Scheduler,
    private readonly random: Random,
  ) {
    const { costs } = scheduler.solo;
    this.routes = costs.map(() => undefined);
    this.groups = costs.map(() => undefined);
    this.setbacks = costs.map(() => 0);
    this.rivals = costs.map(() => new Set());
    this.watch = new OrderWatch(costs.length);
    this.placer = new Placer(scheduler, random);
    this.queue = [...costs.keys()].sort((a, b) => costs[b] - costs[a]);
    for (const robot of this.queue) scheduler.unassign(robot, 1);
  }

  /**
   * Goes on until every robot has a route, or until it meets a coupled group that `freshStarts` other priority
   * orders have not resolved.
   */
  *run(freshStarts: number): Work<TimedRoute[] | CoupledGroup> {
    if (!this.isOrdered) yield* this.chooseOrder();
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

  /**
   * Like `planned`, but neither a restart nor a repair lowers it. In batches a lost turn does not either: it takes
   * many steps there, and any other strategy's plan would cost several times as much.
   */
  get headway(): number {
    const { displacements, isInBatches } = this.placer;
    return (
      this.planned + (this.discarded ?? 0) + displacements.count + (isInBatches ? 2 * this.turnsLost : 0)
    );
  }

  /** Whether robots are being planned again so often that the end may be far off. */
  get isStruggling(): boolean {
    return (
      this.turnsLost > 8 + 0.3 * this.planned || this.placer.displacements.count > 8 + 4 * this.routes.length
    );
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

  private *chooseOrder(): Search<void> {
    const { scheduler, queue } = this;
    const { costs } = scheduler.solo;
    this.isOrdered = true;
    if (!(scheduler.router instanceof LatticeRouter)) return;
    const tracks: Track[] = [];
    let cells = 0;
    for (const robot of costs.keys()) {
      tracks.push(scheduler.soloTrack(robot));
      cells += tracks[robot].cellCount;
      if (cells > MOST_CELLS_TO_RETIME) return;
      yield { stage: 'timing' };
    }
    this.placer.mayHurry = true;
    const batches = yield* doorBatches(scheduler.instance, tracks);
    if (!batches) return;
    this.placer.isInBatches = true;
    this.crossings = crossingsOfGoals(tracks);
    for (const robot of queue) scheduler.unassign(robot, HEAD_STARTS_IN_BATCHES);
    // Long trips lead each batch: the short ones end in the corridors, and would bar them.
    this.batches = batches.map((batch) => batch.sort((a, b) => costs[b] - costs[a]));
    queue.splice(0, queue.length, ...this.batches.flat().reverse());
  }

  private *runToTangle(): Work<TimedRoute[] | CoupledGroup> {
    const { scheduler, queue } = this;
    while (true) {
      for (let robot = queue.pop(); robot !== undefined; robot = queue.pop()) {
        yield { stage: 'planning in turn', done: this.planned, total: this.routes.length };
        this.deferred.delete(robot);
        scheduler.assign(robot, undefined);
        const result = yield* this.placer.place(robot, {
          routes: this.routes,
          holdBack: this.holdBacks[robot],
          isFixed: (other) => this.groups[other] !== undefined,
        });
        if ('timed' in result) this.accept(robot, result);
        else if (this.loseTurn(robot, result) === 'tangled') return this.tangleAround(robot, result.cell);
      }
      const routes = this.routes.filter((route) => route !== undefined);
      const drivable = this.hurried.size > 0 ? yield* retimeByClock(routes) : routes;
      if (drivable) return drivable;
      // Robots that move up at the same instant can close a circle, which no order of passage expresses.
      this.placer.mayHurry = false;
      for (const robot of [...this.hurried]) this.requeue(robot);
    }
  }

  private accept(robot: number, { timed, displaced, isHurried }: Placement): void {
    const { scheduler, crossings } = this;
    for (const { robot: other, isParked } of displaced) {
      const route = this.routes[other];
      this.requeue(other);
      if (!isParked) this.watch.overrun++;
      if (!isParked || !route) continue;
      scheduler.unpark(other, route);
      this.watch.unparked++;
      if (crossings) this.defer(other, crossings);
    }
    scheduler.assign(robot, (this.routes[robot] = timed));
    if (isHurried) this.hurried.add(robot);
    this.reconsiderOrder();
  }

  /** Moves the next robot behind the through traffic. Of those there, the ones whose goals bar fewest go first. */
  private defer(robot: number, crossings: readonly number[]): void {
    const { queue, deferred } = this;
    queue.pop();
    let place = 0;
    while (deferred.has(queue[place]) && crossings[queue[place]] > crossings[robot]) place++;
    queue.splice(place, 0, robot);
    deferred.add(robot);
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
    if (isBarred) this.watch.barred++;

    return !this.reconsiderOrder() && isTangled ? 'tangled' : 'requeued';
  }

  /** Starts over in another order, once at most, if this one goes badly. Says whether it did. */
  private reconsiderOrder(): boolean {
    const { costs } = this.scheduler.solo;
    if (this.discarded !== undefined) return false;
    if (this.placer.isInBatches) {
      if (!this.watch.isJammed(this.planned)) return false;
      const [first, second, ...rest] = this.batches;
      this.startOver([second, first, ...rest].flat().reverse(), HEAD_STARTS_IN_BATCHES);
    } else {
      if (!this.watch.isBarredTooOften(this.planned)) return false;
      const longLast = [...costs.keys()].sort((a, b) => costs[a] - costs[b]);
      this.startOver(longLast, 1);
    }
    return true;
  }

  /** The last robot of `order` goes first. */
  private startOver(order: readonly number[], headStarts: number): void {
    this.discarded = this.planned;
    this.turnsLost = 0;
    this.placer.reset();
    this.holdBacks.length = 0;
    this.setbacks.fill(0);
    for (const rivals of this.rivals) rivals.clear();
    for (const robot of order.filter((robot) => !this.groups[robot])) {
      this.requeue(robot);
      this.scheduler.unassign(robot, headStarts);
    }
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
    this.hurried.delete(robot);
    this.deferred.delete(robot);
    this.scheduler.assign(robot, (this.routes[robot] = undefined));
  }

  private requeue(robot: number, turn: 'next' | 'last' = 'next'): void {
    this.dequeue(robot);
    if (turn === 'next') this.queue.push(robot);
    else this.queue.unshift(robot);
    this.scheduler.unassign(robot, 1.5 ** this.setbacks[robot]);
  }
}
