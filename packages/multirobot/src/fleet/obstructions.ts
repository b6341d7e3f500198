import { regionOf, type Obstacle } from '@fleetweave/core';
import { footprintOfRegion, overlap } from '../model/footprint.js';
import type { Reservation } from './adg/schedule.js';
import type { FleetSchedule } from './adg/fleet-schedule.js';
import type { Obstruction } from './routing/network.js';
import type { Agent } from './agent.js';

/** What is closed, and which robots are down: all that others must keep out of. */
export class Obstructions {
  private readonly closures = new Map<string, Obstruction>();
  private readonly wrecks = new Map<Agent, Obstruction>();
  private isSettled = true;

  constructor(
    private readonly agents: readonly Agent[],
    private readonly fleet: FleetSchedule,
  ) {}

  private get all(): Obstruction[] {
    return [...this.closures.values(), ...this.wrecks.values()];
  }

  /** Without an area, `id` names a lane. */
  close(id: string, area: Obstacle | undefined): void {
    const obstruction = area
      ? { name: `the closed area ${id}`, footprints: [footprintOfRegion(regionOf(area))] }
      : { name: `the closed lane ${id}`, footprints: [], lane: id };
    this.closures.set(id, obstruction);
    this.apply(obstruction);
  }

  open(id: string): void {
    if (this.closures.delete(id)) this.apply();
  }

  /** A robot that is down obstructs all the floor that it holds. */
  update(agent: Agent): void {
    const { robot, schedule, condition } = agent;
    if (condition !== 'down') {
      if (this.wrecks.delete(agent)) this.apply();
      return;
    }
    this.fleet.halt(
      schedule.beyond(schedule.granted).filter(({ leg }) => leg.motions.length > 0 || leg.stop),
    );
    const footprints = schedule.reservations.map(({ leg }) => leg.footprint);
    const obstruction = { name: `robot ${robot.id}, which is down`, footprints };
    this.wrecks.set(agent, obstruction);
    this.apply(obstruction, agent);
  }

  /** Brings the networks up to date. It must come before anything looks for a path. */
  settle(): void {
    if (this.isSettled) return;
    this.isSettled = true;
    const { agents, all } = this;
    for (const network of new Set(agents.map(({ terrain }) => terrain.network))) network.obstruct(all);
    for (const agent of agents) agent.forgetPaths();
  }

  private apply(added?: Obstruction, source?: Agent): void {
    const { agents, fleet } = this;
    this.isSettled = false;
    if (!added) return;
    const others = agents.filter((agent) => agent !== source);
    const isBarred = (reservation: Reservation): boolean =>
      !reservation.isGranted && touches(added, reservation);
    fleet.halt(others.flatMap(({ schedule }) => schedule.reservations.find(isBarred) ?? []));
  }
}

/** A robot that is inside already is cut short too, so that it leaves by the shortest way and not by its old route. */
function touches({ footprints, lane }: Obstruction, { leg }: Reservation): boolean {
  return lane === undefined ? footprints.some((area) => overlap(area, leg.footprint)) : leg.lane?.id === lane;
}
