import { extname } from 'node:path';
import { InputError, rigidQuery, type Floor, type RigidProblem } from '@fleetweave/core';
import { isUncertain } from '@fleetweave/core/internal';
import { loadRigidProblem, loadScenario, type LoadOptions } from '@fleetweave/formats';
import { isArmFile, loadArmProblem, poseArm, type ArmProblem } from './arm-problem.js';
import { floorProblemOf, poseOnFloor, type FloorProblem } from './floor-problem.js';
import { poseStraight, type Posed } from './posed.js';

/** One body's trip, as plain data: it is hashed, and cloned to other threads and machines. */
export type BodyProblem = FloorProblem | ArmProblem | (RigidProblem & { readonly kind: 'rigid' });

/** Reads an OMPL.app `.cfg`, an arm, or the first robot of any scenario. */
export async function loadBodyProblem(path: string, options: LoadOptions): Promise<BodyProblem> {
  if (isRigidFile(path)) {
    if (options.map === undefined) return { kind: 'rigid', ...(await loadRigidProblem(path, options)) };
    throw new InputError(`${path} has a world of meshes, which no map can replace. Drop ${options.map}.`);
  }
  if (await isArmFile(path)) return loadArmProblem(path, options);
  const scenario = await loadScenario(path, { ...options, robots: 1 });
  if (scenario.lanes) options.onNotice?.('Lanes are ignored: this path may cross any open floor.');
  return floorProblemOf(scenario, path);
}

/** Whether a file holds one body, and so can be no fleet. */
export async function isBodyFile(path: string): Promise<boolean> {
  return isRigidFile(path) || isArmFile(path);
}

export function isOnUncertainMap(body: BodyProblem): boolean {
  return body.kind !== 'rigid' && isUncertain(body.map);
}

/**
 * A control-based planner needs a robot's dynamics, where the others need its steering. A robot may be
 * given a `floor` other than its map's.
 */
export function pose(body: BodyProblem, planner: string, floor?: Floor): Posed {
  if (body.kind === 'floor') return poseOnFloor(body, planner.startsWith('control-'), floor);
  if (body.kind === 'arm') return poseArm(body);
  const { world, robot, low, high } = body;
  return poseStraight(rigidQuery(body), { world, volume: [low, high], body: robot }, body);
}

function isRigidFile(path: string): boolean {
  return extname(path).toLowerCase() === '.cfg';
}
