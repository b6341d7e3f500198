import { regionOf, type Closure, type Goal } from '@fleetweave/core';
import { pointSegmentDistanceSquared, regionsOverlap } from '@fleetweave/core/internal';
import type { Vehicle } from './vehicle.js';

/** A vehicle is held if its body would pass within so many metres of a stray's. */
const NEAR = 1;

/**
 * Holds a vehicle while a stray moves near it or near what it has been granted. A base cannot be taken back,
 * so if the stray has come to rest on it, the order is cancelled before the vehicle is let go.
 */
export function holdIfNear(vehicle: Vehicle, strays: readonly Vehicle[], heldBy: Vehicle | undefined): void {
  if (vehicle.isRemoved) return;
  const near = strays.find((stray) => stray !== vehicle && gapBetween(vehicle, stray) < NEAR);
  if (near) {
    // The one that is on its route matters more than another that has merely come near.
    if (!heldBy || gapBetween(vehicle, heldBy) >= 0) vehicle.heldBy = near.robot.id;
  } else if (
    heldBy &&
    !heldBy.isRemoved &&
    vehicle.route.ahead.length > 0 &&
    gapBetween(vehicle, heldBy) < 0
  ) {
    if (!vehicle.isRecalled) vehicle.recall(`${heldBy.robot.id} stands on its route.`);
  } else vehicle.heldBy = undefined;
}

/** Cancels the order of a vehicle that has been granted a way into a closure, and is not in it yet. */
export function recallIfBoundFor(vehicle: Vehicle, { id, area }: Closure): void {
  const { pose, radius, route } = vehicle;
  const { ahead } = route;
  const region = area && regionOf(area);
  const crosses = (from: Goal, to: Goal): boolean =>
    region !== undefined &&
    regionsOverlap(region, { parts: [[from.x, from.y, to.x, to.y]], inflation: radius });
  const isBound = region
    ? !crosses(pose, pose) && ahead.some((to, at) => crosses(at > 0 ? ahead[at - 1] : pose, to))
    : ahead.findIndex(({ lane }) => lane === id) > 0;
  if (isBound) vehicle.recall(`Its route leads into ${id}, which has been closed.`);
}

/** Between the bounding circles, anywhere along the way ahead. */
function gapBetween(vehicle: Vehicle, stray: Vehicle): number {
  const { x, y } = stray.pose;
  const line = [vehicle.pose, ...vehicle.route.ahead];
  const squares = line.map((to, at) => {
    const from = line[Math.max(0, at - 1)];
    return pointSegmentDistanceSquared(x, y, from.x, from.y, to.x, to.y);
  });
  return Math.sqrt(Math.min(...squares)) - vehicle.radius - stray.radius;
}
