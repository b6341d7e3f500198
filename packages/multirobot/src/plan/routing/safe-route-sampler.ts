import { poseAlong, type Robot, type Sampler } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import type { Instance } from '../../model/strategy.js';

const SHARE = 0.3;

/** Pads leave a risky door little wider than its robot, so some samples are taken from the route that opened it. */
export function orOnSafeRoute(sampler: Sampler, { caution }: Instance, { id }: Robot): Sampler {
  const route = caution?.safeRoutes.get(id);
  if (!route?.length || !caution?.thinnings.get(id)?.size) return sampler;
  return (space, checker, random) => {
    const draw = sampler(space, checker, random);
    return (out) => {
      if (random() >= SHARE) return draw(out);
      const { x, y, theta } = poseAlong(route[randomIndex(random, route.length)], random());
      out.set([x, y, theta].slice(0, out.length));
      return checker.isFree(out);
    };
  };
}
