import type { Search } from '@fleetweave/core';
import type { LiveOrder } from '../execution/live-order.js';
import type { Navigator } from '../navigation/navigator.js';
import type { Member } from './member.js';

/** The seconds that a change of order must gain, and of route; and how often a waiting robot is looked at. */
const REVIEW = { order: 0.5, route: 3, everySeconds: 1, longestPause: 8 };
/** So many legs may be looked at again for each second of the shift. Seeking another route counts them many times. */
const REVIEW_WORK = { legsASecond: 1000, rerouting: 8 };

/** A robot that waits for a leader that is late may do better to go first, or another way. */
export class Reviewer {
  private readonly turns: { at: number; pause: number }[];
  private paidUntil = 0;

  constructor(
    private readonly members: readonly Member[],
    private readonly order: LiveOrder,
    private readonly navigator: Navigator,
  ) {
    this.turns = members.map(() => ({ at: 0, pause: REVIEW.everySeconds }));
  }

  /** The robots that wait and whose turn it is, for as long as the allowance of work lasts. */
  *due(): Generator<Member> {
    const { order, turns } = this;
    const waiting = this.members
      .filter(({ leader, course }) => leader && turns[course.robot].at <= order.now())
      .sort((a, b) => turns[a.course.robot].at - turns[b.course.robot].at);
    for (const member of waiting) {
      if (this.paidUntil > order.now()) return;
      if (member.isReady && !member.isHeld && this.waitOf(member) >= 2 * REVIEW.order) yield member;
    }
  }

  /** Whether the robot has gained. */
  *review(member: Member): Search<boolean> {
    const hasGained = yield* this.improve(member);
    const turn = this.turns[member.course.robot];
    turn.pause = hasGained ? REVIEW.everySeconds : Math.min(REVIEW.longestPause, 2 * turn.pause);
    turn.at = this.order.now() + turn.pause;
    return hasGained;
  }

  private *improve(member: Member): Search<boolean> {
    const { order } = this;
    const { course, errand } = member;
    const work = course.bookings.length / REVIEW_WORK.legsASecond;
    this.paidUntil = Math.max(this.paidUntil, order.now() - 1) + work;
    if (order.switchOrder(course, REVIEW.order)) return true;
    const stop = course.beyond(course.granted).find(({ leg }) => leg.stop && leg.stop === errand);
    if (this.waitOf(member) < REVIEW.route || !errand || !stop) return false;
    this.paidUntil += REVIEW_WORK.rerouting * work;
    return yield* this.navigator.reroute(course, errand, stop.enter - REVIEW.route);
  }

  /** How long it is expected to stand at the end of its grant. */
  private waitOf({ course: { grantEnd, last } }: Member): number {
    if (grantEnd === last) return 0;
    const ready = this.order.readyAfter(grantEnd);
    return grantEnd.leave - ready;
  }
}
