import {
  motionLength,
  placeBody,
  type Body,
  type Goal,
  type Motion,
  type Pose,
  type Region,
} from '@fleetweave/core';
import {
  bulge,
  motionTurn,
  norm,
  pointSegmentDistanceSquared,
  regionBounds,
  regionsOverlap,
  segmentDistanceSquared,
  sliceMotion,
  sweepBody,
  TOUCH,
} from '@fleetweave/core/internal';

/** A sweep is cut into pieces until none overstates the body by more than this, in outer radii. */
const SWEEP_SLACK = 0.02;

/** A disc that slides from a to b. */
export interface Capsule {
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
  readonly radius: number;
}

/** Floor that a robot holds: a capsule or, more exactly, some regions inside it. */
export interface Footprint extends Capsule {
  readonly regions: readonly Region[] | undefined;
}

export function capsule(a: Goal, b: Goal, radius: number, regions?: readonly Region[]): Footprint {
  return { ax: a.x, ay: a.y, bx: b.x, by: b.y, radius, regions };
}

export function standingFootprint(body: Body, pose: Pose): Footprint {
  return capsule(pose, pose, body.outerRadius, body.isDisc ? undefined : [placeBody(body, pose)]);
}

/** A body where it stands, and at any heading along a line. */
export function roamingFootprint(body: Body, pose: Pose, line: readonly Goal[]): Footprint {
  const pieces = line.map((to, at) => capsule(line[Math.max(0, at - 1)], to, body.outerRadius));
  return enclosing(pose, line.at(-1) ?? pose, [standingFootprint(body, pose), ...pieces].flatMap(regionsOf));
}

/** What the body's bounding circle sweeps along a short motion. */
export function roundFootprint(body: Body, motion: Motion): Footprint {
  const sag = (Math.abs(motion.curvature) * motionLength(motion) ** 2) / 8;
  return capsule(motion.from, motion.to, body.outerRadius + sag);
}

/** What the body itself sweeps along some motions. */
export function sweptFootprint(body: Body, motions: readonly Motion[]): Footprint {
  const [{ from }, { to }] = [motions[0], motions[motions.length - 1]];
  if (body.isDisc && motions.length === 1 && bulge(body, motions[0]) === 0)
    return roundFootprint(body, motions[0]);
  return enclosing(
    from,
    to,
    motions.flatMap((motion) => sweepInPieces(body, motion)),
  );
}

/** Some regions, in the narrowest capsule from `a` to `b` that holds them. */
export function enclosing(a: Goal, b: Goal, regions: readonly Region[]): Footprint {
  let radius = 0;
  for (const { parts, inflation } of regions) {
    for (const part of parts) {
      for (let at = 0; at < part.length; at += 2) {
        const stray = Math.sqrt(pointSegmentDistanceSquared(part[at], part[at + 1], a.x, a.y, b.x, b.y));
        radius = Math.max(radius, stray + inflation);
      }
    }
  }
  return capsule(a, b, radius, regions);
}

export function footprintOfRegion(region: Region): Footprint {
  const [minX, minY, maxX, maxY] = regionBounds(region);
  const centre = { x: (minX + maxX) / 2, y: (minY + maxY) / 2 };
  return capsule(centre, centre, norm(maxX - minX, maxY - minY) / 2, [region]);
}

export function regionsOf({ ax, ay, bx, by, radius, regions }: Footprint): readonly Region[] {
  return regions ?? [{ parts: [[ax, ay, bx, by]], inflation: radius }];
}

export function overlap(a: Footprint, b: Footprint): boolean {
  const reach = a.radius + b.radius - TOUCH;
  const isApart =
    Math.min(a.ax, a.bx) - Math.max(b.ax, b.bx) >= reach ||
    Math.min(b.ax, b.bx) - Math.max(a.ax, a.bx) >= reach ||
    Math.min(a.ay, a.by) - Math.max(b.ay, b.by) >= reach ||
    Math.min(b.ay, b.by) - Math.max(a.ay, a.by) >= reach ||
    segmentDistanceSquared(a.ax, a.ay, a.bx, a.by, b.ax, b.ay, b.bx, b.by) >= reach * reach;
  if (isApart || !(a.regions ?? b.regions)) return !isApart;
  const others = regionsOf(b);
  return regionsOf(a).some((region) => others.some((other) => regionsOverlap(region, other)));
}

export function sweepInPieces(body: Body, motion: Motion): Region[] {
  // The hull of a turning body also fills the notches between its two ends, which shrink only in step with the turn.
  const notch = body.isDisc
    ? 0
    : (Math.abs(motionTurn(motion)) * (body.outerRadius + motionLength(motion))) / 16;
  const slack = SWEEP_SLACK * body.outerRadius;
  const pieces = Math.max(1, Math.ceil(Math.max(Math.sqrt(bulge(body, motion) / slack), notch / slack)));
  return Array.from({ length: pieces }, (_, piece) =>
    sweepBody(body, sliceMotion(motion, piece / pieces, (piece + 1) / pieces)),
  );
}
