/**
 * When two moving bodies first overlap, in continuous time.
 *
 * Seen from one body, each corner of the other strays from its chord by at most an eighth of its second
 * derivative. So an axis that separates the two at both ends of a span, by more than that, separates them
 * throughout. A span without such an axis is halved. The bound shrinks with the square of the span, which
 * keeps the work small even for bodies that slide along each other.
 */
import type { Convex } from '@fleetweave/core';
import { convexGap, norm } from '@fleetweave/core/internal';
import { ALLOWED } from './allowances.js';
import type { Segment } from './segment.js';
import type { Outline } from './outline.js';

/** An overlap this close to the allowance, in metres, may be judged either way. It ends the halving. */
const UNDECIDED = 1e-6;

/** The first contact is narrowed down until the bodies move less than this, in metres. */
const LOCATED = 1e-4;

/** One convex part of a body, on one segment. */
interface MovingPart {
  readonly segment: Segment;
  readonly corners: Convex;
  readonly arm: number;
}

/** The first time in [from, to] at which two bodies overlap by more than is allowed. */
export function firstOverlap(
  legA: Segment,
  a: Outline,
  legB: Segment,
  b: Outline,
  from: number,
  to: number,
): number | undefined {
  const leastGap = a.inflation + b.inflation - ALLOWED.overlap;
  let first: number | undefined;
  for (const cornersOfA of a.parts) {
    for (const cornersOfB of b.parts) {
      const pieceOfA = { segment: legA, corners: cornersOfA, arm: a.arm };
      const pieceOfB = { segment: legB, corners: cornersOfB, arm: b.arm };
      first = firstCloserThan(leastGap, pieceOfA, pieceOfB, from, first ?? to) ?? first;
    }
  }
  return first;
}

function firstCloserThan(
  gap: number,
  a: MovingPart,
  b: MovingPart,
  from: number,
  to: number,
): number | undefined {
  if (staysApart(gap - UNDECIDED, a, b, from, to)) return undefined;
  if (staysApart(gap - UNDECIDED, b, a, from, to)) return undefined;
  if (gapAt(a, b, from) < gap - UNDECIDED / 2) return from;
  const middle = from + (to - from) / 2;
  const moved = middle > from && middle < to ? travel(a, to - from) + travel(b, to - from) : 0;
  if (moved < LOCATED && gapAt(a, b, to) < gap - UNDECIDED / 2) return to;
  if (!(moved > UNDECIDED / 2)) return undefined;
  return firstCloserThan(gap, a, b, from, middle) ?? firstCloserThan(gap, a, b, middle, to);
}

function gapAt(a: MovingPart, b: MovingPart, time: number): number {
  return convexGap(seenFrom(b, a, time, []), b.corners);
}

/** Looks for an axis, fixed in the frame of `viewer`, that keeps `other` at least `gap` away all the time. */
function staysApart(gap: number, viewer: MovingPart, other: MovingPart, from: number, to: number): boolean {
  const { corners } = viewer;
  const seen = seenFrom(viewer, other, to, seenFrom(viewer, other, from, []));
  const needed = gap + stray(viewer, other, to - from, seen);

  if (corners.length > 2) {
    for (let end = 0, start = corners.length - 2; end < corners.length; start = end, end += 2) {
      const normalX = corners[end + 1] - corners[start + 1];
      const normalY = corners[start] - corners[end];
      if (heightOver(seen, corners[end], corners[end + 1], normalX, normalY) >= needed) return true;
    }
  }
  return cornerToCornerGap(corners, seen) >= needed;
}

/** The separation along the line through the two nearest corners, taken halfway through the span. */
function cornerToCornerGap(corners: Convex, seen: readonly number[]): number {
  const half = seen.length / 2;
  let axisX = Infinity;
  let axisY = 0;
  for (let moving = 0; moving < half; moving += 2) {
    for (let fixed = 0; fixed < corners.length; fixed += 2) {
      const x = (seen[moving] + seen[half + moving]) / 2 - corners[fixed];
      const y = (seen[moving + 1] + seen[half + moving + 1]) / 2 - corners[fixed + 1];
      if (x * x + y * y >= axisX * axisX + axisY * axisY) continue;
      axisX = x;
      axisY = y;
    }
  }
  return heightOver(seen, 0, 0, axisX, axisY) + heightOver(corners, 0, 0, -axisX, -axisY);
}

/** How far the lowest of the points lies beyond (x, y), in a direction. */
function heightOver(points: Convex, x: number, y: number, towardsX: number, towardsY: number): number {
  let lowest = Infinity;
  for (let at = 0; at < points.length; at += 2) {
    lowest = Math.min(lowest, (points[at] - x) * towardsX + (points[at + 1] - y) * towardsY);
  }
  const length = norm(towardsX, towardsY);
  return length > 0 ? lowest / length : -Infinity;
}

/** Appends the corners of `other`, in the frame of `viewer`. A disc's frame does not turn. */
function seenFrom(viewer: MovingPart, other: MovingPart, time: number, seen: number[]): number[] {
  viewer.segment.moveTo(time);
  other.segment.moveTo(time);
  const facing = viewer.arm === 0 ? 0 : viewer.segment.theta;
  const offsetX = other.segment.x - viewer.segment.x;
  const offsetY = other.segment.y - viewer.segment.y;
  const facingX = Math.cos(facing);
  const facingY = Math.sin(facing);
  const x = facingX * offsetX + facingY * offsetY;
  const y = facingX * offsetY - facingY * offsetX;
  const cos = Math.cos(other.segment.theta - facing);
  const sin = Math.sin(other.segment.theta - facing);
  const { corners } = other;
  for (let at = 0; at < corners.length; at += 2) {
    seen.push(x + cos * corners[at] - sin * corners[at + 1], y + sin * corners[at] + cos * corners[at + 1]);
  }
  return seen;
}

/** The most that a corner of `other`, seen from `viewer`, strays from its chord within a span of time. */
function stray(viewer: MovingPart, other: MovingPart, span: number, seen: readonly number[]): number {
  let curl = viewer.segment.swerve(span) + other.segment.swerve(span) + other.arm * whirl(other, span);
  const turned = spin(viewer, span);
  if (turned > 0) {
    // A turning frame adds the Coriolis, centrifugal and Euler terms.
    const moved = travel(viewer, span) + travel(other, span);
    let farthest = 0;
    for (let at = 0; at < seen.length; at += 2) farthest = Math.max(farthest, norm(seen[at], seen[at + 1]));
    curl += 2 * turned * moved + whirl(viewer, span) * (farthest + moved);
  }
  return curl / 8;
}

/** The most that any corner moves within a span. */
function travel(piece: MovingPart, span: number): number {
  const { segment, arm } = piece;
  return segment.length * segment.peakFactor * (span / segment.duration) + arm * spin(piece, span);
}

/** The most that a piece turns within a span. */
function spin({ segment, arm }: MovingPart, span: number): number {
  return arm === 0 ? 0 : Math.abs(segment.turn) * segment.peakFactor * (span / segment.duration);
}

/** A bound on the acceleration that turning gives a point one metre out, times `span` squared. */
function whirl(piece: MovingPart, span: number): number {
  const { turn, ease, duration } = piece.segment;
  return spin(piece, span) ** 2 + 2 * Math.abs(turn * ease) * (span / duration) ** 2;
}
