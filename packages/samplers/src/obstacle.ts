import { spaceExtent, type Sampler } from '@fleetweave/core';
import { anywhereIn, checkPositive } from '@fleetweave/core/internal';

/** How a ray feels its way to the surface. */
export interface ObstacleOptions {
  /** The stride on the way out of an obstacle; a narrower gap may be stepped over. By default, a hundredth of the way across the space. */
  readonly step?: number;
}

const MOST_STEPS = 200;
const BISECTIONS = 6;

/**
 * Samples on the surface of obstacles: it walks out of a blocked state in a random direction, and bisects the
 * last step (OBPRM; Amato et al., 1998).
 */
export function obstacle(options: ObstacleOptions = {}): Sampler {
  checkPositive('step', options.step);
  return (space, checker, random) => {
    const { step = spaceExtent(space) / 100 } = options;
    const drawAnywhere = anywhereIn(space, random);
    const inside = new Float64Array(space.size);
    const towards = new Float64Array(space.size);
    return (out) => {
      if (checker.isFree(drawAnywhere(inside))) return false;
      const stride = step / space.distance(inside, drawAnywhere(towards));
      const isFreeAt = (fraction: number): boolean => {
        space.interpolate(inside, towards, fraction, out);
        return checker.isFree(out);
      };
      const exit = findExit(isFreeAt, stride);
      return exit !== undefined && isFreeAt(exit);
    };
  };
}

/** A fraction of a way, blocked at 0, that is only just free. */
export function findExit(isFreeAt: (fraction: number) => boolean, stride: number): number | undefined {
  let blocked = 0;
  let free = Math.min(1, stride);
  for (let steps = 1; !isFreeAt(free); steps++) {
    if (free === 1 || steps === MOST_STEPS) return undefined;
    blocked = free;
    free = Math.min(1, free + stride);
  }
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (blocked + free) / 2;
    if (isFreeAt(middle)) free = middle;
    else blocked = middle;
  }
  return free;
}
