import type { Convex, Robot } from '@fleetweave/core';
import { convexParts, norm } from '@fleetweave/core/internal';

/** Every point within `inflation` of one of the convex parts. */
export interface Outline {
  readonly parts: readonly Convex[];
  readonly inflation: number;
  /** How far the parts reach from the point about which they turn. 0 for a disc, and for what never turns. */
  readonly arm: number;
}

export function discOutline(radius: number): Outline {
  return { parts: [[0, 0]], inflation: radius, arm: 0 };
}

/** A robot's body in its own frame, grown by its margin. */
export function outlineOf({ shape, margin }: Robot): Outline {
  if (shape.kind === 'disc') return discOutline(shape.radius + margin);
  return {
    parts: convexParts(shape.points),
    inflation: margin,
    arm: shape.points.reduce((arm, [x, y]) => Math.max(arm, norm(x, y)), 0),
  };
}

export function reachOf({ arm, inflation }: Outline): number {
  return arm + inflation;
}
