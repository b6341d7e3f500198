import type { Point, Pose } from '@fleetweave/core';

/** The work of a local planner for the first robot. Paths and places are in that robot's frame at each cycle. */
export interface CycleSketch {
  readonly paths: readonly (readonly Point[])[];
  readonly cycles: readonly SketchedCycle[];
}

export interface SketchedCycle {
  readonly time: number;
  readonly pose: Pose;
  readonly status: 'driving' | 'arriving' | 'arrived' | 'no-survivor' | 'no-route';
  /** From `markOutcomes`. */
  readonly outcomes: string;
  readonly dropped: number;
  readonly chosen?: number;
  readonly classes: number;
  /** Each is x and y, and then, if the model has them, the ranges of effect on the right and on the left. */
  readonly sites: readonly (readonly number[])[];
}

export const MARKS = { untested: '.', collided: 'x', survived: 'o' } as const;

/** A character for each path. One cycle's are much like the last one's, so thousands deflate to little. */
export function markOutcomes(tested: readonly number[], survivors: readonly number[]): string {
  const marks = new Array<string>(Math.max(-1, ...tested) + 1).fill(MARKS.untested);
  for (const path of tested) marks[path] = MARKS.collided;
  for (const path of survivors) marks[path] = MARKS.survived;
  return marks.join('');
}

export function pathsMarked({ outcomes }: SketchedCycle, mark: string): number[] {
  return outcomes.split('').flatMap((own, path) => (own === mark ? path : []));
}

/** The index of the cycle that is in force. */
export function cycleAt({ cycles }: CycleSketch, time: number): number {
  return Math.max(
    0,
    cycles.findLastIndex((cycle) => cycle.time <= time),
  );
}
