import type { Crashes, Risk, State } from '@fleetweave/core';
import { pathLength } from '../path.js';
import type { World } from '../planner.js';

/** A path's length, plus the cost of a collision times the share of worlds in which it has one anywhere. */
export function expectedCostOf({ space, checker }: World, path: readonly State[]): number {
  const { risk } = checker;
  const length = pathLength(space, path);
  return risk?.expectedCost(length, crashesOn(risk, path).size / risk.worlds) ?? length;
}

/**
 * The same world, in which a motion is free only if it collides in no world that this path survives. Any
 * smoother that is given it keeps the path's safety.
 */
export function noRiskierThan(path: readonly State[], world: World): World {
  const { space, checker } = world;
  const risk = riskToWeigh(world);
  if (!risk) return world;
  const lost = crashesOn(risk, path);
  return {
    space,
    checker: {
      isFree: (state) => checker.isFree(state),
      isMotionFree: (from, to) =>
        checker.isMotionFree(from, to) && [...risk.crashesAlong(from, to)].every((each) => lost.has(each)),
    },
  };
}

/** The checker's risk, unless a collision costs nothing. */
export function riskToWeigh({ checker: { risk } }: World): Risk | undefined {
  return risk?.expectedCost(1, 1) === 1 ? undefined : risk;
}

function crashesOn(risk: Risk, path: readonly State[]): Crashes {
  return new Set(path.slice(1).flatMap((to, at) => [...risk.crashesAlong(path[at], to)]));
}
