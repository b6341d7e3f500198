import { bodyOf, type Body, type Robot } from '@fleetweave/core';
import { floorsOf, type Floors } from '../risk/caution.js';
import type { Brief, FleetProblem } from '../strategy.js';

/** The floors are indexed on first use, since grid moves need none. */
export function briefOf(
  { map, robots, lanes, caution }: Pick<Brief, 'map' | 'robots' | 'lanes' | 'caution'>,
  { seed, effort, threads }: Pick<Brief, 'seed' | 'effort' | 'threads'>,
  indexFloors = (): Floors => floorsOf(map, caution),
): Brief {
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

/** It reads only what a problem promises, since anyone's strategy may have made or changed it. */
export function briefFor(problem: FleetProblem): Brief {
  const { map, robots, lanes } = problem;
  return briefOf({ map, robots, lanes }, problem, () => ({ widest: problem.floor, of: () => problem.floor }));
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
