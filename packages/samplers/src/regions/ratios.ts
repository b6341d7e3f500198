import type { HybridType } from './hybrid.js';

/** How many samples there are of each type. */
export type TypeCounts = Record<HybridType, number>;

/** What came of some attempts at hybrid sampling. */
export interface Tally extends TypeCounts {
  failed: number;
}

/** How cluttered a space is, as hybrid sampling finds it. */
export interface Ratios {
  /** The share of the states checked that were free. */
  readonly freeRatio: number;
  /** Bridge samples for each uniform one: near 0 where there are wide open areas, and high in even clutter. */
  readonly buRatio: number;
  /** Gaussian samples for each uniform one. */
  readonly guRatio: number;
}

/** Zhong and Liu's equations 2 and 3. A low `freeRatio` with a low `buRatio` hints at narrow passages. */
export function ratiosOf({ uniform, gaussian, bridge, failed }: Readonly<Tally>): Ratios {
  const free = uniform + gaussian + bridge;
  const blocked = gaussian + 2 * bridge + 3 * failed;
  return {
    freeRatio: ratio(free, free + blocked),
    buRatio: ratio(bridge, uniform),
    guRatio: ratio(gaussian, uniform),
  };
}

function ratio(part: number, whole: number): number {
  return part === 0 ? 0 : part / whole;
}
