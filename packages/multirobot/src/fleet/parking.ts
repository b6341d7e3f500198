import type { Goal, Scenario, Search, Station } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import type { Stop } from './adg/leg.js';
import { CHARGE, Energy, isCharging } from './energy.js';
import type { Agent } from './agent.js';

/** For this long a robot does not try again for a parkedAt to which it found no way. */
const SHUNNED_SECONDS = 30;
/** A robot whose schedule strays no further than this from its parkedAt, in metres and radians, stays there. */
const AT_BERTH = 0.01;
/** The seconds that others wait for a robot on a charger before they have it moved, unless it is low. */
const PATIENCE = 180;
const OFFERS_IN_A_STEP = 2000;

/** Sends idle robots to chargers and parking places, one robot to each. */
export class Parking {
  private readonly energy: Energy;
  private readonly parking: readonly Station[];
  /** The robots that are yet to join. Nobody parks where they are to appear. */
  private readonly awaited: Set<Agent>;
  private readonly shunned: Map<Goal, number>[];

  constructor(
    private readonly agents: readonly Agent[],
    { stations = [], events = [] }: Scenario,
  ) {
    this.awaited = new Set(
      agents.filter(({ robot }) => events.some(({ type, id }) => type === 'join' && id === robot.id)),
    );
    this.energy = new Energy(agents, stations);
    this.parking = stations.filter(({ role }) => role === 'parking');
    this.shunned = agents.map(() => new Map<Goal, number>());
  }

  /** A robot that is put on a parking place, with nothing to do, is parked already. */
  notePlaced(agent: Agent): void {
    this.awaited.delete(agent);
    const { theta } = agent.schedule.last.leg.end;
    const isThere = (place: Station): boolean =>
      staysAt(agent, place) && Math.abs(wrapAngle((place.theta ?? theta) - theta)) < AT_BERTH;
    const place = (agent.job ?? agent.nextStop) ? undefined : this.parking.find(isThere);
    agent.parkedAt = place && { action: 'park', place, dwell: 0 };
  }

  /** The robot found no way to its parkedAt, and will try another. */
  giveUp(agent: Agent, now: number): void {
    if (agent.nextStop) this.shunned[agent.schedule.robot].set(agent.nextStop.place, now + SHUNNED_SECONDS);
    agent.setNextStop(undefined);
  }

  /** Whether a robot is to be left where it is, for the sake of its charge, by one that has waited so long to get to a stop. */
  isSpared(agent: Agent, stop: Stop, waited: number): boolean {
    const { energy } = this;
    if ((agent.isRouted ? agent.nextStop : agent.parkedAt)?.action === 'charge')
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
      for (const [parkedAt, until] of shunned) if (until <= now) shunned.delete(parkedAt);
      if (!agent.isIdle) continue;
      if (agent.parkedAt && !staysAt(agent, agent.parkedAt.place)) agent.parkedAt = undefined;
      holders.set((agent.nextStop ?? agent.parkedAt)?.place, agent);
    }
    yield* this.assignChargers(holders);
    const isVacant = (place: Station): boolean =>
      !holders.has(place) && ![...this.awaited].some((agent) => appearsOn(agent, place));
    yield* this.assignParking(this.parking.filter(isVacant));
  }

  /** The lowest goes first. One that is low takes the charger of one that has enough, and any that of one that is full. */
  private *assignChargers(holders: Map<Goal | undefined, Agent>): Search<void> {
    const { energy } = this;
    for (const agent of this.agents.filter(wantsCharge).sort((a, b) => a.battery - b.battery)) {
      const isOpen = (charger: Station): boolean => {
        const holder = holders.get(charger);
        if (!holder?.isIdle) return true;
        if (energy.isLow(agent) && holder.battery >= CHARGE.enough) return !holder.isRouted;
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
      if (holder?.isIdle) holder.setNextStop(undefined);
      holders.set(charger, agent);
      agent.setNextStop({ action: 'charge', place: charger, dwell: 0 });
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
      if (isHomeless(agent) && left.delete(place)) agent.setNextStop({ action: 'park', place, dwell: 0 });
      if (offers.length % OFFERS_IN_A_STEP === 1) yield { stage: 'parking' };
    }
  }

  private secondsTo(agent: Agent, parkedAt: Station): number {
    return this.shunned[agent.schedule.robot].has(parkedAt) ? Infinity : agent.secondsTo(parkedAt);
  }
}

function wantsCharge({ isIdle, robot, battery, nextStop, parkedAt }: Agent): boolean {
  return (
    isIdle &&
    robot.battery !== undefined &&
    battery < CHARGE.worthTopping &&
    !nextStop &&
    parkedAt?.action !== 'charge'
  );
}

function isHomeless({ isIdle, nextStop, parkedAt }: Agent): boolean {
  return isIdle && !nextStop && !parkedAt;
}

function appearsOn({ robot: { start }, terrain }: Agent, { x, y }: Goal): boolean {
  return norm(start.x - x, start.y - y) < 2 * terrain.network.body.outerRadius;
}

function staysAt({ schedule }: Agent, { x, y }: Goal): boolean {
  return schedule.reservations.every(({ leg: { end } }) => norm(end.x - x, end.y - y) < AT_BERTH);
}
