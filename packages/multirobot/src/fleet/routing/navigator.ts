import type { Search } from '@fleetweave/core';
import type { Reservation, Schedule } from '../adg/schedule.js';
import { overlap, type Footprint } from '../../model/footprint.js';
import type { Stop } from '../adg/leg.js';
import type { FleetSchedule } from '../adg/fleet-schedule.js';
import { asLongAs } from './as-long-as.js';
import { reservePath, standAfter } from './reserve-path.js';
import { clearestPath, type ClearestPath } from './clearest-path.js';
import { entriesFrom } from './entries.js';
import type { Terrain } from './terrain.js';
import { PathSearch } from './path-search.js';
import { isNoseToNose } from './nose-to-nose.js';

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
    private readonly order: FleetSchedule,
    readonly terrains: readonly Terrain[],
  ) {}

  /** Sends a robot to a stop, if need be after the rest of its schedule, and disturbs nobody. */
  *send(schedule: Schedule, stop: Stop): Search<boolean> {
    return (yield* this.turnOff(schedule, { stop })) || (yield* this.steer(schedule.last, { stop }));
  }

  /** Sends a robot to a stop after moving aside those that rest in its way. If that fails, it gives the way. */
  *sendThrough(
    schedule: Schedule,
    stop: Stop,
    isMovable: (other: Schedule) => boolean,
  ): Search<ClearestPath | boolean> {
    const way = yield* this.clearestPath(schedule, stop, isMovable);
    if (!way) return false;
    if (way.blockers.length === 0) return yield* this.bookBehindAll(way);
    if (!way.blockers.every(isMovable)) return way;
    const anchors = yield* this.moveAside(way, isMovable);
    if ((yield* this.turnOff(schedule, { stop })) || (yield* this.sendAfterSchedule(schedule, stop)))
      return true;
    // Each may have taken the room that another left, so either all are called back or none.
    if (anchors.every(isOpenEnded)) for (const anchor of anchors) this.order.amend(anchor, [], [], 1);
    return way;
  }

  /** It fails only if the robots at rest leave no way. */
  *sendAfterSchedule(schedule: Schedule, stop: Stop): Search<boolean> {
    const way = yield* this.clearestPath(schedule, stop, () => false);
    if (way?.blockers.length !== 0) return false;
    return (yield* this.steer(schedule.last, { stop })) || (yield* this.bookBehindAll(way));
  }

  /** Sends a robot to where it is least in the way, which may be where it is. */
  *stepAside(schedule: Schedule): Search<boolean> {
    return (yield* this.turnOff(schedule, {})) || (yield* this.stepAsideAfterSchedule(schedule));
  }

  stepAsideAfterSchedule(schedule: Schedule): Search<boolean> {
    return this.steer(schedule.last, {});
  }

  /** Takes another way to the stop, if that is reached before a time. */
  reroute(schedule: Schedule, stop: Stop, before: number): Search<boolean> {
    return this.steer(schedule.grantEnd, { stop, before });
  }

  /** Gives the old ends of the schedules that it has lengthened. */
  private *moveAside(
    { blockers, footprints }: ClearestPath,
    isMovable: (other: Schedule) => boolean,
  ): Search<Reservation[]> {
    const anchors: Reservation[] = [];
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

  private *turnOff(schedule: Schedule, wish: Wish): Search<boolean> {
    return schedule.grantEnd !== schedule.last && (yield* this.steer(schedule.grantEnd, wish));
  }

  private steer(anchor: Reservation, wish: Wish): Search<boolean> {
    return whileOpenEnded(anchor, this.searchAndBook(anchor, wish));
  }

  private *searchAndBook(anchor: Reservation, wish: Wish): Search<boolean> {
    const { order } = this;
    const { stop, avoid = [], before = Infinity } = wish;
    const { network, restCosts } = this.terrains[anchor.schedule.robot];
    const mayRestAt = (node: number): boolean => {
      const footprint = network.footprintAt(node);
      if (network.isObstructed(footprint) || avoid.some((other) => overlap(footprint, other))) return false;
      return !isNoseToNose(order.graph, this.terrains, anchor.schedule, node);
    };
    const ready = order.readyAfter(anchor);
    yield { stage: 'forecasting' };
    const way = yield* new PathSearch(order.graph, network, restCosts, {
      schedule: anchor.schedule,
      ready,
      entries: entriesFrom(network, anchor.leg),
      standing: standAfter(network, anchor).footprint,
      stop,
      before,
      staysAtStop: stop?.action === 'park' || stop?.action === 'charge',
      mayRestAt,
      headway: order.headway,
    }).find();
    return way !== undefined && (yield* reservePath(order, network, { way, anchor, ready, before }));
  }

  private clearestPath(
    { last, robot }: Schedule,
    stop: Stop,
    isMovable: (other: Schedule) => boolean,
  ): Search<ClearestPath | undefined> {
    return clearestPath(this.order.graph, this.terrains[robot].network, last, stop, isMovable);
  }

  private *bookBehindAll(way: ClearestPath): Search<boolean> {
    const { anchor } = way;
    const { network } = this.terrains[anchor.schedule.robot];
    const { node } = way.visits[way.visits.length - 1];
    if (isNoseToNose(this.order.graph, this.terrains, anchor.schedule, node)) return false;
    return yield* whileOpenEnded(
      anchor,
      reservePath(this.order, network, { way, anchor, ready: 0, before: Infinity }),
    );
  }
}

/** Whether what follows a reservation may still be changed. */
function isOpenEnded({ isGone, number, schedule }: Reservation): boolean {
  return !isGone && number >= schedule.granted;
}

function* whileOpenEnded(anchor: Reservation, reservation: Search<boolean>): Search<boolean> {
  return (yield* asLongAs(() => isOpenEnded(anchor), reservation)) ?? false;
}
