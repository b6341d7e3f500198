import type { Robot } from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import { ALLOWED, Overdraft } from './allowances.js';
import { onLeaving, type SegmentRule } from './segment-rule.js';
import type { Segment } from './segment.js';
import { figure } from './violation.js';

/** A segment this short, in metres, has no meaningful direction of travel. */
const DRIFT = 1e-6;

/** A differential robot or a car moves along its heading. */
export function headingRule({ drive, reverse }: Robot): SegmentRule {
  const sideways = new Overdraft(DRIFT);
  return {
    kind: 'drive',
    check(segment) {
      if (segment.length === 0) return undefined;
      const forwards = worstSlip(segment, 0);
      const backwards = worstSlip(segment, Math.PI);
      const slip = reverse ? Math.min(forwards, backwards) : forwards;
      if (!sideways.exceeds(slip * segment.length, ALLOWED.slip * segment.length)) return undefined;
      if (backwards <= ALLOWED.slip) return onLeaving(segment, 'drives backwards, but has reverse: false');
      return onLeaving(segment, `moves ${figure(slip)} rad off its heading, which a ${drive} drive cannot`);
    },
  };
}

/** Heading and course both turn in step with distance, so they differ most at one end of the segment. */
function worstSlip(segment: Segment, offset: number): number {
  const leaving = wrapAngle(
    segment.startTheta + offset - Math.atan2(segment.chordY, segment.chordX) + segment.bend / 2,
  );
  return Math.max(Math.abs(leaving), Math.abs(leaving + segment.turn - segment.bend));
}

/** Neither a car's path nor its heading turns tighter than `minTurnRadius`. */
export function turnRadiusRule({ minTurnRadius }: Robot): SegmentRule {
  const tightest = ALLOWED.limit / minTurnRadius;
  const heading = new Overdraft(ALLOWED.heading);
  return {
    kind: 'turn-radius',
    check(segment) {
      const isArcTooTight = segment.length > DRIFT && Math.abs(segment.curvature) > tightest;
      if (!isArcTooTight && !heading.exceeds(segment.turn, tightest * segment.length)) return undefined;
      if (segment.length <= DRIFT) return onLeaving(segment, 'turns on the spot, which a car cannot');
      const radius = figure(Math.abs(isArcTooTight ? 1 / segment.curvature : segment.length / segment.turn));
      return onLeaving(
        segment,
        `turns on a radius of ${radius} m, under its minTurnRadius of ${minTurnRadius}`,
      );
    },
  };
}
