import type { Body, Bounds } from '@fleetweave/core';
import { Schedule, type Reservation } from './schedule.js';
import { Fitting } from './fit.js';
import { expectedEnd, forecast } from './forecast.js';
import { haltBefore } from './halt.js';
import { DependencyGraph } from './dependency-graph.js';
import type { Leg } from './leg.js';

/** Later than anything that is reserved, in seconds from now. */
const AFTER_EVERYTHING = 1e6;
/** Times reserved at a lower pace are too far from the truth for others to plan by. */
const TRUSTED_PACE = 0.6;

/** A forecast takes longer in a large fleet, so it is kept for longer: this many seconds for each robot. */
const STALE_FOR_EACH_ROBOT = 0.003;

/** One robot's share of a joint plan. The clock is common to all shares, and only says who goes first. */
export interface Share {
  /** The end of its schedule when the plan was begun. */
  readonly anchor: Reservation;
  readonly legs: readonly Leg[];
  readonly clock: readonly number[];
}

/** The graph on a clock, and every way in which its order may change. None lets in an order that could deadlock. */
export class FleetSchedule {
  readonly graph: DependencyGraph;
  private forecastAt = NaN;

  /** `headway` is how long before it enters a leg a robot needs its grant, so as not to brake. */
  constructor(
    private readonly bodies: readonly Body[],
    bounds: Bounds,
    readonly headway: number,
    readonly now: () => number,
    /** Whether some legs may follow a reservation. No leg is reserved without its consent. */
    private readonly admits: (anchor: Reservation, legs: readonly Leg[]) => boolean,
  ) {
    const meanRadius = bodies.reduce((sum, body) => sum + body.outerRadius, 0) / Math.max(1, bodies.length);
    this.graph = new DependencyGraph(
      bodies.map((_, robot) => new Schedule(robot)),
      bounds,
      meanRadius,
    );
  }

  /** Brings the reservations' times up to date, and gives the time. */
  refresh(): number {
    const now = this.now();
    if (now - this.forecastAt < Math.max(this.headway / 4, STALE_FOR_EACH_ROBOT * this.bodies.length))
      return now;
    // A hair more than planning keeps, so that a gap which the forecast leaves is never too small by rounding.
    if (!forecast(this.graph.schedules, now, 1.01 * this.headway))
      throw new Error('The order of passage has a deadlock.');
    return (this.forecastAt = now);
  }

  /** When a robot could go on from the end of a reservation. It is never later than it is reserved to. */
  readyAfter(anchor: Reservation): number {
    const now = this.refresh();
    return Math.min(anchor.leave, expectedEnd(anchor, now));
  }

  /** Takes legs with the times that a `Fitting` found for them at some pace. */
  amend(anchor: Reservation, legs: readonly Leg[], enters: readonly number[], pace: number): boolean {
    if (legs.length > 0 && !this.admits(anchor, legs)) return false;
    this.graph.amend(anchor, legs, enters);
    if (pace < TRUSTED_PACE) this.forecastAt = NaN;
    return true;
  }

  /** Puts a joint plan behind all that is reserved, if it can then be driven grant by grant. */
  adopt(shares: readonly Share[]): boolean {
    const { graph } = this;
    if (shares.some(({ anchor }) => anchor.isGone || anchor !== anchor.schedule.last)) return false;
    if (!shares.every(({ anchor, legs }) => this.admits(anchor, legs))) return false;
    const base = this.now() + AFTER_EVERYTHING;
    for (const { anchor, legs, clock } of shares) {
      graph.amend(
        anchor,
        legs,
        clock.map((time) => base + time),
      );
    }
    const isDrivable = forecast(graph.schedules, this.now(), this.headway);
    if (!isDrivable) for (const { anchor } of shares) graph.amend(anchor, [], []);
    this.forecastAt = NaN;
    return isDrivable;
  }

  /** Lets a robot go ahead of others along the route that it has, if it gains `worthwhile` seconds and they lose none. */
  switchOrder(schedule: Schedule, worthwhile: number): boolean {
    const anchor = schedule.grantEnd;
    const ready = this.readyAfter(anchor);
    const reservations = schedule.beyond(anchor.number);
    const target = reservations.find(({ leg }) => leg.stop) ?? reservations.at(-1);
    if (!target) return false;
    const legs = reservations.map(({ leg }) => leg);
    const enters = new Fitting(this.graph, anchor, legs).enters(ready, {
      headway: this.headway,
      pace: 1,
    });
    if (!enters || enters[reservations.indexOf(target)] > target.enter - worthwhile) return false;
    this.graph.amend(anchor, legs, enters);
    return true;
  }

  /** The robot keeps its route and its turn, but makes no stop that it has not been granted. */
  cancelStops(schedule: Schedule): void {
    const reservations = schedule.beyond(schedule.granted);
    if (!reservations.some(({ leg }) => leg.stop)) return;
    this.refresh();
    const legs = reservations.map(({ leg }) => ({ ...leg, stop: undefined }));
    this.graph.amend(
      schedule.grantEnd,
      legs,
      reservations.map(({ enter }) => enter),
    );
  }

  /** Cuts schedules short before some reservations, and whichever others that gets in the way of. */
  halt(barred: readonly Reservation[]): void {
    this.refresh();
    haltBefore(this.graph, this.bodies, barred);
  }

  /** Ends a schedule with its grant, unless somebody is to pass there later. */
  haltIfHarmless(schedule: Schedule): void {
    const { leg, number } = schedule.grantEnd;
    if (this.graph.across(leg.footprint, schedule).length > 0) return;
    const beyond = schedule.beyond(number);
    if (beyond.some((reservation) => reservation.leg.length > 0)) this.halt(beyond.slice(0, 1));
  }

  /** Puts a robot where it stands, in place of all that it had. Gives the robots whose grants it stands in. */
  place(schedule: Schedule, stand: Leg): Schedule[] {
    const { graph } = this;
    const now = this.refresh();
    graph.place(schedule, stand, now);
    const crossing = graph.across(stand.footprint, schedule);
    this.halt(crossing);
    return [
      ...new Set(crossing.filter(({ isGranted }) => isGranted).map((reservation) => reservation.schedule)),
    ];
  }
}
