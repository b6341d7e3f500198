import {
  bodyChecker,
  bodyOf,
  euclideanSpace,
  indexFloor,
  InputError,
  se2Space,
  type State,
} from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import { assert, describe, expect, it } from 'vitest';
import type { Problem, SolvedPath } from '../planner.js';
import { discProblem, plankProblem, solve } from '../testing/problems.js';
import { controlEst } from './control-est.js';
import { controlRrt } from './control-rrt.js';
import { integrate, type Dynamics } from './dynamics.js';
import { carModel, unicycleModel } from './models.js';
import { Propagator } from './propagator.js';

const CAR = { drive: 'car', reverse: true, minTurnRadius: 0.8 } as const;

/** Drives the controls from the start alone, looking a hundred times in each step. */
function expectToReplay({ checker, dynamics }: Problem, { path, controls, durations }: SolvedPath): void {
  assert(dynamics && controls && durations);
  expect([controls.length, durations.length]).toEqual([path.length - 1, path.length - 1]);
  let state = path[0];
  let faults = 0;
  controls.forEach((control, step) => {
    faults += control.filter(
      (value, at) => value < dynamics.low[at] - 1e-9 || value > dynamics.high[at] + 1e-9,
    ).length;
    const next = new Float64Array(state.length);
    for (let look = 1; look <= 100; look++) {
      dynamics.propagate(state, control, (durations[step] * look) / 100, next);
      if (!checker.isFree(next)) faults++;
    }
    faults += next.filter((value, at) => Math.abs(wrapAngle(value - path[step + 1][at])) > 1e-5).length;
    state = next;
  });
  expect(faults).toBe(0);
}

/** A puck that is pushed: `[x, y, vx, vy]`. */
function puckProblem(): Problem {
  const floor = discProblem(2).checker;
  return {
    space: euclideanSpace([0, 0, -1, -1], [10, 10, 1, 1]),
    checker: {
      isFree: (state) => Math.hypot(state[2], state[3]) <= 1 && floor.isFree(state.subarray(0, 2)),
      isMotionFree: (from, to) => floor.isMotionFree(from.subarray(0, 2), to.subarray(0, 2)),
    },
    dynamics: integrate({
      low: [-0.5, -0.5],
      high: [0.5, 0.5],
      timeStep: 0.25,
      f([, , vx, vy], [ax, ay], rates) {
        rates.set([vx, vy, ax, ay]);
      },
    }),
    start: [2, 2, 0, 0],
    goal: [8, 2, 0, 0],
  };
}

describe.each([controlRrt, controlEst])('%o', (planner) => {
  it.each(
    Object.entries({
      unicycle: { ...plankProblem(), dynamics: unicycleModel({ maxSpeed: 2 }) },
      'car among poses': { ...plankProblem(), dynamics: carModel(CAR) },
      'car among Reeds-Shepp curves': { ...plankProblem(CAR), dynamics: carModel(CAR) },
    }),
  )('returns controls that drive a %s to its goal', (_, problem) => {
    const result = solve(planner(), problem);
    expectToReplay(problem, result);
    expect(result.path.at(-1)).toEqual(Float64Array.of(8, 2, -1));
  });

  it("propagates a user's equations to within a tolerance, and refuses to aim at a point without one", () => {
    const problem = puckProblem();
    const result = solve(planner({ tolerance: 0.8 }), problem);
    expectToReplay(problem, result);
    expect(
      problem.space.distance(result.path[result.path.length - 1], Float64Array.of(8, 2, 0, 0)),
    ).toBeLessThan(0.8);
    expect(() => solve(planner(), problem)).toThrow(/never hit a goal exactly/);
  });

  it('stays clear between time steps that are long enough to swing round a pin', () => {
    const pins = Array.from({ length: 64 }, (_, at) => ({
      circle: { center: [1.5 + (at % 8), 1.5 + (at >> 3)] as [number, number], radius: 0.1 },
    }));
    const floor = indexFloor({ kind: 'shapes', bounds: [0, 0, 10, 10], obstacles: pins });
    const checker = bodyChecker(floor, bodyOf({ shape: { kind: 'disc', radius: 0.1 }, margin: 0 }));
    const dynamics: Dynamics = { ...unicycleModel({ maxTurnRate: 2 }), timeStep: 1.2 };
    for (const seed of [1, 2, 3]) {
      const problem = {
        space: se2Space([0, 0, 10, 10]),
        checker,
        dynamics,
        start: [1, 1, 0],
        goal: [9, 9, 0],
      };
      expectToReplay(problem, solve(planner({ steps: 3 }), problem, seed));
    }
  });
});

it.each([true, false])(
  'sees a curve graze a wall that its chord clears (clearance known: %s)',
  (knowsClearance) => {
    const { space, checker } = plankProblem();
    const disc = discProblem().checker;
    const world = {
      space,
      checker: { ...checker, ...disc, ...(knowsClearance ? {} : { clearance: undefined }) },
    };
    const propagator = new Propagator(world, { ...unicycleModel(), timeStep: 1 });
    // An arc of radius 1 through 1 radian, which bulges 0.1224 towards the wall at x = 5.
    const verdictsAt = (x: number): boolean[] => {
      const steps = propagator.unroll(Float64Array.of(x, 2, Math.PI / 2 - 0.5), [
        { control: Float64Array.of(1, 1), duration: 1 },
      ]);
      return [propagator.freePrefix(steps).length === 1, propagator.isCurveFree(steps[0])];
    };
    expect(verdictsAt(4.7 - 0.123)).toEqual([true, true]);
    expect(verdictsAt(4.7 - 0.122)).toEqual([true, false]);
  },
);

it('integrates the equations of a unicycle to its exact arc', () => {
  const equations = integrate({
    low: [-1, -1],
    high: [1, 1],
    f([, , theta], [speed, turnRate], rates) {
      rates.set([speed * Math.cos(theta), speed * Math.sin(theta), turnRate]);
    },
  });
  for (const dynamics of [equations, unicycleModel(), carModel({ minTurnRadius: 1 })]) {
    const end: State = new Float64Array(3);
    dynamics.propagate(Float64Array.of(0, 0, 0), Float64Array.of(1, 1), Math.PI / 2, end);
    [1, 1, Math.PI / 2].forEach((value, at) => {
      expect(end[at]).toBeCloseTo(value, 8);
    });
  }
});

it('refuses models that make no sense', () => {
  expect(() => carModel({ minTurnRadius: 0 })).toThrow(InputError);
  expect(() => unicycleModel({ maxTurnRate: Infinity })).toThrow(InputError);
  expect(() => integrate({ low: [1], high: [0], f: () => undefined })).toThrow(InputError);
  expect(() => solve(controlRrt(), { ...discProblem(), dynamics: unicycleModel() })).toThrow(
    /space of poses/,
  );
});
