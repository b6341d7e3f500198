import { placeBody, regionGap, type Point, type Pose } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { DiagramAxis } from './diagram-axis.js';

/** About one to a pixel. Long routes get more, so that no meeting falls between two. */
const FEWEST_STEPS = 600;
const MOST_STEPS = 6000;
const ROUTE_SAMPLES = 600;
/** Bodies that just touch do not block each other. */
const OVERLAP = 1e-4;

/** While the first robot is between `left` and `right`, the second cannot be between `bottom` and `top`. */
export interface Block {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/**
 * The blocked regions of a coordination diagram (O'Donnell and Lozano-Pérez, 1989), in thin upright strips:
 * the pairs of positions along two routes at which the bodies, with their margins, overlap.
 */
export function blockedRegions(across: DiagramAxis, up: DiagramAxis): Block[] {
  const strips = stepsAlong(across);
  const width = across.length / strips;
  return Array.from({ length: strips }, (_, strip) =>
    blockedSpans(across, across.poseAt((strip + 0.5) * width), up).map(([bottom, top]) => ({
      left: strip * width,
      right: (strip + 1) * width,
      bottom,
      top,
    })),
  ).flat();
}

/** The way that the plan takes through the diagram, from one corner to the other. */
export function routeThrough(across: DiagramAxis, up: DiagramAxis): Point[] {
  const tracks = [across.track, up.track];
  const end = Math.max(...tracks.map(({ cost }) => cost));
  const times = [
    ...tracks.flatMap(({ trajectory }) => trajectory.map(({ t }) => t)),
    ...Array.from({ length: ROUTE_SAMPLES }, (_, at) => (end * at) / ROUTE_SAMPLES),
  ];
  return times.sort((a, b) => a - b).map((time) => [across.progressAt(time), up.progressAt(time)]);
}

function stepsAlong({ length, body }: DiagramAxis): number {
  if (length === 0) return 1;
  return Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, Math.ceil((4 * length) / body.outerRadius)));
}

/** The stretches of a course that a body standing at a pose blocks. */
function blockedSpans({ body }: DiagramAxis, pose: Pose, course: DiagramAxis): [from: number, to: number][] {
  const standing = placeBody(body, pose);
  const isBlocked = (progress: number): boolean =>
    regionGap(standing, placeBody(course.body, course.poseAt(progress))) < -OVERLAP;
  const leastStep = course.length / stepsAlong(course);

  const edges = isBlocked(0) ? [0] : [];
  for (let from = 0; from < course.length;) {
    // Nothing can happen before the circles round the two bodies meet.
    const { x, y } = course.poseAt(from);
    const room = norm(x - pose.x, y - pose.y) - body.outerRadius - course.body.outerRadius;
    const to = Math.min(course.length, from + Math.max(room, leastStep));
    if (isBlocked(to) !== (edges.length % 2 === 1)) edges.push(edgeBetween(from, to, isBlocked));
    from = to;
  }
  if (edges.length % 2 === 1) edges.push(course.length);
  return Array.from({ length: edges.length / 2 }, (_, span) => [edges[2 * span], edges[2 * span + 1]]);
}

function edgeBetween(from: number, to: number, isBlocked: (progress: number) => boolean): number {
  const before = isBlocked(from);
  for (let halving = 0; halving < 6; halving++) {
    const middle = (from + to) / 2;
    if (isBlocked(middle) === before) from = middle;
    else to = middle;
  }
  return (from + to) / 2;
}
