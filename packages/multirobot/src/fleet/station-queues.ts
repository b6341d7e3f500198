import type { Goal } from '@fleetweave/core';
import { haltLoss } from '../model/turning.js';
import type { FleetSchedule } from './adg/fleet-schedule.js';
import type { Stop } from './adg/leg.js';
import type { Agent } from './agent.js';

/** A robot may be sent to queue for so many others, or for so many seconds if that is more. */
const QUEUE = { robots: 2, seconds: 45 };

interface Call {
  readonly arrival: number;
  readonly service: number;
}

/** When robots are expected at each station, so that no more are sent there than it can serve. */
export class StationQueues {
  private readonly calls = new Map<Goal, Call[]>();

  constructor(
    private readonly fleet: FleetSchedule,
    agents: readonly Agent[],
  ) {
    fleet.refresh();
    for (const agent of agents) {
      const { job, stopReservation } = agent;
      if (!job || !agent.isReady || !agent.isWorking) continue;
      const arrival =
        stopReservation?.enter ?? fleet.readyAfter(agent.schedule.last) + agent.secondsTo(job.stops[0].place);
      if (arrival < Infinity) this.add(agent, job.stops, arrival);
    }
  }

  /** The seconds that a robot would queue for some stops, if it came to the first at a time; `Infinity` if too long. */
  queueingFor(agent: Agent, stops: readonly Stop[], arrival: number): number {
    let total = 0;
    for (const { wait, service } of this.visits(agent, stops, arrival)) {
      if (wait > Math.max(QUEUE.seconds, QUEUE.robots * service)) return Infinity;
      total += wait;
    }
    return total;
  }

  add(agent: Agent, stops: readonly Stop[], arrival: number): void {
    for (const visit of this.visits(agent, stops, arrival)) {
      const calls = this.calls.get(visit.place) ?? [];
      calls.splice(calls.findLastIndex((call) => call.arrival <= visit.arrival) + 1, 0, visit);
      this.calls.set(visit.place, calls);
    }
  }

  private visits(
    agent: Agent,
    stops: readonly Stop[],
    first: number,
  ): (Call & { place: Goal; wait: number })[] {
    const { robot, terrain } = agent;
    // The next robot can come in once this one has got up speed and driven clear.
    const handover =
      this.fleet.headway + haltLoss(robot) + (4 * terrain.network.body.outerRadius) / robot.maxSpeed;
    let arrival = first;
    return stops.map(({ place, dwell }, at) => {
      if (at > 0) arrival += agent.secondsBetween(stops[at - 1].place, place) + haltLoss(robot);
      const visit = { place, arrival, service: dwell + handover, wait: this.waitAt(place, arrival) };
      arrival += visit.wait + dwell;
      return visit;
    });
  }

  /** Until the end of the spell in which a station is busy. A robot that went sooner would make others wait instead. */
  private waitAt(place: Goal, arrival: number): number {
    let freeFrom = -Infinity;
    for (const call of this.calls.get(place) ?? []) {
      if (call.arrival >= Math.max(freeFrom, arrival) + call.service / 2) break;
      freeFrom = Math.max(freeFrom, call.arrival) + call.service;
    }
    return Math.max(0, freeFrom - arrival);
  }
}
