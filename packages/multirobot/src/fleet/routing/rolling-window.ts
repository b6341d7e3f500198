import type { FleetSchedule } from '../adg/fleet-schedule.js';
import type { Reservation, Schedule } from '../adg/schedule.js';
import type { TailToll } from './graph-intervals.js';
import type { Navigator } from './navigator.js';
import { targetOf, type RoutedAgent } from './routed-agent.js';

/** The horizon moves on in steps of so many headways, and of so many seconds at least. It is one to two steps ahead. */
const STEP = { headways: 3.5, least: 2.5 };
/** A robot that is held up is tried again after so many seconds, and later by a share of the time that it has stood. */
const RETRY = { seconds: 1.4, share: 0.1, longest: 5 };
/** The seconds that it costs to count on another robot's moving, by what that one is doing. */
export const TOLL = { underWay: 0.05, betweenStops: 0.5, atRest: 2, heldUp: 4 };
/** A robot whose schedule runs so many seconds past the horizon is not moved yet. Pushes would pile up without end. */
const OVERRUN = 3;

/** How a robot stands in the window. */
export interface Standing {
  /** The last round in which it had its turn, and when it is due another. */
  round: number;
  retryAt: number;
  /** The tail that keeps it from going on, and since when it has been held up. */
  blocker: Reservation | undefined;
  heldSince: number;
  /** Its schedule ends in a queue for its stop, or at rest. */
  isSettled: boolean;
}

/** The rolling window: how far ahead schedules should reach, whose do not, and who holds those robots up. */
export class RollingWindow<Agent extends RoutedAgent> {
  horizon = 0;
  /** The robots that wait for the one being routed, the first to ask first. */
  chain: Agent[] = [];
  private round = 0;
  private readonly step: number;
  private readonly standings: Standing[];

  /** `mayMove` says whether one robot may have another moved. */
  constructor(
    private readonly fleet: FleetSchedule,
    readonly agents: readonly Agent[],
    private readonly navigator: Navigator,
    readonly mayMove: (agent: Agent, other: Agent) => boolean,
  ) {
    this.step = Math.max(STEP.least, STEP.headways * fleet.headway);
    this.standings = agents.map(() => unhindered());
  }

  /** Each robot has at most one turn in a round. */
  beginRound(): void {
    this.round++;
    this.horizon = this.step * (Math.floor(this.fleet.now() / this.step) + 2);
    for (const agent of this.agents) {
      const { blocker, isSettled } = this.standingOf(agent);
      if ((blocker ?? isSettled) && !(agent.isReady && this.isShort(agent))) this.reset(agent);
    }
  }

  /** What held the robot up no longer counts. */
  reset({ schedule }: Agent): void {
    this.standings[schedule.robot] = unhindered();
  }

  standingOf({ schedule }: Agent): Standing {
    return this.standings[schedule.robot];
  }

  agentOf({ robot }: Schedule): Agent {
    return this.agents[robot];
  }

  /** Whether a robot has somewhere to go, and its schedule ends before the horizon. */
  isShort(agent: Agent): boolean {
    const { last } = agent.schedule;
    return this.fleet.readyAfter(last) < this.horizon && targetOf(agent, last) !== undefined;
  }

  isDue(agent: Agent): boolean {
    const { round, retryAt, blocker } = this.standingOf(agent);
    const isFreed = blocker !== undefined && blocker.schedule.reservations.at(-1) !== blocker;
    return (
      agent.isReady && round < this.round && (isFreed || retryAt <= this.fleet.now()) && this.isShort(agent)
    );
  }

  takeTurn(agent: Agent): void {
    this.standingOf(agent).round = this.round;
  }

  /** Notes how a robot's turn has ended. */
  endTurn(agent: Agent, blocker: Schedule | undefined, isSettled: boolean): void {
    const standing = this.standingOf(agent);
    const now = this.fleet.now();
    standing.blocker = blocker?.last;
    standing.isSettled = isSettled;
    standing.heldSince = blocker ? Math.min(standing.heldSince, now) : Infinity;
    const pause = Math.min(
      RETRY.longest,
      RETRY.seconds + RETRY.share * Math.max(0, now - standing.heldSince),
    );
    standing.retryAt = this.isShort(agent) ? now + pause : 0;
  }

  /** Whether a robot will stay at its tail unless it is moved. */
  isAtRest(agent: Agent): boolean {
    const { last } = agent.schedule;
    const target = targetOf(agent, last);
    const left = this.navigator.costLeft(agent, last);
    return !target || left === Infinity || (left === 0 && !target.stop);
  }

  /** If the robots that hold one up lead back to it, the one that waits for it. */
  waiterInCycle(agent: Agent): Agent | undefined {
    let waiter = agent;
    for (let steps = 0; steps < this.agents.length; steps++) {
      const { blocker } = this.standingOf(waiter);
      if (!blocker) return undefined;
      if (blocker.schedule === agent.schedule) return waiter;
      waiter = this.agentOf(blocker.schedule);
      if (!this.mayMove(agent, waiter)) return undefined;
    }
    return undefined;
  }

  /** What it costs a robot to count on each of the others moving on from its tail. */
  tollsFor(agent: Agent): TailToll {
    const known = new Map<Schedule, number>();
    return (schedule) => {
      let toll = known.get(schedule);
      if (toll === undefined) known.set(schedule, (toll = this.tollOf(agent, this.agentOf(schedule))));
      return toll;
    };
  }

  private tollOf(agent: Agent, other: Agent): number {
    const { last } = other.schedule;
    if (!this.mayMove(agent, other) || last.heldFrom > this.horizon + OVERRUN) return Infinity;
    if (!other.nextStop) return TOLL.atRest;
    if (!targetOf(other, last)) return TOLL.betweenStops;
    const { blocker, isSettled } = this.standingOf(other);
    return (blocker && !this.chain.includes(other)) || isSettled ? TOLL.heldUp : TOLL.underWay;
  }
}

function unhindered(): Standing {
  return { round: -1, retryAt: 0, blocker: undefined, heldSince: Infinity, isSettled: false };
}
