import {
  defineScenario,
  isMotionFree,
  motionLength,
  runSearch,
  type Obstacle,
  type Point,
  type RobotSpec,
} from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { instanceOf } from '../../model/instance.js';
import { AMR } from '../../testing/solve.js';
import { LatticeRouter } from './lattice-router.js';

/** A route from one side of a wall to the other, through a door off the straight line, all turned by `angle`. */
function routeThroughDoor(
  width: number,
  angle: number,
  limits: RobotSpec,
  depth = 1,
  others: Obstacle[] = [],
) {
  const turn = (x: number, y: number): Point => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ];
  const wall = (from: number, to: number) => ({
    polygon: [turn(-depth / 2, from), turn(depth / 2, from), turn(depth / 2, to), turn(-depth / 2, to)],
  });
  const scenario = defineScenario({
    map: { bounds: [-8, -8, 8, 8], obstacles: [wall(-20, 2.03), wall(2.03 + width, 20), ...others] },
    robots: [{ id: 'solo', radius: 0.35, ...limits, start: [...turn(-5, 0), angle], goal: turn(5, 0) }],
  });
  const instance = instanceOf(scenario, { seed: 1, effort: 'first' });
  const route = runSearch(new LatticeRouter(instance).route(0));
  return {
    route,
    isFree: route?.every((motion) => isMotionFree(instance.floor, instance.bodies[0], motion)),
  };
}

describe('the lattice router', () => {
  it.each([0, 0.3, 1, 2.5])('finds a door a tenth wider than the robot, turned by %d', (angle) => {
    const { route = [], isFree } = routeThroughDoor(0.77, angle, AMR);
    expect(isFree).toBe(true);
    expect(route.reduce((length, motion) => length + motionLength(motion), 0)).toBeLessThan(11.8);
    expect(route.length).toBeLessThan(12);
  });

  it.each([0.02, 0.2, 1])(
    'finds a tight door in a wall %d m thick that runs askew to the lattice',
    (depth) => {
      const longWall: Obstacle = {
        polygon: [
          [-99, 7.9],
          [99, 7.9],
          [0, 9],
        ],
      };
      for (const angle of [0.2, 0.8, 1.3])
        expect(routeThroughDoor(0.73, angle, AMR, depth, [longWall]).isFree).toBe(true);
    },
  );

  it('finds no way through a door narrower than the robot', () => {
    expect(routeThroughDoor(0.69, 0.3, AMR).route).toBeUndefined();
  });

  it('takes a car through without turning tighter than it can', () => {
    const { route = [], isFree } = routeThroughDoor(1.2, 1, {
      drive: 'car',
      minTurnRadius: 1.5,
      reverse: false,
    });
    expect(isFree).toBe(true);
    expect(route.every((motion) => motionLength(motion) > 0 && Math.abs(motion.curvature) < 1 / 1.4999)).toBe(
      true,
    );
  });
});
