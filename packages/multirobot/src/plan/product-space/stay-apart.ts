import {
  motionLength,
  placeBody,
  poseAlong,
  regionGap,
  type Body,
  type Motion,
  type Pose,
} from '@fleetweave/core';
import {
  bulge,
  motionTurn,
  norm,
  pointSegmentDistanceSquared,
  sliceMotion,
  sweepBody,
  TOUCH,
} from '@fleetweave/core/internal';
import { momentsOf, motionDuring } from './motion-during.js';
import type { Stride } from './stride.js';

/** Two bodies, and the distance that they must keep. */
export interface Pair {
  readonly a: Body;
  readonly b: Body;
  readonly spare: number;
}

/** Advancement never creeps by less than this share of the smaller body's radius. */
const SHORTEST_ADVANCE = 5e-3;

export function gapBetween(a: Body, poseOfA: Pose, b: Body, poseOfB: Pose): number {
  if (a.isDisc && b.isDisc)
    return norm(poseOfA.x - poseOfB.x, poseOfA.y - poseOfB.y) - a.inflation - b.inflation;
  return regionGap(placeBody(a, poseOfA), placeBody(b, poseOfB));
}

export function posesAreApart({ a, b, spare }: Pair, poseOfA: Pose, poseOfB: Pose): boolean {
  return (
    norm(poseOfA.x - poseOfB.x, poseOfA.y - poseOfB.y) >= a.outerRadius + b.outerRadius + spare ||
    gapBetween(a, poseOfA, b, poseOfB) >= spare - TOUCH
  );
}

/** Proves that two robots which start apart stay so all through a joint motion. */
export function stridesStayApart(pair: Pair, a: Stride, b: Stride): boolean {
  const moments = momentsOf([a.legs, b.legs]);
  for (let at = 1; at < moments.length; at++) {
    const ofA = motionDuring(a.start, a.legs, moments[at - 1], moments[at]);
    const ofB = motionDuring(b.start, b.legs, moments[at - 1], moments[at]);
    if (!motionsStayApart(pair, ofA, ofB)) return false;
  }
  return true;
}

/** Exact for discs on lines; otherwise by conservative advancement (Mirtich, 1996). */
function motionsStayApart(pair: Pair, ofA: Motion, ofB: Motion): boolean {
  const { a, b, spare } = pair;
  const [fromX, fromY] = [ofA.from.x - ofB.from.x, ofA.from.y - ofB.from.y];
  const [toX, toY] = [ofA.to.x - ofB.to.x, ofA.to.y - ofB.to.y];
  const closest = Math.sqrt(pointSegmentDistanceSquared(0, 0, fromX, fromY, toX, toY));
  const circles = a.outerRadius + b.outerRadius + bulge(a, ofA) + bulge(b, ofB);
  if (closest - circles >= spare - TOUCH) return true;
  const areStraight = ofA.curvature === 0 && ofB.curvature === 0;
  if (areStraight && a.isDisc && b.isDisc) return false;

  const sliding = areStraight ? norm(toX - fromX, toY - fromY) : motionLength(ofA) + motionLength(ofB);
  const closingSpeed = sliding + swing(a, ofA) + swing(b, ofB);
  const shortestAdvance = SHORTEST_ADVANCE * Math.min(a.outerRadius, b.outerRadius);
  for (let done = 0; done < 1;) {
    const room = gapBetween(a, poseAlong(ofA, done), b, poseAlong(ofB, done)) - spare;
    if (room < -TOUCH) return false;
    const next = done + Math.max(room, shortestAdvance) / closingSpeed;
    // Bodies that all but touch may still part: then the floor that each sweeps is the proof.
    if (room < shortestAdvance) {
      const sweptByA = sweepBody(a, sliceMotion(ofA, done, next));
      if (regionGap(sweptByA, sweepBody(b, sliceMotion(ofB, done, next))) < spare - TOUCH) return false;
    }
    done = next;
  }
  return true;
}

/** How far turning carries the body's farthest corner. */
function swing(body: Body, motion: Motion): number {
  return (body.outerRadius - body.inflation) * Math.abs(motionTurn(motion));
}
