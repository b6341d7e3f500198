import {
  euclideanSpace,
  KdTree,
  type Body,
  type Floor,
  type Robot,
  type Sampler,
  type State,
} from '@fleetweave/core';
import { destinationOf, norm, randomIndex, randomNormal } from '@fleetweave/core/internal';

const LOOKOUTS_TRIED = 4;
/** The share of samples that revisit a lookout, and how far from it they stray, in body radii. */
const REVISIT_SHARE = 0.6;
const STRAY = 0.3;

/**
 * Keeps a robot's samples to floor that it may reach: one robot in a sealed room spoils a whole fleet's
 * sample. A sample counts if a lookout sees it, and becomes a lookout if none is near. Lookouts are evenly
 * spaced, so revisiting them gives a small bay far more than its share by area.
 */
export function withinReach(sampler: Sampler, floor: Floor, robot: Robot, body: Body): Sampler {
  return (space, checker, random) => {
    const draw = sampler(space, checker, random);
    const places = new KdTree(euclideanSpace(floor.bounds.slice(0, 2), floor.bounds.slice(2)));
    const lookouts: State[] = [];
    const addLookout = (state: State): void => {
      places.add(state.slice(0, 2));
      lookouts.push(state.slice(0, space.size));
    };
    for (const { x, y, theta = robot.start.theta } of [robot.start, destinationOf(robot)]) {
      addLookout(Float64Array.of(x, y, theta));
    }

    return (out) => {
      if (random() < REVISIT_SHARE) {
        out.set(lookouts[randomIndex(random, lookouts.length)]);
        for (const axis of [0, 1]) out[axis] += STRAY * body.outerRadius * randomNormal(random);
        return checker.isFree(out);
      }
      if (!draw(out)) return false;
      const [x, y] = out;
      const seenFrom = places
        .nearest(out.subarray(0, 2), LOOKOUTS_TRIED)
        .map((at) => lookouts[at])
        .find((lookout) => floor.isCapsuleFree(lookout[0], lookout[1], x, y, body.innerRadius / 2));
      if (seenFrom && norm(seenFrom[0] - x, seenFrom[1] - y) > body.outerRadius) addLookout(out);
      return seenFrom !== undefined;
    };
  };
}
