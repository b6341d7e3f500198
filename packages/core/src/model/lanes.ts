import { norm, type Point } from '../geometry/plane.js';

/** Places no further apart than this, in metres, are one place on the lanes. */
export const ON_NODE = 1e-3;
/** How far a robot may stray from a lane's line, in metres. It uses that room to round the bends. */
export const LANE_PLAY = 0.1;

/** A place at which lanes meet. Two may share a position, and are then not joined. */
export interface LaneNode {
  readonly id: string;
  readonly x: number;
  readonly y: number;
}

/** One direction of travel between two nodes. A two-way lane is two of these with one id. */
export interface Lane {
  readonly id: string;
  /** Places in the graph's list of nodes. */
  readonly from: number;
  readonly to: number;
  /** Points along a lane that is not straight. */
  readonly via?: readonly Point[];
  readonly maxSpeed?: number;
  /** The ids of the robots that may not use it. */
  readonly barred?: readonly string[];
}

/** The only ways that robots may take. They stop and turn at nodes. */
export interface LaneGraph {
  readonly nodes: readonly LaneNode[];
  readonly lanes: readonly Lane[];
}

/** A lane's line from end to end, without repeated points. It is one point where the lane has no length. */
export function lineOf({ nodes }: LaneGraph, { from, to, via = [] }: Lane): Point[] {
  const line: Point[] = [[nodes[from].x, nodes[from].y]];
  const end: Point = [nodes[to].x, nodes[to].y];
  const isApart = (a: Point, b: Point): boolean => norm(a[0] - b[0], a[1] - b[1]) > ON_NODE;
  for (const point of via) if (isApart(point, line[line.length - 1])) line.push(point);
  if (line.length > 1 && !isApart(end, line[line.length - 1])) line.pop();
  return norm(end[0] - line[0][0], end[1] - line[0][1]) === 0 && line.length === 1 ? line : [...line, end];
}

/** The direction of travel along the first or the last piece of a lane. */
export function courseOf(graph: LaneGraph, lane: Lane, end: 'from' | 'to'): number {
  const line = lineOf(graph, lane);
  const [a, b = a] = end === 'from' ? line : line.slice(-2);
  return Math.atan2(b[1] - a[1], b[0] - a[0]);
}
