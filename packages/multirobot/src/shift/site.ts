import { regionOf, type Obstacle } from '@fleetweave/core';
import { footprintOfRegion, overlap } from '../execution/footprint.js';
import type { Booking } from '../execution/course.js';
import type { LiveOrder } from '../execution/live-order.js';
import type { Obstruction } from '../navigation/network.js';
import type { Member } from './member.js';

/** What is closed, and which robots are down: all that others must keep out of. */
export class Site {
  private readonly closures = new Map<string, Obstruction>();
  private readonly wrecks = new Map<Member, Obstruction>();
  private isSettled = true;

  constructor(
    private readonly members: readonly Member[],
    private readonly order: LiveOrder,
  ) {}

  get obstructions(): Obstruction[] {
    return [...this.closures.values(), ...this.wrecks.values()];
  }

  /** Without an area, `id` names a lane. */
  close(id: string, area: Obstacle | undefined): void {
    const obstruction = area
      ? { name: `the closed area ${id}`, footprints: [footprintOfRegion(regionOf(area))] }
      : { name: `the closed lane ${id}`, footprints: [], lane: id };
    this.closures.set(id, obstruction);
    this.apply(obstruction);
  }

  open(id: string): void {
    if (this.closures.delete(id)) this.apply();
  }

  /** A robot that is down obstructs all the floor that it holds. */
  update(member: Member): void {
    const { robot, course, condition } = member;
    if (condition !== 'down') {
      if (this.wrecks.delete(member)) this.apply();
      return;
    }
    this.order.halt(course.beyond(course.granted).filter(({ leg }) => leg.motions.length > 0 || leg.stop));
    const footprints = course.bookings.map(({ leg }) => leg.footprint);
    const obstruction = { name: `robot ${robot.id}, which is down`, footprints };
    this.wrecks.set(member, obstruction);
    this.apply(obstruction, member);
  }

  /** Brings the networks up to date. It must come before anything looks for a way. */
  settle(): void {
    if (this.isSettled) return;
    this.isSettled = true;
    const { members, obstructions } = this;
    for (const network of new Set(members.map(({ terrain }) => terrain.network)))
      network.obstruct(obstructions);
    for (const member of members) member.forgetWays();
  }

  private apply(added?: Obstruction, source?: Member): void {
    const { members, order } = this;
    this.isSettled = false;
    if (!added) return;
    const others = members.filter((member) => member !== source);
    order.halt(
      others.flatMap(({ course }) => course.bookings.find(leadsInto(added, source !== undefined)) ?? []),
    );
  }
}

/** A robot that is in a closed area already, or was granted its way in, drives on until it is out. */
function leadsInto({ footprints, lane }: Obstruction, isSolid: boolean): (booking: Booking) => boolean {
  let isInside = false;
  return ({ leg, isGranted }) => {
    const wasInside = isInside;
    isInside =
      lane === undefined ? footprints.some((area) => overlap(area, leg.footprint)) : leg.lane?.id === lane;
    return isInside && !isGranted && (isSolid || !wasInside || leg.stop !== undefined);
  };
}
