import type { State } from '@fleetweave/core';
import { anywhereIn } from '@fleetweave/core/internal';
import type { SearchOptions, World } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import type { Driven } from './tree.js';

/** Draws a state, free or not, within a radius of a centre: driving away from it, or towards it. */
export type DrawNear = (centre: State, radius: number, driven: Driven) => State;

/**
 * A space knows no directions, only motions. So a state nearby is one on the way to a far one, which the
 * sampler chooses if there is one. That never leaves the space, and a car can always drive it.
 */
export function vicinity(problem: World, options: Pick<SearchOptions, 'random' | 'sampler'>): DrawNear {
  const { space } = problem;
  const { random, sampler } = options;
  const drawSample = sampler && sampleSource(problem, options);
  const drawAnywhere = anywhereIn(space, random);
  const far = new Float64Array(space.size);
  return (centre, radius, driven) => {
    if (!drawSample?.(far)) drawAnywhere(far);
    // As in a disc. A true ball of many dimensions is nearly all rim, and would give no short steps.
    const reach = radius * Math.sqrt(random());
    const isOutward = driven === 'outward';
    const distance = isOutward ? space.distance(centre, far) : space.distance(far, centre);
    if (distance <= reach) return far.slice();
    const near = new Float64Array(space.size);
    if (isOutward) space.interpolate(centre, far, reach / distance, near);
    else space.interpolate(far, centre, 1 - reach / distance, near);
    return near;
  };
}
