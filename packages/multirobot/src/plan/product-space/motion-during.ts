import type { Motion, Pose } from '@fleetweave/core';
import { sliceMotion } from '@fleetweave/core/internal';
import type { Itinerary } from '../../model/route.js';

/** Every moment at which some leg begins or ends, in order. Between two of them each robot makes one motion. */
export function momentsOf(itineraries: readonly Itinerary[]): number[] {
  const moments = new Set<number>();
  for (const legs of itineraries) {
    for (const { from, until } of legs) moments.add(from).add(until);
  }
  return [...moments].sort((a, b) => a - b);
}

/** What a robot does between two consecutive moments. If it stands, the motion ends where it begins. */
export function motionDuring(start: Pose, legs: Itinerary, from: number, until: number): Motion {
  const middle = (from + until) / 2;
  const leg = legs.findLast((candidate) => candidate.from <= middle);
  if (leg && middle < leg.until) {
    const span = leg.until - leg.from;
    return sliceMotion(leg.motion, (from - leg.from) / span, (until - leg.from) / span);
  }
  const pose = leg?.motion.to ?? start;
  return { from: pose, to: pose, curvature: 0 };
}
