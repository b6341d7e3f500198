import Flatbush from 'flatbush';
import { boundsOf } from '../geometry/convex.js';
import { describePlace, norm, type Point } from '../geometry/plane.js';
import { signedArea } from '../geometry/polygon.js';
import { segmentDistanceSquared } from '../geometry/segments.js';
import type { Field } from './field.js';
import type { Limit } from './limits.js';

/** With fewer edges than this, trying every pair is quicker than building an index. */
const WORTH_AN_INDEX = 16;
/** In metres. A ring that a program computed closes only to within rounding. */
const SAME_CORNER = 1e-9;

/** A simple polygon of either winding. Repeated corners, such as one that closes the ring, are dropped. */
export function definePolygon(field: Field, limit: Limit): Point[] {
  const given = field.items('a list of [x, y] corners', limit).map((corner) => corner.point());
  const corners = given.filter((_, at) => !isRepeated(given, at));
  if (corners.length < 3) field.mustBe('a list of three or more different [x, y] corners');

  const crossing = findCrossing(corners);
  if (crossing) {
    const [first, second] = crossing.map((edge) =>
      describePlace({ x: corners[edge][0], y: corners[edge][1] }),
    );
    field.refuse(
      `crosses itself: the edges that leave ${first} and ${second} meet. List the corners in order around the outline.`,
    );
  }
  if (signedArea(corners) === 0)
    field.refuse('has no area: its corners lie on one line. Give it some width.');
  return corners;
}

/** Whether the next corner round the ring is the same as this one. */
export function isRepeated(ring: readonly Point[], at: number): boolean {
  const next = ring[(at + 1) % ring.length];
  return norm(next[0] - ring[at][0], next[1] - ring[at][1]) <= SAME_CORNER;
}

/** Two edges that meet without being neighbours. */
function findCrossing(corners: readonly Point[]): [number, number] | undefined {
  const edges = corners.map((from, at) => [...from, ...corners[(at + 1) % corners.length]] as const);
  const all = [...edges.keys()];
  const index = edges.length < WORTH_AN_INDEX ? undefined : new Flatbush(edges.length);
  for (const edge of edges) index?.add(...boundsOf(edge));
  index?.finish();
  for (const [at, edge] of edges.entries()) {
    const crossed = (index?.search(...boundsOf(edge)) ?? all).find(
      (other) =>
        other > at + 1 &&
        other - at < edges.length - 1 &&
        segmentDistanceSquared(...edge, ...edges[other]) === 0,
    );
    if (crossed !== undefined) return [at, crossed];
  }
  return undefined;
}
