import { spaceExtent, type Space } from '@fleetweave/core';

/** For the samplers that test a pair of nearby states. */
export interface SpreadOptions {
  /** The standard deviation of the distance between the two. By default, a twentieth of the way across the space. */
  readonly spread?: number;
}

export function spreadIn(space: Space, { spread }: SpreadOptions): number {
  return spread ?? spaceExtent(space) / 20;
}
