import type { Progress, Random } from '@fleetweave/core';
import type { Booking, Course } from '../execution/course.js';
import type { Stop } from '../execution/leg.js';
import type { LiveOrder } from '../execution/live-order.js';
import { asLongAs } from '../navigation/as-long-as.js';
import { nodeAtEndOf } from '../navigation/entries.js';
import { Navigator } from '../navigation/navigator.js';
import { untangle } from '../navigation/untangle.js';
import type { Berths } from './berths.js';
import type { Consultant } from './consultant.js';
import type { Dispatcher } from './dispatcher.js';
import { nameOf } from './job.js';
import type { Member } from './member.js';
import type { FleetEvent, PlannedBy } from './messages.js';
import { Reviewer } from './reviewer.js';

/** After so many searches in vain a task is reported, and handed back if it can be. The pause between them doubles. */
const RETRIES = {
  beforeGivingUp: 3,
  longestPause: 32,
  lastJointRound: 3,
  behindCharging: 3,
};
/** An idle robot stays where moving would gain less than this, in seconds of nuisance. */
const WORTH_MOVING = 0.5;

/** It yields after each short step of work, and a promise when it cannot go on before that has settled. */
export type Pass<Result = void> = Generator<Progress | Promise<unknown>, Result, void>;

export interface PlannerParts {
  readonly members: readonly Member[];
  readonly order: LiveOrder;
  readonly dispatcher: Dispatcher;
  readonly berths: Berths;
  readonly consultant: Consultant | undefined;
  readonly random: Random;
  /** The seconds of real time after which a joint search, other than a robot's first and short one, is given up. */
  readonly timeLimit: number;
  readonly emit: (event: FleetEvent) => void;
  /** Told of each robot that may now have more to be granted. */
  readonly release: (member: Member) => void;
}

/** Rolling planning. It changes only what lies beyond the grants, so the fleet drives on while it works. */
export class Planner {
  private readonly navigator: Navigator;
  /** The ends of courses from which stepping aside has been tried, and when. */
  private readonly triedAside = new WeakMap<Booking, number>();
  private readonly reviewer: Reviewer;

  constructor(private readonly parts: PlannerParts) {
    const { order, members } = parts;
    this.navigator = new Navigator(
      order,
      members.map(({ terrain }) => terrain),
    );
    this.reviewer = new Reviewer(members, order, this.navigator);
  }

  /** Looks at every robot once. */
  *pass(): Pass {
    const { navigator, reviewer } = this;
    const { members, order, dispatcher, berths, consultant, emit } = this.parts;
    const held = members.filter(({ isHeld }) => isHeld);
    yield* dispatcher.assign();
    yield* berths.assign(order.now());
    const isDue = (member: Member): boolean =>
      member.isReady && member.errand !== undefined && !member.isBooked && member.retryAt <= order.now();
    // Those that stand at a station are in the way of the next to come.
    const due = members.filter(isDue).sort((a, b) => Number(b.isHeld) - Number(a.isHeld));
    const fresh = due.filter(({ job, failures }) => job && failures === 0);
    for (const member of consultant ? yield* consultant.consult(fresh) : []) {
      if (member.isReady) yield* this.attend(member, navigator.stepAsideAfterCourse(member.course));
    }
    for (const member of due) {
      if (isDue(member) && member.errand) yield* this.route(member, member.errand);
      else this.letGo(member);
      yield { stage: 'routing' };
    }
    for (const member of members) {
      if (!this.isInTheWay(member)) continue;
      if ((yield* this.attend(member, navigator.stepAside(member.course))) === undefined) continue;
      member.isAdrift = false;
      this.triedAside.set(member.course.last, order.now());
      yield { stage: 'parking' };
    }
    for (const member of held) if (!isDue(member)) this.letGo(member);
    for (const member of reviewer.due()) {
      if (yield* this.attend(member, reviewer.review(member)))
        emit({ type: 'switch', robot: member.robot.id });
      yield { stage: 'reviewing' };
    }
  }

  /**
   * Works for one robot, whose grant is held meanwhile so that its new way can begin there. Undefined if the robot,
   * its errand or the site changed between two steps, which makes all that was found worthless.
   */
  private *attend<Result>(member: Member, work: Pass<Result>): Pass<Result | undefined> {
    const {
      errand,
      terrain: { network },
    } = member;
    const { obstructions } = network;
    const isAsAsked = (): boolean =>
      member.isReady && member.errand === errand && network.obstructions === obstructions;
    member.isHeld = true;
    const result = yield* asLongAs(isAsAsked, work);
    this.letGo(member);
    return result;
  }

  private letGo(member: Member): void {
    member.isHeld = false;
    this.parts.release(member);
  }

  private *route(member: Member, stop: Stop): Pass {
    const { order, berths, dispatcher, emit } = this.parts;
    const began = performance.now();
    if (member.retryAt === 0) member.askedAt = order.now();
    const by = yield* this.attend(member, this.search(member, stop));
    if (!by) return;
    emit({ type: 'planned', by: by === 'later' ? 'nothing' : by, milliseconds: performance.now() - began });
    if (by === 'later') {
      member.retryAt = order.now() + RETRIES.behindCharging;
    } else if (by !== 'nothing') {
      member.isBooked = true;
      member.isAdrift = false;
      member.failures = 0;
    } else if (
      stop.task === undefined &&
      (stop.action === 'park' || member.failures >= RETRIES.beforeGivingUp)
    ) {
      berths.giveUp(member, order.now());
    } else {
      member.retryAt = order.now() + Math.min(RETRIES.longestPause, 2 ** member.failures++);
      const isCutOff = member.secondsTo(stop.place) === Infinity;
      if (isCutOff) dispatcher.review();
      else if (member.failures > RETRIES.beforeGivingUp) {
        dispatcher.stuck(
          member,
          `Robot ${member.robot.id} finds no way past the other robots to ${nameOf(stop.place)}.`,
        );
      }
    }
  }

  /** From the cheapest method to the dearest. */
  private *search(member: Member, stop: Stop): Pass<PlannedBy | 'later'> {
    const { members, order, berths, random, timeLimit } = this.parts;
    const { navigator } = this;
    const { course, failures } = member;
    if (yield* navigator.send(course, stop)) return 'alone';
    const isMovable = ({ robot }: Course): boolean =>
      stop.action !== 'park' &&
      members[robot].isReady &&
      !berths.isSpared(members[robot], stop, order.now() - member.askedAt);
    const outcome = yield* navigator.sendThrough(course, stop, isMovable);
    if (typeof outcome === 'boolean') return outcome ? 'making way' : 'nothing';
    if (stop.action === 'park') return 'nothing';
    if (!outcome.blockers.every(isMovable)) return 'later';

    const round = Math.min(failures, RETRIES.lastJointRound);
    const tangle = { course, stop, footprints: outcome.footprints, isMovable, round, random };
    const deadline = round === 0 ? Infinity : performance.now() + 1000 * timeLimit;
    const isClear = yield* asLongAs(
      () => performance.now() < deadline,
      untangle(order, navigator.terrains, tangle),
    );
    return isClear && (yield* navigator.sendAfterCourse(course, stop)) ? 'jointly' : 'nothing';
  }

  /** Whether a robot has nowhere to go for now, and is bound for a place where it would be a nuisance. */
  private isInTheWay(member: Member): boolean {
    const { course, terrain, berth, isBooked, errand } = member;
    if (!member.isReady || isBooked || berth || (errand && member.retryAt === 0)) return false;
    if (member.isAdrift) return true;
    const { last } = course;
    if ((this.triedAside.get(last) ?? -Infinity) > this.parts.order.now() - RETRIES.longestPause)
      return false;
    const { network, restCosts } = terrain;
    const node = nodeAtEndOf(network, last.leg);
    if (node === undefined || network.isObstructed(last.leg.footprint)) return true;
    return restCosts.at[node] > restCosts.toBest.from(node) + WORTH_MOVING;
  }
}
