import { seededRandom, type Random, type Scenario, type Search } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import { SpeedProfile } from '../../schedule/speed-profile.js';
import { finishProfile, type TimedRoute } from '../../schedule/timed-route.js';
import { Track } from '../../schedule/track.js';
import { LaneRouter } from '../routing/lane-router.js';
import { hasLanes } from '../../graph/lanes/lane-agents.js';
import { instanceOf } from '../../model/instance.js';
import { Scheduler } from '../prioritized/scheduler.js';
import type { Route } from '../../model/route.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import type { Solo } from '../routing/solo-routes.js';
import type { Instance } from '../../model/strategy.js';
import type { Replica, WorkKind } from '../threads/work.js';
import { firstConflict } from '../../schedule/reservations/time-through-traffic.js';

/** A gain below this, in seconds, is not worth a change. */
const SLIGHTEST_GAIN = 1e-3;

/** A robot's timed route as plain data, for another thread. */
export interface RouteChange extends Omit<TimedRoute, 'track'> {
  readonly robot: number;
  readonly route: Route;
  readonly cellLength: number;
}

/** One LNS try: replan `robot`, and up to `company` of the robots that block it. */
export interface LnsTask {
  readonly robot: number;
  readonly company: number;
  readonly seed: string;
  /** How many times finer than in the first plan new tracks are cut. */
  readonly fineness: number;
}

export interface LnsSetup {
  readonly scenario: Scenario & Pick<Instance, 'caution'>;
  readonly solo: Solo;
  readonly routes: readonly RouteChange[];
}

export const routeLnsWork: WorkKind<LnsSetup, readonly RouteChange[], LnsTask, RouteChange[] | undefined> = {
  name: 'replanning',
  replicate({ scenario, solo, routes }) {
    const instance = instanceOf(scenario, { seed: 0, effort: 'full' });
    const router = hasLanes(instance) ? new LaneRouter(instance) : new LatticeRouter(instance);
    const replanner = new RouteLns(new Scheduler(instance, router, solo));
    replanner.apply(routes);
    return replanner;
  },
};

/** One step of large-neighbourhood search (Li et al., "Anytime multi-agent path finding via LNS", 2021). */
export class RouteLns implements Replica<readonly RouteChange[], LnsTask, RouteChange[] | undefined> {
  readonly routes: TimedRoute[] = [];
  private readonly unpacked = new WeakMap<RouteChange, TimedRoute>();

  constructor(private readonly scheduler: Scheduler) {}

  pack(robot: number, timed: TimedRoute): RouteChange {
    const { track, ...profile } = timed;
    const change = { robot, route: track.route, cellLength: track.cellLength, ...profile };
    this.unpacked.set(change, timed);
    return change;
  }

  apply(changes: readonly RouteChange[]): void {
    for (const change of changes)
      this.scheduler.assign(change.robot, (this.routes[change.robot] = this.unpack(change)));
  }

  /** Whether changes that were found before the latest ones were applied still clear everybody. */
  stillFit(changes: readonly RouteChange[]): boolean {
    const robots = changes.map((change) => change.robot);
    for (const robot of robots) this.scheduler.assign(robot, undefined);
    const fits = changes.every(
      (change) => !firstConflict(this.unpack(change), this.scheduler.traffic.reservations),
    );
    this.restore(robots);
    return fits;
  }

  *attempt({ robot, company, seed, fineness }: LnsTask): Search<RouteChange[] | undefined> {
    const { scheduler, routes } = this;
    scheduler.setFineness(fineness);
    const random = seededRandom(seed);
    const group = this.neighbourhood(robot, company, random);
    const headStarts = random();
    for (const member of group) scheduler.unassign(member, headStarts);

    // The total delay that the neighbourhood may suffer and still gain.
    let slack = group.reduce(
      (sum, member) => sum + routes[member].cost - scheduler.solo.costs[member],
      -SLIGHTEST_GAIN,
    );
    const changes: RouteChange[] = [];
    for (const member of group) {
      const soloCost = scheduler.solo.costs[member];
      scheduler.assign(member, undefined);
      const options = {
        random,
        costBound: soloCost + slack,
        patience: 0.005,
        heuristicWeight: 1.05 + random() * (0.3 + Math.min(1, slack / group.length / (soloCost || Infinity))),
        detours: 1,
        known: routes[member].track,
      };
      const timed = yield* scheduler.fit(member, options);
      if ('blocker' in timed) break;
      scheduler.assign(member, timed);
      slack -= timed.cost - soloCost;
      changes.push(this.pack(member, timed));
    }
    this.restore(group);
    return changes.length === group.length ? changes : undefined;
  }

  /** The robot, then some of those that it or they wait for, or that cross its solo route when it would. */
  private neighbourhood(robot: number, company: number, random: Random): number[] {
    const group = [robot];
    for (let draw = 0; draw < 2 * company && group.length <= company; draw++) {
      const member = random() < 0.6 ? robot : group[randomIndex(random, group.length)];
      const leaders = this.routes[member].delays.map((delay) => delay.leader);
      const others = leaders.length > 0 && random() < 0.5 ? leaders : this.inTheWayOf(member);
      const other = others.at(randomIndex(random, others.length));
      if (other !== undefined && !group.includes(other)) group.push(other);
    }
    return random() < 0.75 ? [robot, ...shuffle(random, group.slice(1))] : shuffle(random, group);
  }

  private inTheWayOf(robot: number): number[] {
    const { scheduler } = this;
    const { track, time } = finishProfile(new SpeedProfile(scheduler.soloTrack(robot)));
    const others = new Set<number>();
    for (let cell = track.cellCount - 1; cell >= 0; cell -= 3) {
      const conflict = scheduler.traffic.reservations.conflictIn(
        track,
        cell,
        time[cell],
        time[cell + 1],
        robot,
      );
      if (conflict) others.add(conflict.robot);
    }
    return [...others];
  }

  private restore(robots: readonly number[]): void {
    for (const robot of robots) this.scheduler.assign(robot, this.routes[robot]);
  }

  private unpack(change: RouteChange): TimedRoute {
    const { robot, route, cellLength, ...profile } = change;
    const { robots, bodies } = this.scheduler.instance;
    const timed = this.unpacked.get(change) ?? {
      track: new Track(robots[robot], bodies[robot], route, cellLength),
      ...profile,
    };
    this.unpacked.set(change, timed);
    return timed;
  }
}
