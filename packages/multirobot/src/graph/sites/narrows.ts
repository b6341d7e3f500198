import type { Floor, Search } from '@fleetweave/core';
import type { WallPoint } from '../../model/walls.js';
import { patchOver, type SquareGrid } from './square-grid.js';
import { PointSet, type Spot } from './point-set.js';
import { awayFrom, wallFoot } from './survey.js';

/** Places worth standing at where a lattice would fit badly, the most valuable kind first. */
export interface Narrows {
  /** Where lanes meet or bend. */
  readonly junctions: Spot[];
  /** Down the middle of a passage for one, and down each half of a passage for two. */
  readonly lanes: Spot[];
  /** In corners and close along walls. */
  readonly nooks: Spot[];
}

export interface PassageGauge {
  /** The disc that must fit. */
  readonly radius: number;
  /** How far apart two robots must be to pass each other. */
  readonly passing: number;
  /** The middle of a passage is followed until it is this far from the walls, which leads a long body in straight. */
  readonly leadIn: number;
  /** Given a direction, a lane for one keeps to the wall on that side, which leaves most room for a bay across from it. */
  readonly keepTo?: number;
}

/** Cosines of the angle between the two walls nearest to a point. */
const FACING_BELOW = -0.3;
const PARALLEL_BELOW = -0.95;
/** Beyond this half-width, in passing distances, a lattice finds room for two lanes by itself. */
const TWO_LANES_UP_TO = 1.5;
const PRECISION = 1e-3;
const PROBES_BETWEEN_YIELDS = 500;

/**
 * Moves each probe away from its nearest wall until it meets the medial axis (Wilmarth, Amato and Stiller,
 * "MAPRM", 1999), and sorts the passages that it finds by their width.
 */
export function* findNarrows(floor: Floor, gauge: PassageGauge, probes: SquareGrid): Search<Narrows> {
  const { radius, passing, leadIn, keepTo } = gauge;
  const widest = Math.max(TWO_LANES_UP_TO * passing, leadIn);
  const lanes: Spot[] = [];
  const nooks: Spot[] = [];
  const feet = new PointSet(floor.bounds, probes.pitch);
  const axis = new PointSet(floor.bounds, passing);
  const halfWidths: number[] = [];

  const classify = (foot: WallPoint, clearance: number): void => {
    const halfWidth = distanceToAxis(floor, foot, clearance, widest);
    if (halfWidth < radius) return;
    const alongWall = awayFrom(foot, Math.min(halfWidth, passing / 2));
    nooks.push(alongWall);
    if (halfWidth >= widest) return;
    const middle = awayFrom(foot, halfWidth);
    const facing = facingCosine(floor, foot, halfWidth);
    if (halfWidth < passing && keepTo !== undefined) {
      nooks.push(middle);
      if (foot.normalX * Math.cos(keepTo) + foot.normalY * Math.sin(keepTo) < 0) lanes.push(alongWall);
    } else if (halfWidth < passing) {
      axis.add(middle);
      halfWidths.push(halfWidth);
      (facing < FACING_BELOW ? lanes : nooks).push(middle);
    } else if (facing < PARALLEL_BELOW && halfWidth < TWO_LANES_UP_TO * passing) {
      lanes.push(awayFrom(foot, halfWidth / 2));
    } else if (halfWidth < leadIn && (facing < FACING_BELOW || isRoundACorner(floor, foot, halfWidth))) {
      lanes.push(middle);
    }
  };

  const patch = patchOver(probes, floor.bounds);
  const range = Math.max(passing, 1.5 * probes.pitch);
  for (let probe = 0; probe < patch.columns * patch.rows; probe++) {
    if (probe % PROBES_BETWEEN_YIELDS === 0) yield { stage: 'finding narrow places' };
    const spot = patch.at(probe % patch.columns, Math.floor(probe / patch.columns));
    const clearance = floor.clearance(spot.x, spot.y, range);
    const foot = clearance > 0 && clearance < range ? wallFoot(floor, spot, clearance) : undefined;
    if (!foot) continue;
    // Many probes see the same stretch of wall from the same side.
    const side = awayFrom(foot, passing);
    if (feet.within(side, probes.pitch / 2).length > 0 && clearance > probes.pitch) continue;
    feet.add(side);
    classify(foot, clearance);
  }
  return { junctions: junctionsOn(floor, axis, halfWidths, passing), lanes, nooks };
}

/** How far one can go straight out from a wall before another is as near, up to `cap`. */
function distanceToAxis(floor: Floor, foot: WallPoint, known: number, cap: number): number {
  const isNearest = (distance: number): boolean => {
    const { x, y } = awayFrom(foot, distance);
    return floor.clearance(x, y, distance) > distance * (1 - PRECISION / 10);
  };
  if (known >= cap || isNearest(cap)) return cap;
  let [low, high] = [known, cap];
  while (high - low > PRECISION * low) {
    const middle = (low + high) / 2;
    if (isNearest(middle)) low = middle;
    else high = middle;
  }
  return low;
}

function facingCosine(floor: Floor, foot: WallPoint, halfWidth: number): number {
  const beyond = awayFrom(foot, 1.02 * halfWidth);
  const other = wallFoot(floor, beyond, floor.clearance(beyond.x, beyond.y, 2 * halfWidth));
  return other ? other.normalX * foot.normalX + other.normalY * foot.normalY : 1;
}

/** Whether the foot is a corner that juts out, like a doorpost: then the floor is free on both sides of it. */
function isRoundACorner(floor: Floor, { x, y, normalX, normalY }: WallPoint, halfWidth: number): boolean {
  const step = halfWidth / 4;
  return [step, -step].every(
    (aside) => floor.clearance(x - aside * normalY, y + aside * normalX, step) > step / 100,
  );
}

/** The axis is wider where lanes meet than in any of them. */
function junctionsOn(floor: Floor, axis: PointSet, halfWidths: readonly number[], passing: number): Spot[] {
  return halfWidths.flatMap((halfWidth, point) => {
    const around = axis.within(axis.at(point), 0.6 * passing).map((other) => halfWidths[other]);
    const isPeak =
      around.every((other) => other <= halfWidth) && around.some((other) => other < 0.98 * halfWidth);
    return (isPeak ? summit(floor, axis.at(point), passing) : undefined) ?? [];
  });
}

/** Climbs to the nearest peak of clearance, unless that leads out into the open. */
function summit(floor: Floor, from: Spot, open: number): Spot | undefined {
  const directions = 12;
  let best = from;
  let height = floor.clearance(from.x, from.y, open);
  for (let step = open / 8; step > open / 100 && height < open;) {
    const centre = best;
    for (let direction = 0; direction < directions; direction++) {
      const angle = (2 * Math.PI * direction) / directions;
      const spot = { x: centre.x + step * Math.cos(angle), y: centre.y + step * Math.sin(angle) };
      const clearance = floor.clearance(spot.x, spot.y, open);
      if (clearance > height + PRECISION * step) [best, height] = [spot, clearance];
    }
    if (best === centre) step /= 2;
  }
  return height < open ? best : undefined;
}
