import type { Progress, Random, Search } from '@fleetweave/core';
import type { FleetSchedule } from './adg/fleet-schedule.js';
import type { Reservation } from './adg/schedule.js';
import type { Agent } from './agent.js';
import type { Consultant } from './consultant.js';
import type { Dispatcher } from './dispatcher.js';
import { nameOf } from './job.js';
import type { FleetEvent, PlannedBy } from './messages.js';
import type { Parking } from './parking.js';
import { asLongAs } from './routing/as-long-as.js';
import { breakJam } from './routing/break-jam.js';
import { nodeAtEndOf } from './routing/entries.js';
import { Improver } from './routing/improver.js';
import { Navigator } from './routing/navigator.js';
import { RollingWindow } from './routing/rolling-window.js';
import { WindowRouter } from './routing/window-router.js';
import { Trip } from './trip.js';
import type { Terrain } from './routing/terrain.js';

/** An idle robot stays where moving would gain less than this, in seconds of nuisance. It thinks again after a pause. */
const STEPPING_ASIDE = { worthwhile: 1.5, pause: 16 };

/** It yields after each short step of work, and a promise when it cannot go on before that has settled. */
export type Pass<Result = void> = Generator<Progress | Promise<unknown>, Result, void>;

export interface PlannerParts {
  readonly agents: readonly Agent[];
  readonly fleet: FleetSchedule;
  readonly dispatcher: Dispatcher;
  readonly parking: Parking;
  readonly consultant: Consultant | undefined;
  readonly random: Random;
  /** The seconds of real time after which a joint search, other than a robot's first and short one, is given up. */
  readonly timeLimit: number;
  readonly emit: (event: FleetEvent) => void;
  /** Told of each robot that may now have more to be granted. */
  readonly release: (agent: Agent) => void;
}

/** Rolling planning. It changes only what lies beyond the grants, so the fleet drives on while it works. */
export class Planner {
  private readonly navigator: Navigator;
  private readonly window: RollingWindow<Agent>;
  private readonly router: WindowRouter<Agent>;
  private readonly improver: Improver<Agent>;
  private readonly terrains: ReadonlySet<Terrain>;
  private readonly trips: Trip[];
  /** The robots that have just made a stop. They get no further grant until planning has had a look at them. */
  private readonly held = new Set<Agent>();
  /** The tails from which stepping aside has been tried, and when. */
  private readonly triedAside = new WeakMap<Reservation, number>();
  private lastStopAt = 0;
  private upheavals = 0;

  constructor(private readonly parts: PlannerParts) {
    const { fleet, agents } = parts;
    this.navigator = new Navigator(fleet, agents);
    this.window = new RollingWindow(fleet, agents, this.navigator, this.mayMove.bind(this));
    this.router = new WindowRouter(fleet, this.window, this.navigator);
    this.improver = new Improver(fleet, agents, this.navigator);
    this.terrains = new Set(agents.map(({ terrain }) => terrain));
    this.trips = agents.map(() => new Trip(undefined, 0));
  }

  isHeld(agent: Agent): boolean {
    return this.held.has(agent);
  }

  noteStop(agent: Agent): void {
    this.held.add(agent);
    this.lastStopAt = this.parts.fleet.now();
  }

  /** The site or the fleet has changed. Work in hand is dropped. */
  noteUpheaval(): void {
    this.upheavals++;
  }

  /** Looks at every robot once. */
  *pass(): Pass {
    const { window, improver } = this;
    const { fleet, dispatcher, parking, emit, release } = this.parts;
    const held = [...this.held];
    yield* dispatcher.assign();
    yield* parking.assign(fleet.now());
    window.beginRound();
    for (const { restCosts } of this.terrains) restCosts.renew(fleet.now());
    yield* this.beginTrips();
    for (const agent of held) {
      this.held.delete(agent);
      release(agent);
    }
    yield* this.extendSchedules();
    yield* this.attendToJam();
    yield* this.clearIdleRobots();
    for (const agent of improver.due()) {
      if (improver.improve(agent, window.horizon)) emit({ type: 'switch', robot: agent.robot.id });
      release(agent);
      yield { stage: 'improving' };
    }
  }

  /** A schedule that was made for another place is planned again from the grant, unless the strategy does that. */
  private *beginTrips(): Pass {
    const { navigator, window, trips } = this;
    const { agents, fleet, consultant } = this.parts;
    const isRedirected = (agent: Agent): boolean =>
      agent.isReady && this.tripOf(agent).stop !== agent.nextStop;
    const redirected = agents.filter(isRedirected);
    const consulted = consultant ? yield* consultant.consult(redirected.filter(({ job }) => job)) : [];
    for (const agent of redirected) {
      if (!isRedirected(agent)) continue;
      const { schedule, nextStop } = agent;
      trips[schedule.robot] = new Trip(nextStop, fleet.now());
      window.reset(agent);
      const isOnItsWay =
        consulted.includes(agent) || (nextStop && navigator.lastPlaceOf(agent) === nextStop.place);
      if (isOnItsWay || schedule.beyond(schedule.granted).every(({ leg }) => leg.motions.length === 0))
        continue;
      navigator.reroute(agent, window.horizon);
      yield { stage: 'routing' };
    }
  }

  /** Robots take their turns in the order in which their schedules end, or in which they were held up. */
  private *extendSchedules(): Search<void> {
    const { window, router } = this;
    const { agents, fleet } = this.parts;
    const due = agents
      .filter((agent) => window.isDue(agent))
      .map((agent) => ({
        agent,
        at: Math.min(fleet.readyAfter(agent.schedule.last), window.standingOf(agent).heldSince),
      }));
    for (const { agent } of due.sort((a, b) => a.at - b.at)) {
      if (!window.isDue(agent)) continue;
      yield* this.attend(agent, router.route(agent));
      yield { stage: 'routing' };
    }
  }

  /** Takes the robot that has got no nearer to its stop for longest all the way there. */
  private *attendToJam(): Search<void> {
    const { agents, fleet, parking, dispatcher, random, timeLimit } = this.parts;
    const now = fleet.now();
    const agent = agents
      .filter((each) => this.hasStalled(each, now))
      .sort((a, b) => this.tripOf(a).nearestAt - this.tripOf(b).nearestAt)
      .at(0);
    const stop = agent?.nextStop;
    if (!agent || !stop) return;
    const trip = this.tripOf(agent);
    const isStill = agents.every(({ schedule }) => schedule.granted === schedule.finished);
    const round = trip.jointRound(now, this.lastStopAt, isStill);
    const deadline = round ? performance.now() + 1000 * timeLimit : Infinity;
    const work = breakJam(fleet, this.window, this.navigator, { agent, stop, round, random });
    const outcome = yield* this.attend(
      agent,
      asLongAs(() => performance.now() < deadline, work),
    );
    if (outcome === undefined) return;
    const hasFailed = outcome === 'nothing' && round !== undefined;
    trip.noteTry(now, hasFailed);
    if (stop.task !== undefined) {
      const reason = `Robot ${agent.robot.id} finds no way past the other robots to ${nameOf(stop.place)}.`;
      if (trip.isHopeless) dispatcher.stuck(agent, reason);
    } else if (
      trip.isHopeless ||
      (stop.action === 'park' && (outcome === 'nothing' || outcome === 'later'))
    ) {
      parking.giveUp(agent, now);
    }
  }

  /** Moves idle robots that have no parking place to where they are least in the way. */
  private *clearIdleRobots(): Search<void> {
    const { agents, fleet, release } = this.parts;
    for (const agent of agents) {
      if (!this.isInTheWay(agent)) continue;
      this.navigator.reroute(agent, this.window.horizon);
      this.triedAside.set(agent.schedule.last, fleet.now());
      release(agent);
      yield { stage: 'parking' };
    }
  }

  /** Works for one robot, and reports on that. Undefined if its stop, the site or the fleet changed between two steps. */
  private *attend<By extends PlannedBy | 'later'>(
    agent: Agent,
    work: Search<By | undefined>,
  ): Search<By | 'nothing' | undefined> {
    const { nextStop } = agent;
    const { upheavals } = this;
    const isAsAsked = (): boolean => agent.nextStop === nextStop && this.upheavals === upheavals;
    const began = performance.now();
    const by = (yield* asLongAs(isAsAsked, work)) ?? 'nothing';
    if (!isAsAsked()) return undefined;
    this.parts.emit({
      type: 'planned',
      by: by === 'later' ? 'nothing' : by,
      milliseconds: performance.now() - began,
    });
    this.parts.release(agent);
    return by;
  }

  private hasStalled(agent: Agent, now: number): boolean {
    const trip = this.tripOf(agent);
    const { nextStop } = agent;
    if (!agent.isReady || !nextStop || trip.stop !== nextStop) return false;
    if (this.parts.dispatcher.energy.isLow(agent)) trip.hurry();
    if (!trip.isCheckDue(now)) return false;
    const left = agent.secondsTo(nextStop.place);
    if (left < Infinity && !agent.stopReservation) return trip.check(left, now);
    // A robot can lose its last path without any change to the site, by being moved or by running down.
    if (!agent.stopReservation && agent.job?.hindrance === undefined) this.parts.dispatcher.review();
    trip.excuse(now);
    return false;
  }

  private mayMove(agent: Agent, other: Agent): boolean {
    const { nextStop } = agent;
    if (!other.isReady) return false;
    if (!nextStop) return !other.restingAt && other.nextStop?.action !== 'charge';
    return !this.parts.parking.isSpared(other, nextStop, this.parts.fleet.now() - this.tripOf(agent).beganAt);
  }

  /** Whether a robot has nowhere to go, and is bound for a place where it would be a nuisance. */
  private isInTheWay({ isReady, schedule, terrain, restingAt, nextStop }: Agent): boolean {
    if (!isReady || restingAt || nextStop) return false;
    const { last } = schedule;
    const now = this.parts.fleet.now();
    if ((this.triedAside.get(last) ?? -Infinity) > now - STEPPING_ASIDE.pause) return false;
    const { network, restCosts } = terrain;
    const node = nodeAtEndOf(network, last.leg);
    if (node === undefined || network.isObstructed(last.leg.footprint)) return true;
    return restCosts.at[node] > restCosts.toBest.from(node) + STEPPING_ASIDE.worthwhile;
  }

  private tripOf({ schedule }: Agent): Trip {
    return this.trips[schedule.robot];
  }
}
