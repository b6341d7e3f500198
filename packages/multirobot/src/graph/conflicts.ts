import { placeBody, regionGap, type Motion, type Region } from '@fleetweave/core';
import { pointSegmentDistanceSquared, TOUCH } from '@fleetweave/core/internal';
import type { BodyRoadmap } from './body-roadmap.js';
import { sweepInPieces } from '../model/footprint.js';

/** Room kept between a moving body and a standing one, in metres, unless starts or goals leave less. */
export const SPARE = 1e-3;
const MOST_REMEMBERED = 200_000;

/** Says whether robots on one roadmap would touch robots on another, going by their true footprints. */
export class Conflicts {
  private readonly known = new Map<number, boolean>();
  private readonly areBothDiscs: boolean;

  constructor(
    private readonly moving: BodyRoadmap,
    private readonly standing: BodyRoadmap,
  ) {
    this.areBothDiscs = moving.body.isDisc && standing.body.isDisc;
  }

  /** Whether a robot that stands on a node is in the way of one that follows an edge. */
  blocks(edge: number, node: number): boolean {
    const { moving, standing } = this;
    const from = moving.sources[edge];
    const to = moving.targets[edge];
    const { x, y } = moving;
    const apart = pointSegmentDistanceSquared(
      standing.x[node],
      standing.y[node],
      x[from],
      y[from],
      x[to],
      y[to],
    );
    const reach = moving.reach[edge] + standing.body.outerRadius;
    if (apart >= (reach + SPARE) ** 2) return false;
    const isStraight = moving.reach[edge] === moving.body.outerRadius;
    if (isStraight && apart < (moving.body.innerRadius + standing.body.innerRadius) ** 2 * 0.999) return true;

    const key = edge * standing.x.length + node;
    let isBlocked = this.known.get(key);
    if (isBlocked === undefined) {
      if (this.known.size === MOST_REMEMBERED) this.known.clear();
      this.known.set(key, (isBlocked = this.measure(edge, node)));
    }
    return isBlocked;
  }

  /** Whether two robots could not stand on these nodes at once. */
  overlap(movingNode: number, node: number): boolean {
    const { moving, standing } = this;
    const apart =
      (moving.x[movingNode] - standing.x[node]) ** 2 + (moving.y[movingNode] - standing.y[node]) ** 2;
    if (apart >= (moving.body.outerRadius + standing.body.outerRadius) ** 2) return false;
    return (
      this.areBothDiscs || regionGap(standingRegion(moving, movingNode), standingRegion(standing, node)) < 0
    );
  }

  private measure(edge: number, node: number): boolean {
    const { moving, standing } = this;
    const obstacle = standingRegion(standing, node);
    let needed = SPARE;
    for (const end of [moving.sources[edge], moving.targets[edge]]) {
      const areStarts = moving.starts.has(end) && standing.starts.has(node);
      if (!areStarts && !(moving.goals.has(end) && standing.goals.has(node))) continue;
      needed = Math.min(needed, Math.max(0, regionGap(standingRegion(moving, end), obstacle)) - TOUCH);
    }
    return sweptRegions(moving, edge).some((region) => regionGap(region, obstacle) < needed);
  }
}

export function standingRegion({ body, x, y, theta }: BodyRoadmap, node: number): Region {
  if (Number.isNaN(theta[node])) return { parts: [[x[node], y[node]]], inflation: body.outerRadius };
  return placeBody(body, { x: x[node], y: y[node], theta: theta[node] });
}

const sweeps = new WeakMap<readonly Motion[], Region[]>();

export function sweptRegions(roadmap: BodyRoadmap, edge: number): Region[] {
  const { body, x, y } = roadmap;
  const from = roadmap.sources[edge];
  const to = roadmap.targets[edge];
  const path = roadmap.pathOf(edge);
  if (!path) return [{ parts: [[x[from], y[from], x[to], y[to]]], inflation: body.outerRadius }];
  let regions = sweeps.get(path);
  if (!regions) {
    regions = [standingRegion(roadmap, to), ...path.flatMap((motion) => sweepInPieces(body, motion))];
    sweeps.set(path, regions);
  }
  return regions;
}
