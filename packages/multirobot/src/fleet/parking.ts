import type { Goal, Scenario, Search, Station } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import type { Stop } from './adg/leg.js';
import { CHARGE, isCharging, type Energy } from './energy.js';
import type { Agent } from './agent.js';
import type { FleetSchedule } from './adg/fleet-schedule.js';

/** For this long a robot does not try again for a resting place to which it found no way. */
const SHUNNED_SECONDS = 30;
/** A robot whose schedule strays no further than this from its resting place, in metres and radians, stays there. */
const AT_PLACE = 0.01;
/** The seconds that others wait for a robot on a charger before they have it moved, unless it is low. */
const PATIENCE = 180;
const OFFERS_IN_A_STEP = 2000;

/** Sends idle robots to chargers and parking places, one robot to each. */
export class Parking {
  private readonly parking: readonly Station[];
  /** The robots that are yet to join. Nobody parks where they are to appear. */
  private readonly awaited: Set<Agent>;
  private readonly shunned: Map<Goal, number>[];

  constructor(
    private readonly agents: readonly Agent[],
    { stations = [], events = [] }: Scenario,
    private readonly fleet: FleetSchedule,
    private readonly energy: Energy,
  ) {
    this.awaited = new Set(
      agents.filter(({ robot }) => events.some(({ type, id }) => type === 'join' && id === robot.id)),
    );
    this.parking = stations.filter(({ role }) => role === 'parking');
    this.shunned = agents.map(() => new Map<Goal, number>());
  }

  /** A robot that is put on a parking place, with nothing to do, is parked already. */
  notePlaced(agent: Agent): void {
    this.awaited.delete(agent);
    const { theta } = agent.schedule.last.leg.end;
    const isThere = (place: Station): boolean =>
      staysAt(agent, place) && Math.abs(wrapAngle((place.theta ?? theta) - theta)) < AT_PLACE;
    if (agent.job ?? agent.nextStop) return;
    const place = this.parking.find(isThere);
    agent.idle();
    if (!place) return;
    agent.rest({ action: 'park', place, dwell: 0 });
    agent.arrive();
  }

  /** The robot found no path to its resting place, and will try another. */
  giveUp(agent: Agent, now: number): void {
    if (agent.nextStop) this.shunned[agent.schedule.robot].set(agent.nextStop.place, now + SHUNNED_SECONDS);
    this.redirect(agent, undefined);
  }

  /** Whether a robot is to be left where it is, for the sake of its charge, by one that has waited so long to get to a stop. */
  isSpared(agent: Agent, stop: Stop, waited: number): boolean {
    const { energy } = this;
    // Robots that pushed each other off parking places would never come to rest.
    if (stop.action === 'park' && agent.restingAt) return true;
    if ((agent.stopReservation ? agent.nextStop : agent.restingAt)?.action === 'charge')
      return energy.isLow(agent) || (agent.battery < CHARGE.enough && waited < PATIENCE);
    // Every move would bring it nearer to running flat, but the queue for the chargers must get on.
    if (stop.action === 'charge' || !agent.isIdle || !energy.isLow(agent)) return false;
    return energy.chargers.some((charger) => this.secondsTo(agent, charger) < Infinity);
  }

  *assign(now: number): Search<void> {
    if (this.energy.chargers.length + this.parking.length === 0) return;
    const holders = new Map<Goal | undefined, Agent>();
    for (const agent of this.agents) {
      const shunned = this.shunned[agent.schedule.robot];
      for (const [place, until] of shunned) if (until <= now) shunned.delete(place);
      if (!agent.isIdle) continue;
      if (agent.restingAt && !staysAt(agent, agent.restingAt.place)) agent.idle(agent.job);
      holders.set((agent.nextStop ?? agent.restingAt)?.place, agent);
    }
    yield* this.assignChargers(holders);
    const isVacant = (place: Station): boolean =>
      !holders.has(place) && ![...this.awaited].some((agent) => appearsOn(agent, place));
    yield* this.assignParking(this.parking.filter(isVacant));
  }

  /** The lowest goes first. One that is low takes the charger of one that has enough, and any that of one that is full. */
  private *assignChargers(holders: Map<Goal | undefined, Agent>): Search<void> {
    const { energy } = this;
    const wantsCharge = (agent: Agent): boolean =>
      agent.isIdle && !agent.nextStop && agent.restingAt?.action !== 'charge' && energy.wantsCharge(agent);
    for (const agent of this.agents.filter(wantsCharge).sort((a, b) => a.battery - b.battery)) {
      const isOpen = (charger: Station): boolean => {
        const holder = holders.get(charger);
        if (!holder?.isIdle) return true;
        if (energy.isLow(agent) && holder.battery >= CHARGE.enough) return !holder.stopReservation;
        return !holder.nextStop && !isCharging(holder);
      };
      const open = energy.chargers.filter(isOpen);
      const seconds = new Map<Station, number>();
      for (const charger of open) {
        if (wantsCharge(agent)) seconds.set(charger, this.secondsTo(agent, charger));
        yield { stage: 'charging' };
      }
      const [charger, least] = [...seconds].sort(([, a], [, b]) => a - b).at(0) ?? [];
      if (!charger || least === Infinity || !wantsCharge(agent)) continue;
      const holder = holders.get(charger);
      if (holder?.isIdle) this.redirect(holder, undefined);
      holders.set(charger, agent);
      this.redirect(agent, { action: 'charge', place: charger, dwell: 0 });
    }
  }

  /** The nearest pair of robot and place goes first. */
  private *assignParking(vacant: readonly Station[]): Search<void> {
    const homeless = this.agents.filter(isHomeless);
    if (homeless.length === 0) return;
    const offers = new FlatQueue<{ agent: Agent; place: Station }>();
    for (const place of vacant) {
      for (const agent of homeless.filter(isHomeless)) {
        const seconds = this.secondsTo(agent, place);
        if (seconds < Infinity) offers.push({ agent, place }, seconds);
      }
      yield { stage: 'parking' };
    }
    const left = new Set(vacant);
    for (let offer = offers.pop(); offer && left.size > 0; offer = offers.pop()) {
      const { agent, place } = offer;
      if (isHomeless(agent) && left.delete(place)) this.redirect(agent, { action: 'park', place, dwell: 0 });
      if (offers.length % OFFERS_IN_A_STEP === 1) yield { stage: 'parking' };
    }
  }

  private redirect(agent: Agent, stop: Stop | undefined): void {
    this.fleet.cancelStops(agent.schedule);
    if (stop) agent.rest(stop);
    else agent.idle(agent.job);
  }

  private secondsTo(agent: Agent, place: Station): number {
    return this.shunned[agent.schedule.robot].has(place) ? Infinity : agent.secondsTo(place);
  }
}

function isHomeless({ isIdle, nextStop, restingAt }: Agent): boolean {
  return isIdle && !nextStop && !restingAt;
}

function appearsOn({ robot: { start }, terrain }: Agent, { x, y }: Goal): boolean {
  return norm(start.x - x, start.y - y) < 2 * terrain.network.body.outerRadius;
}

function staysAt({ schedule }: Agent, { x, y }: Goal): boolean {
  return schedule.reservations.every(({ leg: { end } }) => norm(end.x - x, end.y - y) < AT_PLACE);
}
