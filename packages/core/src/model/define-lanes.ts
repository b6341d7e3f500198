import { boundsOf } from '../geometry/convex.js';
import type { ShapeMap } from '../maps/floor-map.js';
import type { Field } from './field.js';
import type { Lane, LaneGraph, LaneNode } from './lanes.js';
import type { Robot } from './robot.js';
import { spellingIn } from './spellings.js';
import { checkUniqueIds } from './unique-ids.js';
import { checkVertexCount } from './vertex-count.js';

/** Between the bodies and the walls of a room that is made to fit the lanes, in metres. */
const ELBOW_ROOM = 1;
const LANE_KEYS = ['id', 'from', 'to', 'via', 'maxSpeed', 'barred'];

/** Checks lanes as a user writes them, or a ready-made graph. */
export function defineLanes(field: Field): LaneGraph {
  if (!field.isMapping) field.mustBe('a set of nodes and edges');
  const graph =
    Array.isArray(field.get('nodes').value) && field.get('lanes').isGiven
      ? readGraph(field)
      : readSpec(field);
  if (graph.nodes.length === 0) field.get('nodes').refuse('is empty. Give at least one node.');
  return graph;
}

/** A misspelt id would let a robot through. A ready-made graph is trusted: it may serve many fleets. */
export function checkBarred(field: Field, robots: readonly Robot[]): void {
  const known = new Set(robots.map(({ id }) => id));
  for (const edge of field.get('edges').optional?.items() ?? []) {
    for (const id of edge.get('barred').optional?.items() ?? []) {
      if (known.has(id.text())) continue;
      if (known.size === 0) id.refuse('names a robot, but there are none. Remove it.');
      id.oneOf([...known]);
    }
  }
}

/** An empty room in which a body that reaches so far touches no wall from any lane. */
export function roomAround({ nodes, lanes }: LaneGraph, reach: number): ShapeMap {
  const corners = [...nodes.flatMap(({ x, y }) => [x, y]), ...lanes.flatMap(({ via = [] }) => via.flat())];
  return { kind: 'shapes', bounds: boundsOf(corners, reach + ELBOW_ROOM), obstacles: [] };
}

/** Gives the place in the list of the node that a field names. */
export function nodeFinder(nodes: readonly LaneNode[]): (field: Field) => number {
  const ids = nodes.map(({ id }) => id);
  const places = new Map(ids.map((id, at) => [id, at]));
  return (field) =>
    places.get(spellingIn(places, field.text("a node's id"))) ?? ids.indexOf(field.oneOf(ids));
}

function readSpec(field: Field): LaneGraph {
  field.allowKeys(['nodes', 'edges']);
  const places = field.get('nodes');
  const nodes = places.keys('nodes').map((id) => {
    const [x, y] = places.get(id).point();
    return { id, x, y };
  });
  if (nodes.length === 0) return { nodes, lanes: [] };
  const find = nodeFinder(nodes);
  const ids = new Set<string>();
  const edges = field.get('edges').items('a list of edges, each with "from" and "to"', 'lanes');
  checkVertexCount(field.get('edges'), edges, 'via');
  const lanes = edges.flatMap((edge) => {
    edge.allowKeys([...LANE_KEYS, 'twoWay']);
    const lane = readLane(edge, nodes, find);
    if (ids.has(lane.id)) edge.refuse(`repeats the id "${lane.id}". Give each edge its own id.`);
    ids.add(lane.id);
    if (!edge.get('twoWay').optional?.boolean()) return [lane];
    return [lane, { ...lane, from: lane.to, to: lane.from, ...(lane.via && { via: lane.via.toReversed() }) }];
  });
  return { nodes, lanes };
}

function readGraph(field: Field): LaneGraph {
  field.allowKeys(['nodes', 'lanes']);
  const entries = field.get('nodes').items('a list', 'nodes');
  const nodes = entries.map((node) => ({
    id: node.get('id').text(),
    x: node.get('x').coordinate(),
    y: node.get('y').coordinate(),
  }));
  checkUniqueIds(entries, nodes);
  const isNode = (at: number): boolean => Number.isInteger(at) && at >= 0 && at < nodes.length;
  const find = (end: Field): number => end.number("a node's place in the list", isNode);
  const lanes = field.get('lanes').items('a list', 'lanes');
  checkVertexCount(field.get('lanes'), lanes, 'via');
  return { nodes, lanes: lanes.map((lane) => readLane(lane.allowKeys(LANE_KEYS), nodes, find)) };
}

function readLane(field: Field, nodes: readonly LaneNode[], find: (end: Field) => number): Lane {
  const [from, to] = [find(field.get('from')), find(field.get('to'))];
  const via =
    field
      .get('via')
      .optional?.items('a list of [x, y]')
      .map((point) => point.point()) ?? [];
  if (from === to && via.length === 0) {
    field.refuse(`leads from "${nodes[from].id}" to itself. Remove it, or give the loop's points as "via".`);
  }
  const maxSpeed = field.get('maxSpeed').optional?.positive();
  const barred =
    field
      .get('barred')
      .optional?.items("a list of robots' ids")
      .map((id) => id.text()) ?? [];
  return {
    id: field.get('id').optional?.text() ?? `${nodes[from].id}-${nodes[to].id}`,
    from,
    to,
    ...(via.length > 0 && { via }),
    ...(maxSpeed && { maxSpeed }),
    ...(barred.length > 0 && { barred }),
  };
}
