import type { Body, Pose, Robot } from '@fleetweave/core';
import type { TimedRoute } from '../timed-route.js';
import { Track } from '../track.js';
import type { Instance } from '../../model/strategy.js';
import type { Lattice } from '../../graph/lattice/lattice.js';
import { NodeVisits } from './node-visits.js';
import { ReservationTable } from './reservation-table.js';

interface View {
  readonly visits: NodeVisits;
  /** The robots whose routes have changed since this view was last asked for. Many change back before then. */
  readonly stale: Set<number>;
}

/** Timed routes by robot, indexed both exactly and for each lattice that asks. */
export class Traffic {
  readonly reservations: ReservationTable;
  private readonly routes = new Map<number, TimedRoute>();
  private readonly views = new Map<Lattice, View>();

  constructor({ floor, bodies }: Instance) {
    const meanRadius = bodies.reduce((sum, body) => sum + body.outerRadius, 0) / Math.max(1, bodies.length);
    this.reservations = new ReservationTable(floor.bounds, meanRadius);
  }

  get(robot: number): TimedRoute | undefined {
    return this.routes.get(robot);
  }

  /** Replaces a robot's route or, given none, takes the robot off the floor. */
  set(robot: number, route: TimedRoute | undefined): void {
    if (this.routes.get(robot) === route) return;
    this.routes.delete(robot);
    if (route) this.routes.set(robot, route);
    this.reservations.set(robot, route);
    for (const { stale } of this.views.values()) stale.add(robot);
  }

  visitsOn(lattice: Lattice): NodeVisits {
    const view = this.views.get(lattice) ?? {
      visits: new NodeVisits(lattice),
      stale: new Set(this.routes.keys()),
    };
    this.views.set(lattice, view);
    for (const robot of view.stale) view.visits.set(robot, this.routes.get(robot));
    view.stale.clear();
    return view.visits;
  }
}

/** A robot that stands at a pose for a stretch of time, and is nowhere outside it. */
export function standing(robot: Robot, body: Body, pose: Pose, from = 0, until = Infinity): TimedRoute {
  const track = new Track(robot, body, [], body.outerRadius, pose);
  return {
    track,
    time: Float64Array.of(from, until),
    speedSquared: new Float64Array(2),
    delays: [],
    cost: from,
  };
}
