import type { Search } from '@fleetweave/core';
import type { FleetSchedule } from './adg/fleet-schedule.js';
import type { Navigator } from './routing/navigator.js';
import type { Agent } from './agent.js';

/** The seconds that a change of order must gain, and of route; and how often a waiting robot is looked at. */
const REVIEW = { order: 0.5, route: 3, everySeconds: 1, longestPause: 8 };
/** So many legs may be looked at again for each second of the shift. Seeking another route counts them many times. */
const REVIEW_WORK = { legsASecond: 1000, rerouting: 8 };

/** A robot that waits for a leader that is late may do better to go first, or another way. */
export class Reviewer {
  private readonly turns: { at: number; pause: number }[];
  private paidUntil = 0;

  constructor(
    private readonly agents: readonly Agent[],
    private readonly order: FleetSchedule,
    private readonly navigator: Navigator,
  ) {
    this.turns = agents.map(() => ({ at: 0, pause: REVIEW.everySeconds }));
  }

  /** The robots that wait and whose turn it is, for as long as the allowance of work lasts. */
  *due(): Generator<Agent> {
    const { order, turns } = this;
    const waiting = this.agents
      .filter(({ leader, schedule }) => leader && turns[schedule.robot].at <= order.now())
      .sort((a, b) => turns[a.schedule.robot].at - turns[b.schedule.robot].at);
    for (const agent of waiting) {
      if (this.paidUntil > order.now()) return;
      if (agent.isReady && !agent.isHeld && this.waitOf(agent) >= 2 * REVIEW.order) yield agent;
    }
  }

  /** Whether the robot has gained. */
  *review(agent: Agent): Search<boolean> {
    const hasGained = yield* this.improve(agent);
    const turn = this.turns[agent.schedule.robot];
    turn.pause = hasGained ? REVIEW.everySeconds : Math.min(REVIEW.longestPause, 2 * turn.pause);
    turn.at = this.order.now() + turn.pause;
    return hasGained;
  }

  private *improve(agent: Agent): Search<boolean> {
    const { order } = this;
    const { schedule, nextStop } = agent;
    const work = schedule.reservations.length / REVIEW_WORK.legsASecond;
    this.paidUntil = Math.max(this.paidUntil, order.now() - 1) + work;
    if (order.switchOrder(schedule, REVIEW.order)) return true;
    const stop = schedule.beyond(schedule.granted).find(({ leg }) => leg.stop && leg.stop === nextStop);
    if (this.waitOf(agent) < REVIEW.route || !nextStop || !stop) return false;
    this.paidUntil += REVIEW_WORK.rerouting * work;
    return yield* this.navigator.reroute(schedule, nextStop, stop.enter - REVIEW.route);
  }

  /** How long it is expected to stand at the end of its grant. */
  private waitOf({ schedule: { grantEnd, last } }: Agent): number {
    if (grantEnd === last) return 0;
    const ready = this.order.readyAfter(grantEnd);
    return grantEnd.leave - ready;
  }
}
