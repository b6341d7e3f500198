import { bodyOf, type LiveRobot, type Robot } from '@fleetweave/core';
import { describePlace, norm } from '@fleetweave/core/internal';
import type { Factsheet, VehicleState } from '../protocol/read.js';
import type { Contact } from './contact.js';
import type { VehicleRoute } from './route.js';

/** A factsheet may round its figures by this much, in metres. */
const ROUNDING = 0.01;
/** A vehicle may leave its position out of its states for so many seconds. */
const UNLOCATED = 5;

/** Why a vehicle is out of service. */
export interface Trouble {
  readonly state: LiveRobot['state'];
  readonly reason: string;
}

export function blocked(reason: string): Trouble {
  return { state: 'blocked', reason };
}

/** What a vehicle's own word, or its silence, gives as a reason not to drive. */
export function troubleIn(contact: Contact, now: number): Trouble | undefined {
  const { state, mapId } = contact;
  if (!state) return { state: 'offline', reason: 'It has not been heard from.' };
  if (!contact.isOnline(now)) return { state: 'offline', reason: 'It has lost its connection.' };
  if (!state.isAutomatic) return { state: 'manual', reason: `It is in ${state.mode.toLowerCase()} mode.` };
  if (!state.isLocalised) return blocked('It does not know where it is.');
  if (state.isEmergencyStopped) return blocked('Its emergency stop is pressed.');
  const fatal = state.errors.find(({ isFatal }) => isFatal);
  if (fatal) return blocked(`It has a fatal error: ${fatal.description || fatal.type}.`);
  if (state.mapId !== undefined && state.mapId !== (mapId ?? state.mapId))
    return blocked(`It is on the map ${state.mapId}, not ${mapId}. If that is this floor, resume it.`);
  return contact.heardAt - contact.locatedAt > UNLOCATED ? blocked('It gives no position.') : undefined;
}

/** How a vehicle has left the coordinator's hands, if it has. */
export function strayingOf(
  state: VehicleState,
  route: VehicleRoute,
  { shape }: Robot,
  tolerance: number,
  hasMoved: boolean,
): string | undefined {
  const { pose } = state;
  if (!state.isAutomatic) return 'It has been in manual mode.';
  if (state.hasNodes && state.orderId !== route.order?.orderId) return 'It has an order that is not ours.';
  if (route.line.length === 0) return hasMoved ? 'It has moved without an order.' : undefined;
  if (!pose) return undefined;
  if (!route.isOnLine(pose, tolerance)) return `It has left its route at ${describePlace(pose)}.`;
  const isAskew = shape.kind !== 'disc' && !state.isDriving && !route.isFacingAlong(pose);
  return isAskew ? `It stands askew on its route at ${describePlace(pose)}.` : undefined;
}

/** Floor is reserved for the scenario's robot, so a larger vehicle must not drive in its name. */
export function misfitOf({ outline, size }: Factsheet, robot: Robot): Trouble | undefined {
  const { outerRadius } = bodyOf(robot);
  const reach = outline.reduce((most, [x, y]) => Math.max(most, norm(x, y)), size / 2);
  if (reach <= outerRadius + ROUNDING) return undefined;
  return blocked(
    `By its factsheet it reaches ${reach.toFixed(2)} m from its centre, but the scenario allows for ` +
      `${outerRadius.toFixed(2)} m. Correct its radius or footprint.`,
  );
}
