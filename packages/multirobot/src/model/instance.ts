import { bodyOf, type Body, type Robot } from '@fleetweave/core';
import { floorsOf, type Floors } from './caution.js';
import type { Instance, FleetProblem } from './strategy.js';

/** The floors are indexed on first use, since grid moves need none. */
export function instanceOf(
  { map, robots, lanes, caution }: Pick<Instance, 'map' | 'robots' | 'lanes' | 'caution'>,
  { seed, effort, threads }: Pick<Instance, 'seed' | 'effort' | 'threads'>,
  indexFloors = (): Floors => floorsOf(map, caution),
): Instance {
  let indexed: Floors | undefined;
  const floors = (): Floors => (indexed ??= indexFloors());
  return {
    map,
    robots,
    lanes,
    bodies: sharedBodies(robots),
    seed,
    effort,
    threads,
    caution,
    get floor() {
      return floors().widest;
    },
    floorFor: (robot) => floors().of(robot),
  };
}

/**
 * The instance for a problem. It reads only the public fields, since a user's strategy may have made or changed
 * the problem.
 */
export function instanceFor(problem: FleetProblem): Instance {
  const { map, robots, lanes } = problem;
  return instanceOf({ map, robots, lanes }, problem, () => ({
    widest: problem.floor,
    of: () => problem.floor,
  }));
}

function sharedBodies(robots: readonly Robot[]): Body[] {
  const known = new Map<string, Body>();
  return robots.map((robot) => {
    const key = JSON.stringify([robot.shape, robot.margin]);
    const body = known.get(key) ?? bodyOf(robot);
    known.set(key, body);
    return body;
  });
}
