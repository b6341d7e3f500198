import { placeBody, withKeepOuts, type Random, type Region, type Search } from '@fleetweave/core';
import { sweepBody } from '@fleetweave/core/internal';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { cellLengthsFor } from '../../schedule/cut-tracks.js';
import { Track } from '../../schedule/track.js';
import type { Route } from '../../model/route.js';
import type { Router } from '../routing/router.js';
import { sampledRoute } from '../../search/routes/sampled-route.js';
import type { Solo } from '../routing/solo-routes.js';
import type { Instance } from '../../model/strategy.js';
import { timeThroughTraffic, type Blocked } from '../../schedule/reservations/time-through-traffic.js';
import type { Conflict } from '../../schedule/reservations/reservation-table.js';
import { standing, Traffic } from '../../schedule/reservations/traffic.js';

const SAMPLING_TRIES = 400;
const SAMPLING_SHARE = 1 / 3;

export interface FitOptions {
  readonly random: Random;
  /** Only a route that costs less is of use. */
  readonly costBound: number;
  /** The share of its solo cost that a robot may lose before it looks for a detour. */
  readonly patience: number;
  /** From 1 up. More makes the search for a detour quicker, and less thorough. */
  readonly heuristicWeight: number;
  /** How many detours to try. */
  readonly detours: number;
  /** Keeps the robot at its start, to give another time to get out of its way. */
  readonly holdBack?: Conflict;
  /** A track that is known already, besides the solo route. */
  readonly known?: Track;
}

/** A fleet in which each robot either has a timed route or awaits one. `fit` plans one more round the rest. */
export class Scheduler {
  /** The timed routes, and the robots that await theirs standing at their starts. */
  readonly traffic: Traffic;
  /** The robots that await routes, standing at their goals from when they could be there. */
  readonly claims: Traffic;
  private cellLengths: readonly number[];
  private fineness = 1;
  private readonly soloTracks: (Track | undefined)[] = [];

  constructor(
    readonly instance: Instance,
    readonly router: Router,
    readonly solo: Solo,
  ) {
    this.traffic = new Traffic(instance);
    this.claims = new Traffic(instance);
    this.cellLengths = cellLengthsFor(instance.bodies, solo.routes);
  }

  assign(robot: number, route: TimedRoute | undefined): void {
    this.claims.set(robot, undefined);
    this.traffic.set(robot, route);
  }

  /**
   * Takes a robot's route away. Until it gets another, others leave its start alone for `headStarts`
   * times as long as it needs to drive off, and try to stay off its goal.
   */
  unassign(index: number, headStarts: number): void {
    const [robot, body] = [this.instance.robots[index], this.instance.bodies[index]];
    const { start } = robot;
    this.traffic.set(index, standing(robot, body, start, 0, headStarts * this.getawayTime(index)));
    this.claims.set(
      index,
      standing(robot, body, this.solo.routes[index].at(-1)?.to ?? start, this.solo.costs[index]),
    );
  }

  /** Like `unassign`, but the robot keeps its place in the traffic up to the moment when it would have parked. */
  unpark(robot: number, route: TimedRoute): void {
    this.unassign(robot, 0);
    this.traffic.set(robot, { ...route, time: route.time.with(-1, route.cost) });
  }

  /** The seconds that a search keeps clear of the others: at random, and more once a first try has failed. */
  headway(robot: number, tried: number, random: Random): number {
    const tempo = this.instance.bodies[robot].outerRadius / this.instance.robots[robot].maxSpeed;
    return tempo * (tried === 0 ? 1.5 : 4) * random();
  }

  /** Whether the lattice misjudges a robot: it knows neither how a car turns, nor where a long body fits. */
  isAwkward(robot: number): boolean {
    const { lanes, robots } = this.instance;
    return this.solo.isSampled[robot] || (!lanes && robots[robot].drive === 'car');
  }

  /** About how long a robot needs to be clear of its start. */
  getawayTime(robot: number): number {
    const { maxSpeed, maxAccel, maxTurnRate, drive } = this.instance.robots[robot];
    const spin = drive === 'holonomic' ? 0 : 1 / maxTurnRate;
    return spin + (2 * this.instance.bodies[robot].outerRadius) / maxSpeed + maxSpeed / maxAccel / 2;
  }

  /** From now on, cuts tracks this many times finer than at first. */
  setFineness(fineness: number): void {
    if (fineness === this.fineness) return;
    this.fineness = fineness;
    this.cellLengths = cellLengthsFor(this.instance.bodies, this.solo.routes, fineness);
    this.soloTracks.length = 0;
  }

  trackOf(robot: number, route: Route): Track {
    return new Track(
      this.instance.robots[robot],
      this.instance.bodies[robot],
      route,
      this.cellLengths[robot],
    );
  }

  soloTrack(robot: number): Track {
    return (this.soloTracks[robot] ??= this.trackOf(robot, this.solo.routes[robot]));
  }

  /** The quickest timed route found for an unassigned robot, or else the robot that blocks its solo route. */
  *fit(robot: number, options: FitOptions): Search<TimedRoute | Blocked> {
    const { costBound, patience, detours, holdBack, known } = options;
    const { traffic, solo } = this;
    let best: TimedRoute | undefined;
    let bestScore = Infinity;
    const consider = (track: Track): TimedRoute | Blocked => {
      const timed = timeThroughTraffic(track, traffic.reservations, Math.min(costBound, bestScore), holdBack);
      const score =
        'blocker' in timed || timed.cost >= costBound ? Infinity : timed.cost + this.delayToClaimants(timed);
      if ('cost' in timed && score < bestScore) [best, bestScore] = [timed, score];
      return timed;
    };
    const direct = consider(this.soloTrack(robot));
    if (known && known.route !== solo.routes[robot]) consider(known);

    for (let tried = 0; tried < detours; tried++) {
      if (bestScore <= solo.costs[robot] * (1 + patience * (1 + 3 * tried))) break;
      const bounded = { ...options, costBound: Math.min(costBound, bestScore) };
      const route = yield* this.detour(robot, direct, bounded, tried);
      if (route) consider(this.trackOf(robot, route));
      // A search that finds nothing is the costliest kind, and a third would hardly do better.
      else if (tried > 0) break;
    }
    return (
      best ?? ('blocker' in direct ? direct : { blocker: direct.delays.at(0)?.leader ?? robot, cell: 0 })
    );
  }

  /** The lattice is quick and sees the traffic. Sampling knows how a car turns, and where a long body fits. */
  private *detour(
    robot: number,
    direct: TimedRoute | Blocked,
    options: FitOptions,
    tried: number,
  ): Search<Route | undefined> {
    if (!this.isAwkward(robot) || options.random() >= SAMPLING_SHARE) {
      const route = yield* this.latticeDetour(robot, options, tried);
      if (route || !this.solo.isSampled[robot]) return route;
    }
    return yield* this.sampleDetour(robot, direct, options.random);
  }

  private latticeDetour(
    robot: number,
    { random, heuristicWeight, costBound, holdBack }: FitOptions,
    tried: number,
  ): Search<Route | undefined> {
    const { traffic, claims } = this;
    return this.router.route(robot, {
      traffic,
      claims,
      headway: this.headway(robot, tried, random),
      leaveStartFrom: holdBack?.until,
      heuristicWeight,
      costBound,
      maxExpansions: 20_000,
    });
  }

  /** Roughly how much later others could park because this route crosses their goals. */
  delayToClaimants({ track, time }: TimedRoute): number {
    const delays = new Map<number, number>();
    for (let cell = 0; cell + 1 < track.cellCount; cell += 2) {
      const claimant = this.claims.reservations.conflictIn(track, cell, time[cell], time[cell + 1])?.robot;
      if (claimant !== undefined) delays.set(claimant, time[cell + 1] - this.solo.costs[claimant]);
    }
    return [...delays.values()].reduce((sum, delay) => sum + delay / 2, 0);
  }

  /** For bodies that no lattice serves: a sampled route round some of the places that the blocking robot uses. */
  private *sampleDetour(
    index: number,
    direct: TimedRoute | Blocked,
    random: Random,
  ): Search<Route | undefined> {
    const { robots, bodies } = this.instance;
    const floor = this.instance.floorFor(robots[index]);
    const rivals =
      'blocker' in direct ? [direct.blocker] : new Set(direct.delays.map((delay) => delay.leader));
    const keepOuts: Region[] = [];
    for (const rival of rivals) {
      const track = this.traffic.get(rival)?.track;
      if (!track) continue;
      keepOuts.push(placeBody(track.body, track.motionIn(track.cellCount - 1).to));
      if (random() < 0.7)
        keepOuts.push(sweepBody(track.body, track.motionIn(Math.floor(random() * track.cellCount))));
    }
    const request = { robot: robots[index], body: bodies[index], random, tries: SAMPLING_TRIES };
    return yield* sampledRoute({ ...request, floor: withKeepOuts(floor, keepOuts) });
  }
}
