import { indexFloor } from '@fleetweave/core';
import { indexPaddedFloors, type Thinning } from '@fleetweave/core/internal';
import type { Floor, FloorMap, Robot } from '@fleetweave/core';
import type { Route } from './route.js';

/**
 * Risk, turned into walls. Pads keep robots as far from each uncertain obstacle as is worth the detour, and are
 * thinned for a robot only where its own best route lies closer. Whatever keeps a route free then keeps it safe,
 * so no search, shortcut or improvement needs to know of risk. It is plain data, for threads.
 */
export interface Caution {
  /** Capsules, as `indexPaddedFloors` takes them. */
  readonly pads: Float64Array;
  /**
   * `thinnings` and the safe routes are by robot id. A safe route is the one of least expected cost, ignoring
   * other robots.
   */
  readonly thinnings: ReadonlyMap<string, Thinning>;
  readonly safeRoutes: ReadonlyMap<string, Route>;
}

export interface Floors {
  /** The floor with each pad as thin as it is for any robot. */
  readonly widest: Floor;
  /** A robot's own floor or, given no robot, the floor with every pad whole. */
  of(robot?: Robot): Floor;
}

const indexes = new WeakMap<Float64Array, (thinning?: Thinning) => Floor>();

/** Indexes a map's pads once, for the survey and all the attempts that share them. */
export function paddedFloors(map: FloorMap, pads: Float64Array): (thinning?: Thinning) => Floor {
  const floorWith = indexes.get(pads) ?? indexPaddedFloors(map, pads);
  indexes.set(pads, floorWith);
  return floorWith;
}

export function floorsOf(map: FloorMap, caution?: Caution): Floors {
  if (!caution) {
    const floor = indexFloor(map);
    return { widest: floor, of: () => floor };
  }
  const floorWith = paddedFloors(map, caution.pads);
  const narrowest = floorWith();
  const thinnest = new Map<number, number>();
  const own = new Map<string, Floor>();
  for (const [id, thinning] of caution.thinnings) {
    if (thinning.size > 0) own.set(id, floorWith(thinning));
    for (const [pad, radius] of thinning) thinnest.set(pad, Math.min(radius, thinnest.get(pad) ?? Infinity));
  }
  return { widest: floorWith(thinnest), of: (robot) => (robot && own.get(robot.id)) ?? narrowest };
}
