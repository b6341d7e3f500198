import type { Budget, Floor } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { PathSampler, type Corridor, type PathSamplerOptions, type RangedSite } from '@fleetweave/samplers';
import { seenFrom } from './arcs.js';
import type { CarPaths, Frame } from './car-paths.js';
import { classesOf, type PathClass } from './classes.js';
import { findTouch } from './contact.js';
import type { PathTest } from './path-tests.js';

/** What one cycle's tests showed. Paths are numbers in the path set, and places are in the frame of the car. */
export interface Findings {
  /** In the order of their tests. */
  readonly tested: readonly number[];
  /** For each of them, the chance of surviving that the locality model gave it beforehand. */
  readonly chances: readonly number[];
  readonly survivors: readonly number[];
  /** How many were known to collide, and so not tested. */
  readonly dropped: number;
  readonly sites: readonly RangedSite[];
  readonly classes: readonly PathClass[];
  /** Whether no path is left to try from this pose. */
  readonly isExhausted: boolean;
  /** Spent on choosing paths, testing them and learning from that. */
  readonly samplingMs: number;
}

/** The shares of a path's length at which it is compared with others. The end tells most apart. */
const LANDMARKS = [1, 0.75, 0.5, 0.3];

/** The fine, local half of the planner: it looks for free paths from the car's pose, cycle after cycle. */
export class LocalSearch {
  private readonly sampler: PathSampler;
  private last: { floor: Floor; frame: Frame; classes: readonly PathClass[] } | undefined;

  constructor(
    private readonly paths: CarPaths,
    private readonly test: PathTest,
    options: Omit<PathSamplerOptions, 'radius'>,
  ) {
    this.sampler = new PathSampler(paths.table, { ...options, radius: paths.body.innerRadius });
  }

  /** With `goesOn`, a car that has not moved on an unchanged floor takes up the search where it left off. */
  search(floor: Floor, frame: Frame, budget: Budget, goesOn: boolean): Findings {
    const { paths, sampler, last } = this;
    const startedAt = performance.now();
    if (!(goesOn && last?.floor === floor && isSamePose(last.frame, frame)))
      sampler.begin(this.corridorsFor(frame));
    const droppedBefore = sampler.dropped;

    const tested: number[] = [];
    const chances: number[] = [];
    const survivors: number[] = [];
    let isExhausted = false;
    while (!budget.expired()) {
      const path = sampler.next();
      isExhausted = path === undefined;
      if (path === undefined) break;
      tested.push(path);
      chances.push(sampler.chanceOf(path));
      const overlap = this.test(floor, paths, frame, path);
      if (!overlap) {
        survivors.push(path);
        sampler.survived(path);
      } else if (sampler.learns) {
        const touch = findTouch(floor, paths.body, overlap);
        const { x, y } = seenFrom(frame, touch);
        sampler.collided({ x, y, error: touch.error });
      }
    }
    const samplingMs = performance.now() - startedAt;

    const classes = classesOf(paths.set, survivors, 2 * paths.halfWidth);
    this.last = { floor, frame, classes };
    const dropped = sampler.dropped - droppedBefore;
    return { tested, chances, survivors, dropped, sites: sampler.sites, classes, isExhausted, samplingMs };
  }

  /** The car has moved since, so each centre becomes the path that now runs nearest to where the old one lay. */
  private corridorsFor(frame: Frame): readonly Corridor[] {
    const { paths, last } = this;
    if (!last || !this.sampler.usesCorridors) return [];
    if (isSamePose(last.frame, frame)) return last.classes;
    if (norm(frame.x - last.frame.x, frame.y - last.frame.y) > paths.length / 2) return [];
    return last.classes.map(({ centre, radius }) => {
      const rows = LANDMARKS.map((share) => {
        const { x, y } = seenFrom(frame, paths.poseAt(last.frame, centre, Math.ceil(share * paths.pieces)));
        return paths.table.rowAt(x, y);
      });
      return { centre: paths.table.pathThrough(rows), radius };
    });
  }
}

/** To within what a standing car's odometry jitters by: a tenth of a millimetre, and as many radians. */
function isSamePose(a: Frame, b: Frame): boolean {
  return norm(a.x - b.x, a.y - b.y) < 1e-4 && norm(a.cos - b.cos, a.sin - b.sin) < 1e-4;
}
