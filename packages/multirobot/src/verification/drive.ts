import type { Robot } from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import { ALLOWED, Overdraft } from './allowances.js';
import { onLeaving, type LegRule } from './leg-rule.js';
import type { Leg } from './leg.js';
import { figure } from './violation.js';

/** A leg this short, in metres, has no course to speak of. */
const DRIFT = 1e-6;

/** A differential robot or a car moves along its heading. */
export function headingRule({ drive, reverse }: Robot): LegRule {
  const sideways = new Overdraft(DRIFT);
  return {
    kind: 'drive',
    check(leg) {
      if (leg.length === 0) return undefined;
      const forwards = worstSlip(leg, 0);
      const backwards = worstSlip(leg, Math.PI);
      const slip = reverse ? Math.min(forwards, backwards) : forwards;
      if (!sideways.exceeds(slip * leg.length, ALLOWED.slip * leg.length)) return undefined;
      if (backwards <= ALLOWED.slip) return onLeaving(leg, 'drives backwards, but has reverse: false');
      return onLeaving(leg, `moves ${figure(slip)} rad off its heading, which a ${drive} drive cannot`);
    },
  };
}

/** Heading and course both turn in step with distance, so they differ most at one end of the leg. */
function worstSlip(leg: Leg, offset: number): number {
  const leaving = wrapAngle(leg.startTheta + offset - Math.atan2(leg.chordY, leg.chordX) + leg.bend / 2);
  return Math.max(Math.abs(leaving), Math.abs(leaving + leg.turn - leg.bend));
}

/** Neither a car's path nor its heading turns tighter than `minTurnRadius`. */
export function turnRadiusRule({ minTurnRadius }: Robot): LegRule {
  const tightest = ALLOWED.limit / minTurnRadius;
  const heading = new Overdraft(ALLOWED.heading);
  return {
    kind: 'turn-radius',
    check(leg) {
      const isArcTooTight = leg.length > DRIFT && Math.abs(leg.curvature) > tightest;
      if (!isArcTooTight && !heading.exceeds(leg.turn, tightest * leg.length)) return undefined;
      if (leg.length <= DRIFT) return onLeaving(leg, 'turns on the spot, which a car cannot');
      const radius = figure(Math.abs(isArcTooTight ? 1 / leg.curvature : leg.length / leg.turn));
      return onLeaving(leg, `turns on a radius of ${radius} m, under its minTurnRadius of ${minTurnRadius}`);
    },
  };
}
