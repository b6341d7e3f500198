import type { Random, Search } from '@fleetweave/core';
import type { Conflict } from '../../schedule/reservations/reservation-table.js';
import {
  firstConflict,
  timeThroughTraffic,
  type Blocked,
} from '../../schedule/reservations/time-through-traffic.js';
import type { TimedRoute } from '../../schedule/timed-route.js';
import type { Track } from '../../schedule/track.js';
import type { Stream } from '../routing/flow.js';
import type { LatticeRouter } from '../routing/lattice-router.js';
import type { Tolls } from '../routing/lattice-sipp.js';
import type { Scheduler } from './scheduler.js';

const SEARCHES = 3;
const MOST_EXPANSIONS = 40_000;
/** Seconds after the search's estimate. A true arrival within the first is as planned; beyond the second, it missed a gap. */
const LATENESS = { usual: 3, missedGap: 10 };
/** What a hurried route is charged, in seconds, each time its agility doubles: those behind it will lose about that. */
const HURRY_TOLL = 3;
/** Of the robots that held up a track that failed, how many are tried for the one to displace. */
const SUSPECTS = 8;
/** How many more robots a track that failed may displace, when one is not enough. */
const MOST_FORCED = 5;
/** In radii along its route. */
const NEAR_GOAL = 5;
/** The share of its solo cost that a route which ignores the guidance must save. */
const UNGUIDED_TOLL = 0.2;

export interface RepairOptions {
  readonly random: Random;
  /** As for `Scheduler.fit`. */
  readonly patience: number;
  readonly heuristicWeight: number;
  readonly holdBack?: Conflict;
  readonly tolls: Tolls;
  /** How much the delay to robots that are yet to be planned counts. */
  readonly claimWeight: number;
  /** Factors on the robot's acceleration to try, in turn, when it just misses a gap. */
  readonly agilities: readonly number[];
  /** A factor on the headway that the first search keeps. */
  readonly wariness: number;
  /** The traffic whose flow guides the route. */
  readonly streams?: readonly Stream[];
}

/** A timed route, which is clear of all but the robots that it displaces. */
export interface Placement {
  readonly timed: TimedRoute;
  readonly displaced: readonly { readonly robot: number; readonly isParked: boolean }[];
  /** Whether the times are quicker than the robot can drive, and so give only its place in the order of passage. */
  readonly isHurried: boolean;
}

/** A track that the search found, but that could not be timed even without the robots that it meant to displace. */
interface FailedTrack {
  readonly track: Track;
  readonly displaced: readonly number[];
  readonly blocked: Blocked;
}

/**
 * Plans one robot, treating the others as soft obstacles (after Li et al., "MAPF-LNS2: Fast repairing for
 * multi-agent path finding via large neighborhood search", 2022). It displaces a parked robot where that costs
 * the fleet less than the way round, and a moving one only where it has no other way.
 */
export class Repair {
  private best: Placement | undefined;
  private bestScore = Infinity;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly router: LatticeRouter,
    private readonly robot: number,
    private readonly options: RepairOptions,
  ) {}

  /** The cheapest placement found, or else the robot that blocks the solo route. */
  *run(): Search<Placement | Blocked> {
    const { scheduler, robot } = this;
    const { random, patience, heuristicWeight, holdBack, tolls, claimWeight, streams } = this.options;
    const soloCost = scheduler.solo.costs[robot];
    const direct = this.consider(scheduler.soloTrack(robot), []);
    if (streams) this.bestScore += UNGUIDED_TOLL * soloCost;

    const failures: FailedTrack[] = [];
    for (let tried = 0, isTrapped = false; tried < SEARCHES; tried++) {
      if (this.bestScore <= soloCost * (1 + patience * (1 + 3 * tried))) break;
      const found = yield* this.router.breakThrough(robot, {
        traffic: scheduler.traffic,
        claims: scheduler.claims,
        claimWeight,
        headway: (tried === 0 ? this.options.wariness : 1) * scheduler.headway(robot, tried, random),
        leaveStartFrom: holdBack?.until,
        heuristicWeight,
        costBound: this.bestScore,
        maxExpansions: MOST_EXPANSIONS,
        tolls: isTrapped ? tolls : { parked: tolls.parked },
        streams,
      });
      if (!found) {
        if (this.best || isTrapped) break;
        isTrapped = true;
        continue;
      }
      const { displaced, arrival } = found;
      const track = scheduler.trackOf(robot, found.route);
      const timed = this.hurryIfLate(track, displaced, arrival + LATENESS.missedGap);
      if ('blocker' in timed) failures.push({ track, displaced, blocked: timed });
      else if (timed.cost < arrival + LATENESS.usual) break;
    }

    if (!this.best) yield* this.force(failures);
    return this.best ?? ('blocker' in direct ? direct : { blocker: robot, cell: 0 });
  }

  /** The search's times are estimates. Where the true ones miss a gap, displacing one more robot often opens it. */
  private *force(failures: readonly FailedTrack[]): Search<void> {
    const agility = this.options.agilities.at(-1);
    yield* this.displaceOneMore(failures, 1);
    if (agility !== undefined && !this.best) yield* this.displaceOneMore(failures, agility);
    if (agility === undefined || this.best) return;
    // In heavy traffic, even several cost less than taking the turn of each robot on the solo route.
    for (const { track, displaced, blocked } of failures) {
      const away = [...displaced];
      let result: TimedRoute | Blocked = blocked;
      while ('blocker' in result && away.length < displaced.length + MOST_FORCED) {
        away.push(result.blocker);
        result = this.consider(track, away, agility);
        yield { stage: 'planning in turn' };
      }
    }
  }

  private *displaceOneMore(failures: readonly FailedTrack[], agility: number): Search<void> {
    for (const { track, displaced, blocked } of failures) {
      for (const suspect of new Set([blocked.blocker, ...(blocked.leaders ?? []).slice(0, SUSPECTS)])) {
        this.consider(track, [...displaced, suspect], agility);
        yield { stage: 'planning in turn' };
      }
    }
  }

  private hurryIfLate(track: Track, displaced: readonly number[], due: number): TimedRoute | Blocked {
    let timed = this.consider(track, displaced);
    for (const agility of this.options.agilities) {
      if (('cost' in timed ? timed.cost : this.bestScore) > due)
        timed = this.consider(track, displaced, agility);
    }
    return timed;
  }

  /** Times a track as if some robots were away, charges it for those that it then meets, and keeps it if it is best. */
  private consider(track: Track, away: readonly number[], agility = 1): TimedRoute | Blocked {
    const { traffic } = this.scheduler;
    const { tolls, claimWeight, holdBack } = this.options;
    const routes = new Map(away.map((robot) => [robot, traffic.get(robot)]));
    for (const robot of away) traffic.set(robot, undefined);
    const isHurried = agility > 1;
    const driven = isHurried ? track.withAgility(agility) : track;
    const result = timeThroughTraffic(driven, traffic.reservations, this.bestScore, holdBack);
    if ('cost' in result) {
      const timed = { ...result, track };
      const displaced: Placement['displaced'][number][] = [];
      let score =
        timed.cost + claimWeight * this.scheduler.delayToClaimants(timed) + HURRY_TOLL * Math.log2(agility);
      for (const [robot, route] of routes) {
        traffic.set(robot, route);
        const conflict = firstConflict(timed, traffic.reservations);
        traffic.set(robot, undefined);
        if (!route || !conflict) continue;
        const meeting = Math.min(timed.cost, timed.time[conflict.cell + 1]);
        const isParked = isAtGoalBy(route, meeting);
        score += isParked ? tolls.parked[robot] + Math.max(0, meeting - route.cost) : tolls.moving[robot];
        displaced.push({ robot, isParked });
      }
      if (score < this.bestScore) [this.best, this.bestScore] = [{ timed, displaced, isHurried }, score];
    }
    for (const [robot, route] of routes) traffic.set(robot, route);
    return result;
  }
}

/** Whether a robot has parked by a time, or is waiting to just short of its goal. */
function isAtGoalBy({ track, time }: TimedRoute, when: number): boolean {
  const { distance, cellCount, body } = track;
  const cell = time.findLastIndex((enters) => enters <= when);
  return time[cellCount] === Infinity && distance[cellCount] - distance[cell] < NEAR_GOAL * body.outerRadius;
}
