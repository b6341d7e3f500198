import type { Search } from '@fleetweave/core';
import type { Booking, Course } from '../execution/course.js';
import { overlap, type Footprint } from '../execution/footprint.js';
import type { Stop } from '../execution/leg.js';
import type { LiveOrder } from '../execution/live-order.js';
import { asLongAs } from './as-long-as.js';
import { bookWay, standAfter } from './book-way.js';
import { clearestWay, type ClearestWay } from './clearest-way.js';
import { entriesFrom } from './entries.js';
import type { Terrain } from './terrain.js';
import { WaySearch } from './way-search.js';

interface Wish {
  readonly stop?: Stop;
  /** Floor on which the robot must not end. */
  readonly avoid?: readonly Footprint[];
  /** Only a way that makes the stop before this is of use. */
  readonly before?: number;
}

/**
 * Books ways for single robots, round all that is booked already. The fleet drives on between its steps. It drops
 * a way whose beginning has been granted or cut meanwhile; to drop all when the site changes is for the caller.
 */
export class Navigator {
  /** `terrains` has one entry for each robot. */
  constructor(
    private readonly order: LiveOrder,
    readonly terrains: readonly Terrain[],
  ) {}

  /** Sends a robot to a stop, if need be after the rest of its course, and disturbs nobody. */
  *send(course: Course, stop: Stop): Search<boolean> {
    return (yield* this.turnOff(course, { stop })) || (yield* this.steer(course.last, { stop }));
  }

  /** Sends a robot to a stop after moving aside those that rest in its way. If that fails, it gives the way. */
  *sendThrough(
    course: Course,
    stop: Stop,
    isMovable: (other: Course) => boolean,
  ): Search<ClearestWay | boolean> {
    const way = yield* this.clearestWay(course, stop, isMovable);
    if (!way) return false;
    if (way.blockers.length === 0) return yield* this.bookBehindAll(way);
    if (!way.blockers.every(isMovable)) return way;
    const anchors = yield* this.moveAside(way, isMovable);
    if ((yield* this.turnOff(course, { stop })) || (yield* this.sendAfterCourse(course, stop))) return true;
    // Each may have taken the room that another left, so either all are called back or none.
    if (anchors.every(isOpenEnded)) for (const anchor of anchors) this.order.amend(anchor, [], [], 1);
    return way;
  }

  /** It fails only if the robots at rest leave no way. */
  *sendAfterCourse(course: Course, stop: Stop): Search<boolean> {
    const way = yield* this.clearestWay(course, stop, () => false);
    if (way?.blockers.length !== 0) return false;
    return (yield* this.steer(course.last, { stop })) || (yield* this.bookBehindAll(way));
  }

  /** Sends a robot to where it is least in the way, which may be where it is. */
  *stepAside(course: Course): Search<boolean> {
    return (yield* this.turnOff(course, {})) || (yield* this.stepAsideAfterCourse(course));
  }

  stepAsideAfterCourse(course: Course): Search<boolean> {
    return this.steer(course.last, {});
  }

  /** Takes another way to the stop, if that is reached before a time. */
  reroute(course: Course, stop: Stop, before: number): Search<boolean> {
    return this.steer(course.grantEnd, { stop, before });
  }

  /** Gives the old ends of the courses that it has lengthened. */
  private *moveAside(
    { blockers, footprints }: ClearestWay,
    isMovable: (other: Course) => boolean,
  ): Search<Booking[]> {
    const anchors: Booking[] = [];
    const left = new Set(blockers);
    // One that has moved may have made room for another.
    for (let before = Infinity; left.size < before;) {
      before = left.size;
      for (const blocker of left) {
        const { last } = blocker;
        if (!isMovable(blocker) || !(yield* this.steer(last, { avoid: footprints }))) continue;
        anchors.push(last);
        left.delete(blocker);
      }
    }
    return anchors;
  }

  private *turnOff(course: Course, wish: Wish): Search<boolean> {
    return course.grantEnd !== course.last && (yield* this.steer(course.grantEnd, wish));
  }

  private steer(anchor: Booking, wish: Wish): Search<boolean> {
    return whileOpenEnded(anchor, this.searchAndBook(anchor, wish));
  }

  private *searchAndBook(anchor: Booking, wish: Wish): Search<boolean> {
    const { order } = this;
    const { stop, avoid = [], before = Infinity } = wish;
    const { network, restCosts } = this.terrains[anchor.course.robot];
    const mayRestAt = (node: number): boolean => {
      const footprint = network.footprintAt(node);
      return !network.isObstructed(footprint) && !avoid.some((other) => overlap(footprint, other));
    };
    const ready = order.readyAfter(anchor);
    yield { stage: 'forecasting' };
    const way = yield* new WaySearch(order.ledger, network, restCosts, {
      course: anchor.course,
      ready,
      entries: entriesFrom(network, anchor.leg),
      standing: standAfter(network, anchor).footprint,
      stop,
      before,
      mayRestAt: stop?.action === 'park' || stop?.action === 'charge' ? undefined : mayRestAt,
      headway: order.headway,
    }).find();
    return way !== undefined && (yield* bookWay(order, network, { way, anchor, ready, before }));
  }

  private clearestWay(
    { last, robot }: Course,
    stop: Stop,
    isMovable: (other: Course) => boolean,
  ): Search<ClearestWay | undefined> {
    return clearestWay(this.order.ledger, this.terrains[robot].network, last, stop, isMovable);
  }

  private bookBehindAll(way: ClearestWay): Search<boolean> {
    const { anchor } = way;
    const { network } = this.terrains[anchor.course.robot];
    return whileOpenEnded(anchor, bookWay(this.order, network, { way, anchor, ready: 0, before: Infinity }));
  }
}

/** Whether what follows a booking may still be changed. */
function isOpenEnded({ isGone, number, course }: Booking): boolean {
  return !isGone && number >= course.granted;
}

function* whileOpenEnded(anchor: Booking, booking: Search<boolean>): Search<boolean> {
  return (yield* asLongAs(() => isOpenEnded(anchor), booking)) ?? false;
}
