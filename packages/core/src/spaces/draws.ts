/** Random states, free or not. */
import { randomNormal, type Random } from '../random.js';
import type { Space, State } from './space.js';

/** Each writes the state it is given, or else a new one, and returns it. */
type DrawAnywhere = (out?: State) => State;
type DrawNear = (centre: State, out?: State) => State;

/** Draws states evenly. */
export function anywhereIn(space: Space, random: Random): DrawAnywhere {
  const unit = new Float64Array(space.dimension);
  return (out = new Float64Array(space.size)) => {
    for (let at = 0; at < unit.length; at++) unit[at] = random();
    space.fromUnitCube(unit, out);
    return out;
  };
}

/** Draws a state a step from another. Heading for a random state gives a direction in any space. */
export function aroundIn(space: Space, random: Random, drawStep: () => number): DrawNear {
  const drawAnywhere = anywhereIn(space, random);
  const towards = new Float64Array(space.size);
  return (centre, out = new Float64Array(space.size)) => {
    const way = space.distance(centre, drawAnywhere(towards));
    const step = drawStep();
    space.interpolate(centre, towards, step < way ? step / way : 1, out);
    return out;
  };
}

/** Draws a state a normally distributed distance from another. `spread` is the standard deviation. */
export function nearbyIn(space: Space, random: Random, spread: number): DrawNear {
  return aroundIn(space, random, () => spread * Math.abs(randomNormal(random)));
}
