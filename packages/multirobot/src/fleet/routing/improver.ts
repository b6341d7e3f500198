import type { FleetSchedule } from '../adg/fleet-schedule.js';
import type { Navigator } from './navigator.js';
import { targetOf, turningPointOf, type RoutedAgent } from './routed-agent.js';
import { HEURISTIC_WEIGHT } from './window-search.js';
import type { Reservation } from '../adg/schedule.js';

/** The seconds that a change of order must gain, and a change of path. */
const WORTHWHILE = { order: 0.5, path: 1 };
/** The seconds before a robot is looked at again. The pause doubles while nothing is gained. */
const PAUSE = { shortest: 1, longest: 8 };
/** A path's value also holds its tolls, which may come to so many seconds. */
const TOLLS = 1;
/** So many robots may be looked at for each second of the shift. */
const LOOKS_A_SECOND = 30;

/** Improves the window: a robot that is expected to wait may do better to go first, or another way. */
export class Improver<Agent extends RoutedAgent> {
  private readonly turns: { at: number; pause: number }[];
  private paidUntil = 0;

  constructor(
    private readonly fleet: FleetSchedule,
    private readonly agents: readonly Agent[],
    private readonly navigator: Navigator,
  ) {
    this.turns = agents.map(() => ({ at: 0, pause: PAUSE.shortest }));
  }

  /** The robots whose turn it is, the longest wait first, for as long as the allowance of work lasts. */
  *due(): Generator<Agent> {
    const { fleet, turns } = this;
    const now = fleet.refresh();
    if (this.paidUntil > now) return;
    const waiting = this.agents
      .filter(({ isReady, schedule }) => isReady && turns[schedule.robot].at <= now)
      .map((agent) => ({ agent, wait: waitOf(agent) }))
      .filter(({ wait }) => wait >= 2 * WORTHWHILE.order)
      .sort((a, b) => b.wait - a.wait);
    for (const { agent } of waiting) {
      if (this.paidUntil > fleet.now()) return;
      this.paidUntil = Math.max(this.paidUntil, fleet.now() - 1) + 1 / LOOKS_A_SECOND;
      if (agent.isReady) yield agent;
    }
  }

  /** Whether the robot has gained. Nobody else is expected to lose by it. */
  improve(agent: Agent, horizon: number): boolean {
    const hasGained =
      this.fleet.switchOrder(agent.schedule, WORTHWHILE.order) || this.reroute(agent, horizon);
    const turn = this.turns[agent.schedule.robot];
    turn.pause = hasGained ? PAUSE.shortest : Math.min(PAUSE.longest, 2 * turn.pause);
    turn.at = this.fleet.now() + turn.pause;
    return hasGained;
  }

  private reroute(agent: Agent, horizon: number): boolean {
    const { fleet, navigator } = this;
    const { last } = agent.schedule;
    const anchor = turningPointOf(agent);
    const target = anchor === last ? undefined : targetOf(agent, anchor);
    if (!target) return false;
    const reserved = target.stop && agent.stopReservation;
    const valueOf = (time: number, left: number): number =>
      (left > 0 ? Math.max(time, horizon) : time) + HEURISTIC_WEIGHT * left;
    const before = reserved
      ? reserved.enter
      : valueOf(fleet.readyAfter(last), navigator.costLeft(agent, last));
    // A robot that queues for its station gains nothing by another path there.
    if (reserved && isQueueing(fleet, reserved)) return false;
    const option = navigator.find(agent, { anchor, horizon, bound: before + TOLLS });
    if (!option || option.isSettled) return false;
    const { visits } = option.path;
    const end = visits.find(({ stop }) => stop) ?? visits[visits.length - 1];
    if (reserved && !end.stop) return false;
    const after = valueOf(end.arrive, navigator.guideTo(agent, target.place).left.from(end.node));
    return after < before - WORTHWHILE.path && navigator.reserve(agent, option);
  }
}

/** How long a robot is expected to stand for others, beyond its grant. */
function waitOf({ schedule }: RoutedAgent): number {
  const { reservations } = schedule;
  let wait = 0;
  for (let at = schedule.indexOf(schedule.granted); at < reservations.length - 1; at++) {
    const { enter, leave, leg, number } = reservations[at];
    wait += leave - Math.max(enter + leg.duration, number <= schedule.finished ? schedule.finishedAt : 0);
  }
  return wait;
}

/** Whether another robot makes a stop in the same place, and has hardly left when this one is due. */
function isQueueing({ graph, headway }: FleetSchedule, { footprint, schedule, enter }: Reservation): boolean {
  return graph
    .across(footprint, schedule, enter - 4 * headway)
    .some((other) => other.leg.stop && other.enter < enter);
}
