import {
  spaceExtent,
  type Checker,
  type Random,
  type Sampler,
  type Space,
  type State,
} from '@fleetweave/core';
import { anywhereIn, checkPositive, nearbyIn } from '@fleetweave/core/internal';

/** Which of hybrid sampling's three tests a sample passed. */
export type HybridType = 'uniform' | 'gaussian' | 'bridge';

/** Makes one attempt at a free state. If it succeeds, it writes `out` and returns the sample's type. */
export type DrawTyped = (out: State) => HybridType | undefined;

type DrawPartner = (first: State, out: State) => State;

/** What is sampled, and with which random numbers. */
export interface SamplingContext {
  readonly space: Space;
  readonly checker: Checker;
  readonly random: Random;
}

/** How far hybrid sampling looks from a blocked state. */
export interface HybridOptions {
  /** The standard deviation of the distance between paired states. By default, a tenth of the way across the space. */
  readonly spread?: number;
}

/** Keeps the first free one of a random state, a state near it, and the state between them. */
export function hybrid(options: HybridOptions = {}): Sampler {
  checkPositive('spread', options.spread);
  return (space, checker, random) => {
    const draw = hybridDraws({ space, checker, random }, options);
    return (out) => draw(out) !== undefined;
  };
}

/**
 * Hybrid sampling (Zhong and Liu, "A region-specific hybrid sampling method for optimal path planning", 2016,
 * algorithm 2). It wastes no free state, and the types tell how cluttered the space is.
 */
export function hybridDraws(context: SamplingContext, options: HybridOptions = {}): DrawTyped {
  checkPositive('spread', options.spread);
  const { space, random } = context;
  return confinedDraws(context, anywhereIn(space, random), partnersIn(context, options));
}

/** Draws the second state of a pair. */
export function partnersIn({ space, random }: SamplingContext, { spread }: HybridOptions = {}): DrawPartner {
  return nearbyIn(space, random, spread ?? spaceExtent(space) / 10);
}

/** Hybrid sampling in that part of the space from which the two functions draw. */
export function confinedDraws(
  { space, checker }: SamplingContext,
  drawFirst: (out: State) => State,
  drawNearby: DrawPartner,
): DrawTyped {
  const pier = new Float64Array(space.size);
  const otherPier = new Float64Array(space.size);
  return (out) => {
    if (checker.isFree(drawFirst(out))) return 'uniform';
    pier.set(out);
    if (checker.isFree(drawNearby(pier, out))) return 'gaussian';
    otherPier.set(out);
    space.interpolate(pier, otherPier, 0.5, out);
    return checker.isFree(out) ? 'bridge' : undefined;
  };
}
