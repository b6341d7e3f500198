import type { Point } from '@fleetweave/core';
import { checkLimit, norm, wrapAngle, type Field } from '@fleetweave/core/internal';
import { listOf, positionOf, readNurbs, stated } from './lif-values.js';
import { flatten } from './nurbs.js';
import { similarity } from './similarity.js';
import { Omissions, type Level, type SiteFile, type SiteLane, type SiteStation } from './site.js';

interface Node {
  readonly id: string;
  readonly level: string;
  readonly place: Point;
  /** The vehicle types that may use it. */
  readonly types: readonly string[];
  readonly actions: readonly string[];
  /** Where all vehicle types agree on one. */
  readonly theta?: number;
}

type Nodes = ReadonlyMap<string, Node>;

/** In metres: how far the end of a curve may be from its node. */
const LOOSE_END = 0.05;

export function isLif(root: Field): boolean {
  return root.get('layouts').isGiven;
}

/** The VDMA's Layout Interchange Format, 0.11 and 1.0. Layouts on one level make one graph. */
export function readLif(root: Field): SiteFile {
  const layouts = root.get('layouts').items('a list of layouts');
  const nodes = new Map<string, Node>();
  const byLevel = new Map<string, { layouts: Field[]; nodes: Node[] }>();
  for (const layout of layouts) {
    const name = levelOf(layout);
    const level = byLevel.get(name) ?? { layouts: [], nodes: [] };
    byLevel.set(name, level);
    level.layouts.push(layout);
    for (const field of listOf(layout.get('nodes'))) {
      const node = readNode(field, name);
      if (nodes.has(node.id)) field.get('nodeId').refuse(`repeats "${node.id}". Give each node its own id.`);
      checkLimit('nodes', nodes.set(node.id, node).size, 'Export fewer layouts.', field.path);
      level.nodes.push(node);
    }
  }
  const levels = Array.from(byLevel, ([name, level]) => readLevel(name, level.layouts, level.nodes, nodes));
  return { levels, fleetKey: 'vehicleType' };
}

function levelOf(layout: Field): string {
  return (stated(layout.get('layoutLevelId')) ?? layout.get('layoutId')).text();
}

function readNode(field: Field, level: string): Node {
  const uses = listOf(field.get('vehicleTypeNodeProperties'));
  const headings = uses.map((use) => stated(use.get('theta'))?.angle());
  const theta = new Set(headings).size === 1 ? headings[0] : undefined;
  return {
    id: field.get('nodeId').text(),
    level,
    place: positionOf(field.get('nodePosition')),
    types: uses.map((use) => use.get('vehicleTypeId').text()),
    actions: uses
      .flatMap((use) => listOf(use.get('actions')))
      .map((action) => action.get('actionType').text()),
    ...(theta !== undefined && { theta: wrapAngle(theta) }),
  };
}

function nodeNamed(field: Field, nodes: Nodes): Node {
  return nodes.get(field.text("a node's id")) ?? field.mustBe('the id of a node in this file');
}

function readLevel(name: string, layouts: readonly Field[], own: readonly Node[], nodes: Nodes): Level {
  const all = (key: string): Field[] => layouts.flatMap((layout) => listOf(layout.get(key)));
  const omissions = new Omissions();
  const edges = all('edges');
  const hasTypes = edges.some((edge) => listOf(edge.get('vehicleTypeEdgeProperties')).length > 0);
  const lanesOf = (edge: Field): SiteLane[] => {
    const id = edge.get('edgeId').text();
    const [from, to] = ['startNodeId', 'endNodeId'].map((key) => nodeNamed(edge.get(key), nodes));
    if (from.level !== name || to.level !== name) {
      omissions.add('Edges between levels are left out', id);
      return [];
    }
    if (hasTypes) return lanesOfTypes(edge, from, to, omissions);
    omissions.add('No edge names a vehicle type, so every robot may use them all', id);
    return [{ id, from: from.id, to: to.id }];
  };
  let vertices = 0;
  const lanes = edges.flatMap((edge) => {
    const read = lanesOf(edge);
    for (const { via = [] } of read) vertices += via.length;
    checkLimit('vertices', vertices, 'Check that the curves are in metres.', edge.path);
    return read;
  });
  return {
    name,
    nodes: own.map(({ id, place: [x, y] }) => ({ id, x, y })),
    lanes,
    stations: readStations(all('stations'), own, nodes),
    walls: [],
    notices: omissions.sentences(),
  };
}

/** A vehicle type may use an edge only if the edge and both of its nodes allow it. */
function lanesOfTypes(edge: Field, from: Node, to: Node, omissions: Omissions): SiteLane[] {
  const id = edge.get('edgeId').text();
  const lanes = listOf(edge.get('vehicleTypeEdgeProperties')).flatMap((use): SiteLane[] => {
    const fleet = use.get('vehicleTypeId').text();
    if ([from, to].some(({ types }) => types.length > 0 && !types.includes(fleet))) return [];
    if (restrictsLoads(use.get('loadRestriction'))) omissions.add('Load restrictions are not kept', id);
    const orientation = stated(use.get('vehicleOrientation'));
    if (orientation && (orientation.number() !== 0 || use.get('orientationType').value === 'GLOBAL')) {
      omissions.add('The way that a vehicle must face on an edge is not kept', id);
    }
    const maxSpeed = stated(use.get('maxSpeed'))?.number('a speed, 0 or more', (value) => value >= 0);
    if (maxSpeed === 0) return [];
    const trajectory = stated(use.get('trajectory'));
    const via = trajectory && readCurve(trajectory, [from.place, to.place], id, omissions);
    return [{ id, from: from.id, to: to.id, via, maxSpeed, fleet }];
  });
  if (lanes.length === 0) omissions.add('Edges that no vehicle type may drive are left out', id);
  return lanes;
}

function restrictsLoads(field: Field): boolean {
  if (!field.isGiven) return false;
  const sets = listOf(field.get('loadSetNames'));
  return sets.length > 0 || ['loaded', 'unloaded'].some((key) => stated(field.get(key))?.boolean() === false);
}

function readCurve(trajectory: Field, ends: readonly Point[], id: string, omissions: Omissions): Point[] {
  const curve = readNurbs(trajectory);
  const line = flatten(curve);
  const drawn = [line[0], line[line.length - 1]];
  if (drawn.every(([x, y], at) => norm(x - ends[at][0], y - ends[at][1]) <= LOOSE_END))
    return line.slice(1, -1);

  // The standard's own example draws its curves somewhere else, and at another size.
  const fit = similarity(drawn, ends) ?? trajectory.refuse('is a closed curve. Make it end at its nodes.');
  omissions.add('Curves that miss their nodes are moved and scaled to meet them', id);
  return flatten({ ...curve, points: curve.points.map(fit) }).slice(1, -1);
}

/** The file's stations, and one for each other node at which a vehicle picks, drops, charges or parks. */
function readStations(fields: readonly Field[], own: readonly Node[], nodes: Nodes): SiteStation[] {
  const stationAt = (name: string, node: Node): SiteStation => ({
    name,
    node: node.id,
    theta: node.theta,
    role: roleOf(node),
  });
  const named = fields.flatMap((station) =>
    listOf(station.get('interactionNodeIds')).map((id) =>
      stationAt(station.get('stationId').text(), nodeNamed(id, nodes)),
    ),
  );
  const served = new Set(named.map(({ node }) => node));
  const others = own.filter((node) => !served.has(node.id) && (roleOf(node) ?? handlesLoads(node)));
  return [...named, ...others.map((node) => stationAt(node.id, node))];
}

function handlesLoads({ actions }: Node): boolean {
  return actions.some((action) => /^(pick|drop)$/i.test(action));
}

function roleOf(node: Node): SiteStation['role'] {
  if (node.actions.some((action) => /^startCharging$/i.test(action))) return 'charger';
  return !handlesLoads(node) && node.actions.some((action) => /^park/i.test(action)) ? 'parking' : undefined;
}
