import type { Body } from '@fleetweave/core';
import type { Reservation } from './schedule.js';
import { standingFootprint } from '../../model/footprint.js';
import type { DependencyGraph } from './dependency-graph.js';
import { standAt } from './leg.js';

/**
 * Cuts schedules short before some reservations, but never inside a grant. A robot that is cut short stands for good
 * where others meant to pass, so they are cut short in turn. At worst all stand at the ends of their grants,
 * which never overlap.
 */
export function haltBefore(
  graph: DependencyGraph,
  bodies: readonly Body[],
  barred: readonly Reservation[],
): void {
  const pending = barred.toSorted((a, b) => b.enter - a.enter);
  for (let reservation = pending.pop(); reservation; reservation = pending.pop()) {
    if (reservation.isGone || reservation.isGranted) continue;
    const { schedule } = reservation;
    const anchor = schedule.reservations[schedule.indexOf(reservation.number) - 1];
    const { end } = anchor.leg;
    const stand = standAt(end, standingFootprint(bodies[schedule.robot], end));
    graph.amend(anchor, [stand], [anchor.leave]);
    // Floor that is granted stays the robot's own, even if another has been put down on it.
    if (anchor.isGranted) schedule.last.after = [];
    pending.push(
      ...graph.across(stand.footprint, schedule).filter(({ heldFrom }) => heldFrom > anchor.leave),
    );
  }
}
