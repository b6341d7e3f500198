import { euclideanSpace, InputError, type Random, type Sampler, type Workspace } from '@fleetweave/core';
import { anywhereIn, randomIndex, randomNormal } from '@fleetweave/core/internal';
import { Retraction } from './retraction.js';

/** The diagram is kept as one point in each cell of a grid, with this many cells along the room's longest side. */
const CELLS = 100;
const POSTURES = 8;
/** This share of the tracing starts about a cell from a new point, and so follows the diagram into a trap. */
const FOLLOWING_SHARE = 0.7;
const FOLLOWINGS = 5;

/**
 * Puts the body, in a random posture, on the generalised Voronoi diagram of the room: the points equally far
 * from two obstacles (Holleman and Kavraki, 2000). Its cost does not grow with the robot's degrees of freedom.
 */
export function workspaceGvd(): Sampler {
  return (space, checker, random) => {
    const { workspace } = checker;
    if (!workspace) {
      throw new InputError(
        'The workspace-gvd sampler looks at the room around the robot, and this checker describes no workspace. ' +
          'The obstacle and bridge samplers need none.',
        ['sampler'],
      );
    }
    const drawPoint = diagramOf(workspace, random);
    const drawAnywhere = anywhereIn(space, random);
    return (out) => {
      const point = drawPoint();
      for (let posture = 0; point && posture < POSTURES; posture++) {
        if (workspace.place(point, drawAnywhere(out)) && checker.isFree(out)) return true;
      }
      return false;
    };
  };
}

/**
 * Each call traces one more point of the diagram, and draws from all that is known of it. So its stretches
 * are drawn by their length, and one through a door as often as one across a hall.
 */
function diagramOf(workspace: Workspace, random: Random): () => Float64Array | undefined {
  const { low, high } = workspace;
  const room = euclideanSpace(low, high);
  const retraction = new Retraction(room, (point) => workspace.clearance(point));
  const cellSide = Math.max(...high.map((end, axis) => end - low[axis])) / CELLS;
  const points: Float64Array[] = [];
  const slots = new Map<number, number>();
  /** New points in the unit cube, once for each time that they are yet to be followed. */
  const ends: Float64Array[] = [];
  const drawSeed = (): Float64Array => {
    const end = random() < FOLLOWING_SHARE ? ends.shift() : undefined;
    if (!end) return Float64Array.from(low, random);
    return end.map((value) => Math.min(1, Math.max(0, value + randomNormal(random) / CELLS)));
  };
  return () => {
    const point = drawSeed();
    if (retraction.retract(point)) {
      const unit = point.slice();
      room.fromUnitCube(unit, point);
      const cell = point.reduce(
        (key, value, axis) => key * (CELLS + 1) + Math.floor((value - low[axis]) / cellSide),
        0,
      );
      if (workspace.clearance(point) > 0) {
        const slot = slots.get(cell) ?? points.length;
        if (slot === points.length) for (let tries = 0; tries < FOLLOWINGS; tries++) ends.push(unit);
        slots.set(cell, slot);
        points[slot] = point;
      }
    }
    return points.at(randomIndex(random, points.length));
  };
}
