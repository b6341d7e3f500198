import type { Goal } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { VehicleState } from '../protocol/read.js';
import { hasAction } from './order-of.js';
import type { Errand } from './waypoints.js';

/** A load counts as handled at a station by a vehicle this near it, in metres. */
const AT_STATION = 0.5;

/** How an errand has ended, if it has. `isThere`: the vehicle has come to the last node of its order. */
export function outcomeOf(
  errand: Errand,
  state: VehicleState,
  isThere: boolean,
  canBeToldToCharge: boolean,
): 'made' | 'failed' | undefined {
  const status = state.actions.get(errand.actionId);
  if (status === 'FINISHED') return 'made';
  if (!isThere || state.isDriving) return undefined;
  if (!hasAction(errand, canBeToldToCharge)) return 'made';
  // A charger that does not work costs nothing but charge, and the vehicle's own errors tell of it.
  if (errand.action === 'charge') return state.isCharging || state.isDone ? 'made' : undefined;
  return status === 'FAILED' ? 'failed' : undefined;
}

/** Whether a vehicle that no longer knows of an errand shows by its load that it made it. */
export function tookEffect(
  { action, wasLoaded = false }: Errand,
  station: Goal,
  state: VehicleState,
): boolean {
  const { pose, isLoaded } = state;
  const isThere = pose !== undefined && norm(pose.x - station.x, pose.y - station.y) <= AT_STATION;
  return isThere && isLoaded === !wasLoaded && action === (isLoaded ? 'pick' : 'drop');
}
