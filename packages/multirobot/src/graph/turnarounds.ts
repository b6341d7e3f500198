import type { Robot } from '@fleetweave/core';
import type { BodyRoadmap } from './body-roadmap.js';
import { distancesTo, edgesDown, type Distances } from './distances.js';
import type { Roadmap } from './roadmap.js';

/** Headings are sorted into so many sectors, and each has a table of distances to the opposite one. */
const SECTORS = 8;

/** Whether a robot can neither back up nor spin wherever it fits, so that a dead end or an oncoming robot traps it. */
export function isForwardOnly({ drive, reverse, shape }: Robot): boolean {
  return !reverse && (drive === 'car' || (drive === 'differential' && shape.kind !== 'disc'));
}

/** The shortest ways in which a forward-only robot can come to face the other way. */
export class Turnarounds {
  private readonly tables: (Distances | undefined)[] = [];

  /** `open` has the roadmap's edges, with a length of `Infinity` for those that may not be taken. */
  constructor(
    private readonly roadmap: BodyRoadmap,
    private readonly open: Required<Roadmap>,
    private readonly isTrap: (node: number) => boolean,
  ) {}

  /** None where the robot can spin, or can never turn round. */
  edgesFrom(node: number): number[] {
    const { theta } = this.roadmap;
    if (Number.isNaN(theta[node])) return [];
    const sector = (Math.round((SECTORS * theta[node]) / (2 * Math.PI)) + 2 * SECTORS) % SECTORS;
    const isTurned = (other: number): boolean =>
      !(Math.cos(theta[other] - (2 * Math.PI * sector) / SECTORS) > -0.7) && !this.isTrap(other);
    this.tables[sector] ??= distancesTo(this.open, [...theta.keys()].filter(isTurned));
    return [...edgesDown(this.open, this.tables[sector], node)];
  }
}
