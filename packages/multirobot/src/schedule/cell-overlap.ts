import { placeBody, poseAlong, type Body, type Motion, type Region } from '@fleetweave/core';
import { bulge, regionsOverlap, segmentDistanceSquared, sweepBody, TOUCH } from '@fleetweave/core/internal';
import type { Track } from './track.js';
import type { Capsule } from '../model/footprint.js';

/** How many times a cell is halved to show that it clears a standing body. */
const REFINEMENTS = 7;

const sweeps = new WeakMap<Track, (Region | undefined)[]>();

/** Whether two robots might touch while each is anywhere in one cell of its track. It never misses an overlap. */
export function cellsOverlap(a: Track, cellOfA: number, b: Track, cellOfB: number): boolean {
  const reach = a.radius[cellOfA] + b.radius[cellOfB] - TOUCH;
  const ax = a.x[cellOfA];
  const ay = a.y[cellOfA];
  const bx = b.x[cellOfB];
  const by = b.y[cellOfB];
  const apart = (ax - bx) ** 2 + (ay - by) ** 2;
  if (apart > (reach + a.cellLength + b.cellLength) ** 2) return false;
  if (apart < (a.body.innerRadius + b.body.innerRadius - TOUCH) ** 2) return true;

  const chordsApart = segmentDistanceSquared(
    ax,
    ay,
    a.x[cellOfA + 1],
    a.y[cellOfA + 1],
    bx,
    by,
    b.x[cellOfB + 1],
    b.y[cellOfB + 1],
  );
  if (chordsApart >= reach * reach) return false;
  const areDiscs = a.body.isDisc && b.body.isDisc;
  if (areDiscs && a.radius[cellOfA] === a.body.outerRadius && b.radius[cellOfB] === b.body.outerRadius)
    return true;
  if (!areDiscs && !regionsOverlap(sweepOf(a, cellOfA), sweepOf(b, cellOfB))) return false;

  // A false alarm between moving robots costs a moment. Against a standing robot, it could block the route for good.
  if (b.isJoint(cellOfB)) return mayHit(a.body, a.motionIn(cellOfA), sweepOf(b, cellOfB), REFINEMENTS);
  if (a.isJoint(cellOfA)) return mayHit(b.body, b.motionIn(cellOfB), sweepOf(a, cellOfA), REFINEMENTS);
  return true;
}

export function capsuleOverlapsCell(
  { ax, ay, bx, by, radius }: Capsule,
  track: Track,
  cell: number,
): boolean {
  const { x, y } = track;
  const reach = radius + track.radius[cell] - TOUCH;
  if (segmentDistanceSquared(ax, ay, bx, by, x[cell], y[cell], x[cell + 1], y[cell + 1]) >= reach * reach)
    return false;
  return (
    track.body.isDisc ||
    regionsOverlap({ parts: [[ax, ay, bx, by]], inflation: radius }, sweepOf(track, cell))
  );
}

function sweepOf(track: Track, cell: number): Region {
  let regions = sweeps.get(track);
  if (!regions) sweeps.set(track, (regions = new Array<Region | undefined>(track.cellCount)));
  return (regions[cell] ??= sweepBody(track.body, track.motionIn(cell)));
}

function mayHit(body: Body, motion: Motion, standing: Region, refinements: number): boolean {
  if (!regionsOverlap(sweepBody(body, motion), standing)) return false;
  if (refinements === 0 || bulge(body, motion) === 0) return true;
  const middle = poseAlong(motion, 0.5);
  return (
    regionsOverlap(placeBody(body, middle), standing) ||
    mayHit(body, { ...motion, to: middle }, standing, refinements - 1) ||
    mayHit(body, { ...motion, from: middle }, standing, refinements - 1)
  );
}
