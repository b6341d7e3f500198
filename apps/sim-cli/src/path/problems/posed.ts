import type { Checker, Risk, RiskOptions, Search, State } from '@fleetweave/core';
import type { Problem, RoadmapSubject } from '@fleetweave/planners';
import { pathLength } from '@fleetweave/planners';
import type { Scene } from '@fleetweave/viewer/internal';

/** A problem made ready for a planner, and all else that depends on its kind. */
export interface Posed {
  readonly problem: Problem;
  /** What a saved roadmap is tied to. */
  readonly subject: RoadmapSubject;
  readonly scene: Scene;
  /** The goal or, where there are many, one to draw. */
  readonly goal: State;
  /** Gives the reason, if it can prove that there is no path. */
  disprove?(): Search<string | undefined>;
  /** A planner's path as it is handed over: states joined by straight motions. `checker` must allow any change. */
  finish(path: readonly State[], checker: Checker): readonly State[];
  /** On a map: the risks of the space's own motions, or of a finished path's. */
  riskOf?(motions: 'planned' | 'finished', options: RiskOptions): Risk;
  /** These two take a finished path. */
  lengthOf(path: readonly State[]): number;
  faultOf(path: readonly State[]): string | undefined;
}

/** How many states are probed along a whole path. */
const PROBES = 2000;

/** For a space whose own motions are straight, and a body that the fleet verifier does not know. */
export function poseStraight(
  problem: Problem & { readonly goal: readonly number[] },
  subject: RoadmapSubject,
  scene: Scene,
): Posed {
  return {
    problem,
    subject,
    scene,
    goal: Float64Array.from(problem.goal),
    finish: (path) => path,
    lengthOf: (path) => pathLength(problem.space, path),
    faultOf: (path) => wrongEnd(problem, path) ?? blockedMotion(problem, path),
  };
}

function wrongEnd(
  { start, goal }: Problem & { goal: readonly number[] },
  path: readonly State[],
): string | undefined {
  if (String(path[0]) !== String(Array.from(start))) return 'It does not begin at the start.';
  return String(path.at(-1)) === String(goal) ? undefined : 'It does not end at the goal.';
}

/** Each motion is proved again, and also probed, since a test of states shares little code with that proof. */
function blockedMotion({ space, checker }: Problem, path: readonly State[]): string | undefined {
  const spacing = pathLength(space, path) / PROBES || 1;
  const probe = new Float64Array(space.size);
  const blocked = path.slice(1).findIndex((to, at) => {
    const steps = Math.ceil(space.distance(path[at], to) / spacing);
    for (let step = 0; step < steps; step++) {
      space.interpolate(path[at], to, step / steps, probe);
      if (!checker.isFree(probe)) return true;
    }
    return !checker.isMotionFree(path[at], to);
  });
  return blocked < 0 ? undefined : `The motion from state ${blocked} to the next collides.`;
}
