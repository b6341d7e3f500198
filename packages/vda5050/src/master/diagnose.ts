import { bodyOf, type LiveRobot, type Robot } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { Factsheet, VehicleState } from '../protocol/read.js';

/** A factsheet may round its figures by this much, in metres. */
const ROUNDING = 0.01;

/** Why a vehicle is out of service. */
export interface Trouble {
  readonly state: LiveRobot['state'];
  readonly reason: string;
}

export function blocked(reason: string): Trouble {
  return { state: 'blocked', reason };
}

/** What a vehicle itself gives as a reason not to drive. */
export function troubleIn(state: VehicleState): Trouble | undefined {
  if (!state.isAutomatic) return { state: 'manual', reason: `It is in ${state.mode.toLowerCase()} mode.` };
  if (!state.isLocalised) return blocked('It does not know where it is.');
  if (state.isEmergencyStopped) return blocked('Its emergency stop is pressed.');
  const fatal = state.errors.find(({ isFatal }) => isFatal);
  return fatal && blocked(`It has a fatal error: ${fatal.description || fatal.type}.`);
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
