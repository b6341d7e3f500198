import type { LaneGraph } from '@fleetweave/core';
import { courseOf, lineOf, wrapAngle } from '@fleetweave/core/internal';

/** The directions of travel at a lane's two ends. */
export interface EndCourses {
  from: number;
  to: number;
}

/** Lanes that meet at no more than this angle, in radians, are meant to flow into each other. */
export const KINK = {
  straight: 0.1,
  /** The pieces of a sampled curve are chords, and miss its direction at the node. */
  curved: 0.3,
  /** A smaller kink is rounding error. */
  none: 4e-6,
};

interface LaneEnd {
  readonly lane: number;
  readonly end: keyof EndCourses;
  readonly course: number;
  readonly isStraight: boolean;
}

/** The angle from one direction to another or its opposite, whichever is nearer. */
export function kinkBetween(from: number, to: number): number {
  return wrapAngle(2 * (to - from)) / 2;
}

/** For each lane, how to leave and arrive so that lanes which nearly line up at a node do so exactly. */
export function alignJoints(graph: LaneGraph): EndCourses[] {
  const joints = new Map<string, LaneEnd[]>();
  const courses = graph.lanes.map((lane, index) => {
    const own = { from: courseOf(graph, lane, 'from'), to: courseOf(graph, lane, 'to') };
    const points = lineOf(graph, lane).length;
    for (const end of points > 1 ? (['from', 'to'] as const) : []) {
      const { x, y } = graph.nodes[lane[end]];
      const ends = joints.get([x, y].join()) ?? [];
      ends.push({ lane: index, end, course: own[end], isStraight: points === 2 });
      joints.set([x, y].join(), ends);
    }
    return own;
  });

  for (let ends of joints.values()) {
    while (ends.length > 1) {
      const axis = commonAxis(ends);
      for (const { lane, end, course } of ends.filter((one) => isAlong(one, axis))) {
        courses[lane][end] = course + kinkBetween(course, axis);
      }
      ends = ends.filter((one) => !isAlong(one, axis));
    }
  }
  return courses;
}

function isAlong({ course, isStraight }: LaneEnd, axis: number): boolean {
  return Math.abs(kinkBetween(course, axis)) <= (isStraight ? KINK.straight : KINK.curved);
}

/** The direction that most straight lanes share, so that they stay straight. Curves meet each other halfway. */
function commonAxis(ends: readonly LaneEnd[]): number {
  const straights = ends.filter(({ isStraight }) => isStraight).map(({ course }) => course);
  const votes = straights.map(
    (axis) => straights.filter((course) => Math.abs(kinkBetween(course, axis)) <= KINK.none).length,
  );
  if (straights.length > 0) return straights[votes.indexOf(Math.max(...votes))];
  const [{ course: first }] = ends;
  const kinks = ends.filter((end) => isAlong(end, first)).map(({ course }) => kinkBetween(first, course));
  return first + (Math.min(...kinks) + Math.max(...kinks)) / 2;
}
