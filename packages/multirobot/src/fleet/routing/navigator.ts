import type { Goal } from '@fleetweave/core';
import { NONE } from '../../graph/roadmap.js';
import type { FleetSchedule } from '../adg/fleet-schedule.js';
import type { Stop } from '../adg/leg.js';
import type { Reservation, Schedule } from '../adg/schedule.js';
import { aimAside, aimAtQueue, aimAtRest, aimOnwards, yieldingCost } from './aims.js';
import { claimsAlong, type Claim } from './claims.js';
import { courseAtEndOf } from './corners.js';
import { entriesFrom, type Entry } from './entries.js';
import { GraphIntervals, type IntervalTerms, type TailToll } from './graph-intervals.js';
import { isGridlock } from './gridlock.js';
import type { Guide } from './guides.js';
import { footprintAfter, motionInto, reservePath, type Proposal } from './reserve-path.js';
import { anchorsOf, targetOf, type RoutedAgent } from './routed-agent.js';
import type { Terrain } from './terrain.js';
import { HEURISTIC_WEIGHT, WindowSearch, type Aim } from './window-search.js';

/** The work of a search on a roadmap of places or of poses, and its factors for giving way and for a whole trip. */
const EXPANSIONS = { round: 400, posed: 3000, yielding: 2, wholeTrip: 10 };
/** A robot that would wait at its station for longer than this, in seconds, waits out of the way instead. */
const LONGEST_QUEUEING = 15;
/** A path looks at least this far ahead, in seconds. Otherwise any step aside would do as well as one onwards. */
const SHORTEST_STEP = 2;
/** Later than all that is reserved, in seconds from now. */
const AFTER_EVERYTHING = 1e5;

export interface PathRequest {
  /** The reservation after which the path begins. */
  readonly anchor: Reservation;
  /** With `Infinity` it goes all the way to the stop, once all the traffic has passed. Its times then mean nothing. */
  readonly horizon: number;
  /** Given, the path may cross the tails of others. It is then a *wish*, which cannot be reserved until they have moved. */
  readonly tailToll?: TailToll;
  /** The robot should end clear of these. */
  readonly claims?: readonly Claim[];
  /** Only a path of lower value is of use. */
  readonly bound?: number;
}

export interface Option extends Proposal {
  /** How much worse it is than driving on unhindered, in seconds. */
  readonly regret: number;
  /** The seconds by which it ends before the horizon, and short of its target. */
  readonly shortfall: number;
  /** It ends in a queue for the robot's stop, or at rest. */
  readonly isSettled: boolean;
}

/** Finds and reserves paths for one robot at a time. Each call is over before the fleet moves on. */
export class Navigator {
  private readonly guides = new Map<RoutedAgent, Guide>();
  private readonly lastPlaces = new Map<RoutedAgent, Goal | undefined>();
  private readonly terrains: readonly Terrain[];

  constructor(
    private readonly fleet: FleetSchedule,
    agents: readonly RoutedAgent[],
  ) {
    this.terrains = agents.map(({ terrain }) => terrain);
  }

  guideTo(agent: RoutedAgent, place: Goal): Guide {
    const guide = agent.terrain.guides.to(place, this.fleet.now(), this.guides.get(agent));
    this.guides.set(agent, guide);
    return guide;
  }

  /** The cost from the end of a reservation to the robot's target. 0 if it has none. */
  costLeft(agent: RoutedAgent, anchor: Reservation): number {
    const target = targetOf(agent, anchor);
    return target
      ? leastOver(entriesFrom(agent.terrain.network, anchor.leg), this.guideTo(agent, target.place))
      : 0;
  }

  /** The place towards which a robot's schedule was last made. */
  lastPlaceOf(agent: RoutedAgent): Goal | undefined {
    return this.lastPlaces.get(agent);
  }

  find(agent: RoutedAgent, request: PathRequest): Option | undefined {
    const { fleet } = this;
    const { schedule } = agent;
    const { network } = agent.terrain;
    const { anchor, horizon, tailToll, claims, bound = Infinity } = request;
    const entries = entriesFrom(network, anchor.leg);
    const ready = horizon === Infinity ? fleet.refresh() + AFTER_EVERYTHING : fleet.readyAfter(anchor);
    const terms = { schedule, entries, headway: fleet.headway, tailToll };
    const aim = this.aimOf(agent, request, terms, ready);
    const trip = entries.reduce((least, { node }) => Math.min(least, aim.left.from(node)), Infinity);
    const isPosed = entries.some(({ node }) => !Number.isNaN(network.roadmap.theta[node]));
    const effort = horizon === Infinity ? EXPANSIONS.wholeTrip + trip : claims ? EXPANSIONS.yielding : 1;
    const before = motionInto(anchor);
    const path = new WindowSearch(fleet.graph, network, {
      terms,
      aim,
      bound,
      ready,
      standing: footprintAfter(network, anchor),
      pose: anchor.leg.end,
      course: before ? courseAtEndOf([before]) : NaN,
      maxExpansions: effort * (isPosed ? EXPANSIONS.posed : EXPANSIONS.round),
    }).find();
    if (!path) return undefined;

    const { visits } = path;
    const end = visits[visits.length - 1];
    const isSettled = aim.horizon === -Infinity;
    const isThere = visits.some(({ stop }) => stop) || aim.left.from(end.node) === 0;
    return {
      path,
      anchor,
      ready,
      isSettled,
      goesOn: !isSettled && end.arrive >= aim.horizon,
      regret: path.value - ready - HEURISTIC_WEIGHT * trip,
      shortfall: isThere ? 0 : Math.max(0, aim.horizon - end.arrive),
    };
  }

  /** Reserves an option that was found just now. False if it changes nothing. */
  reserve(agent: RoutedAgent, option: Option): boolean {
    const { path, anchor } = option;
    const { entry, visits } = path;
    const target = targetOf(agent, anchor);
    const standsSince = anchor.enter + anchor.leg.duration;
    const isStill = visits.length === 1 && entry.seconds === 0 && !visits[0].stop;
    if ((isStill && anchor === agent.schedule.last) || !reservePath(this.fleet, agent.terrain, option))
      return false;
    this.lastPlaces.set(agent, target?.place);
    // Idle robots that step aside are no traffic, or they would keep moving out of one another's way.
    for (let at = 1; target && at < visits.length; at++) {
      const { arrive, leave, stop } = visits[at - 1];
      const waited = stop ? 0 : leave - (at === 1 ? Math.min(arrive, standsSince) : arrive);
      agent.terrain.guides.flow.note(agent.schedule.robot, visits[at].edge, waited);
    }
    return true;
  }

  /** Plans a robot again from as early as it can turn off or, since others may count on its passing, from its tail. */
  reroute(agent: RoutedAgent, horizon: number, claims?: readonly Claim[]): boolean {
    return anchorsOf(agent).some((anchor) => {
      const option = this.find(agent, { anchor, horizon, claims });
      return option !== undefined && this.reserve(agent, option);
    });
  }

  /** The floor that an option takes, in order. */
  claimsOf({ terrain }: RoutedAgent, { path }: Option): Claim[] {
    const edges = path.visits.slice(1).map(({ edge }) => edge);
    return claimsAlong(terrain.network, path.entry.footprint, edges);
  }

  /** The robots whose tails are in the way of a wish, in the order in which it meets them. */
  blockersOf({ schedule, terrain: { network } }: RoutedAgent, { path }: Option): Schedule[] {
    const { graph, headway } = this.fleet;
    const { entry, visits } = path;
    const blockers = new Set<Schedule>();
    for (const [at, { edge, leave, arrive, stop }] of visits.entries()) {
      const until = at === visits.length - 1 ? Infinity : (stop ? leave : arrive) + headway;
      for (const other of graph.restingOn(
        edge === NONE ? entry.footprint : network.footprintOf(edge),
        schedule,
      ))
        if (other.last.heldFrom < until) blockers.add(other);
    }
    return [...blockers];
  }

  private aimOf(
    agent: RoutedAgent,
    { anchor, horizon, claims = [] }: PathRequest,
    terms: IntervalTerms,
    ready: number,
  ): Aim {
    const { schedule, terrain } = agent;
    const { network } = terrain;
    const yielding = yieldingCost(terrain, claims);
    const tailCost = (node: number): number =>
      network.isObstructed(network.footprintAt(node)) ||
      isGridlock(this.fleet.graph, this.terrains, schedule, node)
        ? Infinity
        : yielding(node);
    const target = targetOf(agent, anchor);
    if (!target) return (agent.nextStop ? aimAside : aimAtRest)(terrain, tailCost);
    const { place, stop } = target;
    const guide = this.guideTo(agent, place);
    const arrival = ready + leastOver(terms.entries, guide);
    if (arrival === Infinity) return aimAtRest(terrain, tailCost);
    const isNear = horizon < Infinity && arrival < horizon + LONGEST_QUEUEING;
    if (stop && isNear && this.isBusy(terrain, stop, arrival, terms))
      return aimAtQueue(terrain, guide, stop, tailCost);
    return aimOnwards(terrain, guide, stop, Math.max(horizon, ready + SHORTEST_STEP), tailCost);
  }

  /** Whether a robot that came to a station at a time would have to wait there for long. */
  private isBusy(
    { network }: Terrain,
    { place, dwell }: Stop,
    arrival: number,
    terms: IntervalTerms,
  ): boolean {
    const traffic = new GraphIntervals(this.fleet.graph, network, terms);
    return network
      .nodesAt(place)
      .every(
        (node) => traffic.opening(network.footprintAt(node), arrival, dwell) > arrival + LONGEST_QUEUEING,
      );
  }
}

function leastOver(entries: readonly Entry[], { left }: Guide): number {
  return entries.reduce((least, { node, seconds }) => Math.min(least, seconds + left.from(node)), Infinity);
}
