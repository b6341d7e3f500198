import { defineScenario, type Bounds, type ScenarioSpec } from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import type { BodyProblem } from '../../path/problems/body-problem.js';
import { floorProblemOf } from '../../path/problems/floor-problem.js';

/** One narrow passage each: in the plane, in SE(2) and in SE(3). */
export function ownScenes(): { name: string; body: BodyProblem }[] {
  return [
    { name: 'dog-leg', body: dogLeg() },
    { name: 'shed', body: shed() },
    { name: 'hatch', body: hatch() },
  ];
}

/** A disc with 8 cm to spare, in a corridor that bends twice on its way through a thick wall. */
function dogLeg(): BodyProblem {
  const walls: Bounds[] = [
    [17, 0, 20.34, 9],
    [20.34, 0, 23, 14],
    [17, 9.68, 19.66, 24],
    [19.66, 14.68, 23, 24],
  ];
  return onFloor([0, 0, 40, 24], walls, { id: 'disc', radius: 0.3, start: [4, 20], goal: [36, 4] });
}

/** A cart in a shed on a wide yard. The only way out is a long porch, on the side away from the goal. */
function shed(): BodyProblem {
  const walls: Bounds[] = [
    [-6, -6, 6, -5],
    [-6, 5, 6, 6],
    [-6, -5, -5, 5],
    [5, -5, 6, -0.6],
    [5, 0.6, 6, 5],
    [6, -1.4, 10, -0.6],
    [6, 0.6, 10, 1.4],
  ];
  const footprint = rectangle(-0.8, -0.4, 0.8, 0.4);
  return onFloor([-30, -30, 30, 30], walls, {
    id: 'cart',
    footprint,
    start: [0, -3, 0],
    goal: [-14, 2, 1.5],
  });
}

/** A sheet that passes a square hatch in a wall only edge first, and aslant. */
function hatch(): BodyProblem {
  const wall: Bounds[] = [
    [-9, -9, 9, 1],
    [-9, 3, 9, 9],
    [-9, 1, 1, 3],
    [3, 1, 9, 3],
  ];
  const panes = (boxes: Bounds[]): Float64Array =>
    Float64Array.from(
      boxes
        .map((box) => rectangle(...box))
        .flatMap(([a, b, c, d]) => [a, b, c, a, c, d].flatMap(([y, z]) => [0, y, z])),
    );
  return {
    kind: 'rigid',
    world: panes(wall),
    robot: panes([[-1.6, -1.05, 1.6, 1.05]]),
    low: [-5, -5, -5],
    high: [5, 5, 5],
    start: [-3, -3, -3, 0, 0, 0, 1],
    goal: [3, -3, -3, 0, 0, 0, 1],
  };
}

function onFloor(
  bounds: Bounds,
  walls: readonly Bounds[],
  robot: ScenarioSpec['robots'][number],
): BodyProblem {
  const obstacles = walls.map((wall) => ({ polygon: rectangle(...wall) }));
  return floorProblemOf(defineScenario({ map: { bounds, obstacles }, robots: [robot] }));
}
