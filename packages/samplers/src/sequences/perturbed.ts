import type { Sampler, Space } from '@fleetweave/core';
import { checkShare } from '@fleetweave/core/internal';

/** How hard a sequence is shaken. */
export interface PerturbedOptions {
  /**
   * The most that a point moves along each axis, as a share of that axis. By default, half the spacing of
   * the points so far, so that the sequence stays even at every scale.
   */
  readonly jitter?: number;
}

/** Shakes each point of a sequence at random, so that no passage can lie between its points for every seed. */
export function perturbed(sequence: Sampler, { jitter }: PerturbedOptions = {}): Sampler {
  checkShare('jitter', jitter, 1);
  return (space, checker, random) => {
    let count = 0;
    const shaken: Space = {
      ...space,
      distance: space.distance.bind(space),
      interpolate: space.interpolate.bind(space),
      fromUnitCube(unit, out) {
        const most = jitter ?? (++count) ** (-1 / space.dimension) / 2;
        space.fromUnitCube(
          Array.from(unit, (value) => reflect(value + most * (2 * random() - 1))),
          out,
        );
      },
    };
    return sequence(shaken, checker, random);
  };
}

/** Clamping would heap points on the cube's faces. */
function reflect(value: number): number {
  return 1 - Math.abs(1 - Math.abs(value));
}
