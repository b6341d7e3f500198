import type { Sampler } from '@fleetweave/core';
import { anywhereIn } from '@fleetweave/core/internal';

/** Every free state is as likely as any other. */
export function uniform(): Sampler {
  return (space, checker, random) => {
    const drawAnywhere = anywhereIn(space, random);
    return (out) => checker.isFree(drawAnywhere(out));
  };
}
