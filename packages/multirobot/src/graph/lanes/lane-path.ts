import type { Motion, Point, Pose } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import { KINK, type EndCourses } from './joints.js';
import { SHORTEST_STRAIGHT, SHARPEST_ARC } from '../../model/route.js';

const SHORTEST_SETBACK = 2e-4;
/** The slightest bend claims room as one of twice this angle does, or a sharp neighbour would leave it none. */
const LEAST_CLAIM = 0.01;
const LEAD_IN = { shortest: 0.02, /** It is back on the line after so many times its length. */ return: 4 };

export interface Easing {
  readonly courses: EndCourses;
  /** How far the path may stray from the line, in metres. With 0 it is the line itself. */
  readonly play: number;
  /** About how gently a straight lane should bend to meet its neighbour. */
  readonly radius: number;
}

/**
 * A lane's line as straights and arcs, which leave and arrive on the given courses where there is room.
 * Each pose's `theta` is its direction of travel. The lane back gives the same path, turned round.
 */
export function lanePath(line: readonly Point[], { courses, play, radius }: Easing): Motion[] {
  if (line.length < 2) return [];
  if (isWayBack(line)) {
    const turned = { from: courses.to + Math.PI, to: courses.from + Math.PI };
    const about = (pose: Pose): Pose => ({ ...pose, theta: wrapAngle(pose.theta + Math.PI) });
    return lanePath(line.toReversed(), { courses: turned, play, radius })
      .map(({ from, to, curvature }) => ({ from: about(to), to: about(from), curvature: 0 - curvature }))
      .reverse();
  }
  // Half the play is for meeting the courses, and half for the arcs.
  const room = { play: play / 2, radius, isCurved: line.length > 2 };
  const [first, last] = [line.slice(0, 2), line.slice(-2)].map(([a, b]) => distance(a, b));
  const led = leadIn(line, courses.from, first, room);
  return rounded(leadIn(led.toReversed(), courses.to + Math.PI, last, room).toReversed(), play / 2);
}

/** True for at most one of a line's two directions. */
function isWayBack(line: readonly Point[]): boolean {
  const back = line.toReversed().flat();
  return (
    (line
      .flat()
      .map((value, at) => value - back[at])
      .find((gap) => gap !== 0) ?? 0) > 0
  );
}

/** The same line, but beginning on `course`. Its first piece was `length` long when it was drawn. */
function leadIn(
  line: readonly Point[],
  course: number,
  length: number,
  { play, radius, isCurved }: Omit<Easing, 'courses'> & { readonly isCurved: boolean },
): readonly Point[] {
  const [node, corner] = line;
  const drawn = direction(node, corner);
  const kink = wrapAngle(drawn - course);
  if (Math.abs(kink) <= KINK.none) return line;
  const farthest = play / Math.abs(Math.sin(kink));

  // On a sampled curve, moving the first corner back onto the tangent keeps nearly all of the radius.
  const bend = isCurved ? wrapAngle(direction(corner, line[2]) - drawn) : 0;
  if (bend * kink > 0 && Math.abs(bend + kink) < Math.PI / 2) {
    const tangent = (distance(node, corner) * Math.sin(bend)) / Math.sin(bend + kink);
    // The corner's arc cuts back towards the line, so the corner may use that play too, unless the other end
    // may move it again.
    const reach = (line.length > 3 ? 1.9 : 1) * farthest;
    if (tangent <= reach && tangent >= length / 4)
      return [node, ahead(node, course, tangent), ...line.slice(2)];
  }
  const wanted = Math.max(LEAD_IN.shortest, (radius * Math.abs(kink)) / 2);
  const lead = Math.min(wanted, farthest, (0.45 * length) / LEAD_IN.return);
  if (lead < 3 * SHORTEST_STRAIGHT) return line;
  return [node, ahead(node, course, lead), ahead(node, drawn, LEAD_IN.return * lead), ...line.slice(1)];
}

/** Puts in each corner the widest arc that stays within `play`. Two that share a piece get equal radii from it. */
function rounded(line: readonly Point[], play: number): Motion[] {
  const courses = line.slice(1).map((to, at) => direction(line[at], to));
  const bends = line.map((_, at) => {
    const bend = at === 0 || at === courses.length ? 0 : wrapAngle(courses[at] - courses[at - 1]);
    return Math.abs(bend) <= KINK.none || Math.abs(bend) > SHARPEST_ARC ? 0 : bend;
  });
  // An arc's setback, how far before its corner it begins, is its radius times this.
  const spreads = bends.map((bend) => Math.tan(Math.abs(bend) / 2));
  const claims = spreads.map((spread) => (spread === 0 ? 0 : Math.max(spread, LEAST_CLAIM)));
  const setbacks = claims.map((claim, at) => {
    if (claim === 0) return 0;
    const shareOf = (other: number): number =>
      ((distance(line[at], line[other]) - SHORTEST_STRAIGHT) * claim) / (claim + claims[other]);
    const widest = (spreads[at] * play) / (2 * Math.sin(bends[at] / 4) ** 2);
    const setback = Math.min(widest, shareOf(at - 1), shareOf(at + 1));
    return setback < SHORTEST_SETBACK ? 0 : setback;
  });

  const poseAt = (corner: number, theta: number, offset: number): Pose => {
    const [x, y] = ahead(line[corner], theta, offset);
    return { x, y, theta };
  };
  return courses.flatMap((course, at) => {
    const setback = setbacks[at + 1];
    const straight = {
      from: poseAt(at, course, setbacks[at]),
      to: poseAt(at + 1, course, -setback),
      curvature: 0,
    };
    if (setback === 0) return [straight];
    const curvature = Math.tan(bends[at + 1] / 2) / setback;
    return [straight, { from: straight.to, to: poseAt(at + 1, courses[at + 1], setback), curvature }];
  });
}

function ahead([x, y]: Point, course: number, length: number): Point {
  return [x + length * Math.cos(course), y + length * Math.sin(course)];
}

function direction(a: Point, b: Point): number {
  return Math.atan2(b[1] - a[1], b[0] - a[0]);
}

function distance(a: Point, b: Point): number {
  return norm(b[0] - a[0], b[1] - a[1]);
}
