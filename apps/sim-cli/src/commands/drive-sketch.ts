import type { Point, Pose } from '@fleetweave/core';
import type { CarPaths, Cycle } from '@fleetweave/planners';
import { markOutcomes, type SketchedCycle } from '@fleetweave/viewer/internal';

const START = { x: 0, y: 0, theta: 0, cos: 1, sin: 0 };

export function sketchPaths(paths: CarPaths): Point[][] {
  return Array.from({ length: paths.set.size }, (_, path) =>
    Array.from({ length: paths.pieces + 1 }, (_, pieces): Point => {
      const { x, y } = paths.poseAt(START, path, pieces);
      return [toMillimetre(x), toMillimetre(y)];
    }),
  );
}

export function sketchCycle(cycle: Cycle, time: number, { x, y, theta }: Pose): SketchedCycle {
  const { status, tested, survivors, dropped, chosen, sites, classes } = cycle;
  return {
    time,
    pose: { x, y, theta },
    status,
    outcomes: markOutcomes(tested, survivors),
    dropped,
    chosen,
    classes: classes.length,
    sites: sites.map((site) => [site.x, site.y, ...site.ranges].map(toMillimetre)),
  };
}

function toMillimetre(metres: number): number {
  return Math.round(1000 * metres) / 1000;
}
