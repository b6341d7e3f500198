import type { Trajectory } from '@fleetweave/core';
import { Segment } from './segment.js';
import { violation, type Violation, type ViolationKind } from './violation.js';

export interface Breach {
  readonly time: number;
  readonly predicate: string;
}

/** A rule for one robot. It is shown the segments in order, and may remember those it has seen. */
export interface SegmentRule {
  readonly kind: ViolationKind;
  check(segment: Segment): Breach | undefined;
}

/** The first breach of each rule. The last segment shown is the endless stay after the last knot. */
export function breachesOf(id: string, trajectory: Trajectory, rules: readonly SegmentRule[]): Violation[] {
  const violations: Violation[] = [];
  const segment = new Segment();
  let unbroken = rules;
  for (let at = 0; at < trajectory.length; at++) {
    segment.load(trajectory[at], at + 1 < trajectory.length ? trajectory[at + 1] : undefined);
    for (const rule of unbroken) {
      const breach = rule.check(segment);
      if (!breach) continue;
      segment.moveTo(breach.time);
      violations.push(
        violation(rule.kind, [id], { t: breach.time, x: segment.x, y: segment.y }, breach.predicate),
      );
      unbroken = unbroken.filter((other) => other !== rule);
    }
  }
  return violations;
}

export function onLeaving(segment: Segment, predicate: string): Breach {
  return { time: segment.startTime, predicate };
}

/** A breach placed at the end of the segment where the robot is fastest. */
export function atPeak(segment: Segment, predicate: string): Breach {
  return {
    time: segment.arrivingSpeed > segment.leavingSpeed ? segment.endTime : segment.startTime,
    predicate,
  };
}
