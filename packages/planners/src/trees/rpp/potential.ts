import { InputError, type State, type Workspace } from '@fleetweave/core';
import type { ControlPoints, Problem } from '../../planner.js';
import type { Steps } from '../../sampling-planner.js';
import { WorkspaceGrid, type CostField } from './workspace-grid.js';

export type Potential = (state: State) => number;

/** The weight of the space's own distance, which settles what the control points leave open, such as a heading. */
const DISTANCE_WEIGHT = 0.1;

/**
 * Gives a function that makes the potential for a goal: the sum of the control points' fields. With no
 * control points to go by, it is the distance to the goal, which is what they would say of an empty room.
 */
export function* potentials(problem: Problem, start: State): Steps<(goal: State) => Steps<Potential>> {
  const { space, checker } = problem;
  const points = problem.controlPoints ?? (checker.workspace && middleOfRigidBody(checker.workspace, start));
  const grid = points && (yield* WorkspaceGrid.survey(checked(points, start).workspace));
  const fieldsByPlace = new Map<string, CostField>();

  return function* (goal) {
    if (!points || !grid) return (state) => space.distance(state, goal);
    const placesIn = (state: State): number[][] => {
      const [numbers, size] = [Array.from(points.locate(state)), points.workspace.low.length];
      return Array.from({ length: numbers.length / size }, (_, at) =>
        numbers.slice(at * size, (at + 1) * size),
      );
    };
    const fields: CostField[] = [];
    for (const place of placesIn(goal)) {
      const field = fieldsByPlace.get(place.join()) ?? (yield* grid.fieldTo(place));
      fieldsByPlace.set(place.join(), field);
      fields.push(field);
    }
    return (state) =>
      placesIn(state).reduce(
        (sum, place, at) => sum + fields[at](place),
        DISTANCE_WEIGHT * space.distance(state, goal),
      );
  };
}

/** A body is rigid if placing it elsewhere only shifts its first numbers. Then `place` can be run backwards. */
function middleOfRigidBody(workspace: Workspace, start: State): ControlPoints | undefined {
  const { low, high } = workspace;
  const placed = (state: State, point: readonly number[]): State | undefined => {
    const moved = state.slice();
    return workspace.place(Float64Array.from(point), moved) ? moved : undefined;
  };
  const [near, far] = [placed(start, low), placed(start, high)];
  const shiftOf = (at: number): number => (at < low.length ? high[at] - low[at] : 0);
  if (!near || !far?.every((value, at) => Math.abs(value - near[at] - shiftOf(at)) < 1e-6)) return undefined;
  return {
    workspace,
    locate(state) {
      const atCorner = placed(state, low) ?? state;
      return low.map((corner, axis) => corner + state[axis] - atCorner[axis]);
    },
  };
}

function checked(points: ControlPoints, start: State): ControlPoints {
  const [count, size] = [points.locate(start).length, points.workspace.low.length];
  if (count > 0 && count % size === 0) return points;
  throw new InputError(
    `The control points came to ${count} numbers. Give ${size} for each, as the workspace has.`,
    ['controlPoints'],
  );
}
