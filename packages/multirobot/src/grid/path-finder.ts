import type { Random } from '@fleetweave/core';
import type { Path } from './instance.js';

/** The single-agent search: it plans one robot round the paths in a reservation table. */
export interface PathFinder {
  /** Grows by about one for every 10 ns spent. Unlike the clock, it is the same on every machine. */
  readonly work: number;
  /** A path that arrives as early as any can, if that is by `limit`. A good `guess` at its cost saves time. */
  quickestPath(robot: number, limit: number, guess: number, random: Random): Path | undefined;
}

/** The work of a few milliseconds. */
export const WORK_BETWEEN_YIELDS = 200_000;
