import type { Random, Search } from '@fleetweave/core';
import type { Conflict } from '../../schedule/reservations/reservation-table.js';
import type { Blocked } from '../../schedule/reservations/time-through-traffic.js';
import type { TimedRoute } from '../../schedule/timed-route.js';
import type { Stream } from '../routing/flow.js';
import { LatticeRouter } from '../routing/lattice-router.js';
import { Displacements } from './displacements.js';
import { Repair, type Placement } from './repair.js';
import type { Scheduler } from './scheduler.js';

/**
 * How repair weighs things on an open floor, and where robots go in batches. There most goals are in the way
 * whatever a robot does, a displaced robot is hard to plan again, and gaps in the traffic are tighter.
 */
const ON_OPEN_FLOOR = { parkedToll: 3, claimWeight: 2, wariness: 1, agilities: [2, 16] };
const IN_BATCHES = { parkedToll: 20, claimWeight: 0.1, wariness: 0.3, agilities: [4, 100] };
/** Robots hurry once they are late by this share of their solo costs. In lighter traffic another search is cheaper. */
const CONGESTION_TO_HURRY = 0.5;
/** A greedier search would pay tolls that a short detour avoids. */
const MOST_HEURISTIC_WEIGHT = 2;

/** The plan so far, as one robot's turn finds it. */
export interface Turn {
  readonly routes: readonly (TimedRoute | undefined)[];
  readonly holdBack: Conflict | undefined;
  /** Whether a robot must keep its route. */
  readonly isFixed: (robot: number) => boolean;
}

/** Finds each robot's route when its turn comes, by a search that suits the robot and the traffic so far. */
export class Placer {
  /** Whether the fleet will be retimed if some robot hurries. */
  mayHurry = false;
  /** Whether robots go through single lanes in batches. Only there does guidance pay, by making jams rarer. */
  isInBatches = false;
  readonly displacements: Displacements;
  /** By what share of their solo costs the last few robots were late. */
  private congestion = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly random: Random,
  ) {
    this.displacements = new Displacements(scheduler.solo.costs.length);
  }

  *place(robot: number, turn: Turn): Search<Placement | Blocked> {
    const result = yield* this.search(robot, turn);
    if ('timed' in result) {
      const lateness = Math.min(1, result.timed.cost / (this.scheduler.solo.costs[robot] || Infinity) - 1);
      this.congestion += 0.1 * (Math.max(0, lateness) - this.congestion);
      for (const displaced of result.displaced) this.displacements.record(displaced.robot, robot);
    }
    return result;
  }

  /** For a fresh start with no robot planned. */
  reset(): void {
    this.congestion = 0;
    this.displacements.forgive();
  }

  private *search(robot: number, { routes, holdBack, isFixed }: Turn): Search<Placement | Blocked> {
    const { scheduler, random, congestion, isInBatches } = this;
    const { router } = scheduler;
    // A large fleet's first plan is costly, and gains next to nothing from a careful search.
    const haste = 1.2 + Math.min(0.3, routes.length / 2000);
    // In heavy traffic a route is bound to be late, and a thorough search for one that is not would be in vain.
    const [patience, heuristicWeight] = [0.05 + congestion, haste + 2 * congestion];
    const options = { random, patience, heuristicWeight, holdBack };
    if (!(router instanceof LatticeRouter) || scheduler.isAwkward(robot)) {
      const timed = yield* scheduler.fit(robot, { ...options, costBound: Infinity, detours: 5 });
      return 'track' in timed ? { timed, displaced: [], isHurried: false } : timed;
    }

    const { parkedToll, agilities, ...weights } = isInBatches ? IN_BATCHES : ON_OPEN_FLOOR;
    const streamOf = (route: TimedRoute | undefined, at: number): Stream => ({
      track: route?.track ?? scheduler.soloTrack(at),
      isPlanned: route !== undefined,
    });
    return yield* new Repair(scheduler, router, robot, {
      ...options,
      heuristicWeight: Math.min(MOST_HEURISTIC_WEIGHT, heuristicWeight),
      tolls: this.displacements.tollsFor(robot, parkedToll, isFixed),
      ...weights,
      agilities: this.mayHurry && (isInBatches || congestion > CONGESTION_TO_HURRY) ? agilities : [],
      streams: isInBatches ? routes.map(streamOf) : undefined,
    }).run();
  }
}
