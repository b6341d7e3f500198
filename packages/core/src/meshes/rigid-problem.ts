import { InputError } from '../input-error.js';
import type { Checker, Space } from '../spaces/space.js';
import type { Mesh } from './box-tree.js';
import { planarFreedom, spatialFreedom } from './freedom.js';
import { MeshChecker } from './mesh-checker.js';

/** One rigid body among fixed surfaces. Plain data, so it can be sent to a thread. */
export interface RigidProblem {
  readonly name?: string;
  readonly world: Mesh;
  /** About its reference point, which is what a state places. */
  readonly robot: Mesh;
  /** The corners of the box that holds the reference point: `[x, y]` in the plane, or `[x, y, z]` in space. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** `[x, y, theta]` in the plane, or `[x, y, z, qx, qy, qz, qw]` in space. */
  readonly start: readonly number[];
  readonly goal: readonly number[];
}

/** A problem that any geometric planner takes as it is. */
export interface RigidQuery extends Pick<RigidProblem, 'start' | 'goal'> {
  readonly space: Space;
  readonly checker: Checker;
}

/** Indexes the meshes for planning. Distance is OMPL's: the way travelled plus half the angle turned. */
export function rigidQuery(problem: RigidProblem): RigidQuery {
  const { world, robot, low, high, start, goal } = problem;
  checkMesh(world, 'world');
  checkMesh(robot, 'robot');
  const freedom = (low.length === 2 && high.length === 2 ? planarFreedom : spatialFreedom)(low, high);
  const space = freedom.space(1 / 2);
  if (!freedom.isPlanar) {
    checkRotation(start, 'start');
    checkRotation(goal, 'goal');
  }
  return { space, checker: new MeshChecker(robot, world, freedom), start, goal };
}

function checkMesh(mesh: Mesh, field: string): void {
  if (mesh.length === 0 || mesh.length % 9 !== 0) {
    const problem = `The ${field} has ${mesh.length} numbers. Give nine for each triangle, and at least one triangle.`;
    throw new InputError(problem, [field]);
  }
  const at = mesh.findIndex((value) => !isFinite(value));
  if (at >= 0) throw new InputError(`The ${field} holds ${mesh[at]}. Give finite numbers.`, [field, at]);
}

function checkRotation(state: readonly number[], field: string): void {
  if (state.length === 7 && Math.abs(Math.hypot(...state.slice(3)) - 1) < 1e-6) return;
  const problem = `The ${field} is [${state.join(', ')}]. Give x, y, z and a quaternion of length 1, such as 0, 0, 0, 1.`;
  throw new InputError(problem, [field]);
}
