import type { Obstacle, Point } from '@fleetweave/core';
import { norm, type Field } from '@fleetweave/core/internal';
import { frameOf, placeOf, type ToMetres } from './rmf-frames.js';
import { itemsOf, Parameters, rowOf, vertexIndex } from './rmf-values.js';
import { Omissions, type Level, type SiteFile, type SiteLane, type SiteStation } from './site.js';

interface Vertex {
  readonly place: Point;
  readonly name?: string;
  readonly parameters: Parameters;
}

/** In metres, as Open-RMF builds them for simulation. */
const WALL_THICKNESS = 0.1;

export function isRmf(root: Field): boolean {
  return root.get('levels').isGiven;
}

/** An Open-RMF nav graph, or the `building.yaml` from which such graphs are made. */
export function readRmf(root: Field): SiteFile {
  const levels = root.get('levels');
  const names = levels.keys().filter((name) => itemsOf(levels.get(name).get('lanes')).length > 0);
  const isBuilding = names.some((name) => {
    const vertex = itemsOf(levels.get(name).get('vertices')).at(0);
    const third = vertex?.items().at(2)?.optional;
    return third !== undefined && !third.isMapping;
  });
  return {
    levels: names.map((name) => {
      const level = levels.get(name);
      return readLevel(name, level, isBuilding ? frameOf(root, level) : undefined);
    }),
    ...(isBuilding && { fleetKey: 'graph' }),
  };
}

/** A nav graph is in metres already, and has no `frame`. */
function readLevel(name: string, level: Field, frame: ToMetres | undefined): Level {
  const vertices = itemsOf(level.get('vertices'), 'nodes').map((field) =>
    frame ? drawnVertex(field, frame) : graphVertex(field),
  );
  const ids = idsOf(vertices);
  const edgesUnder = (key: string): [number, number, Parameters][] =>
    itemsOf(level.get(key), 'lanes').map((field) => {
      const row = rowOf(field, 2, '[vertex, vertex, { parameters }]');
      const [from, to] = row.slice(0, 2).map((end) => vertexIndex(end, vertices.length));
      return [from, to, new Parameters(row.at(2))];
    });

  const omissions = new Omissions();
  const lanes = edgesUnder('lanes').flatMap(([from, to, parameters], index): SiteLane[] => {
    const id = String(index);
    if (parameters.has('orientation', 'orientation_constraint')) {
      omissions.add('The way that a robot must face on a lane is not kept', id);
    }
    if (parameters.has('mutex'))
      omissions.add('Mutex groups are not kept: footprints decide who may pass', id);
    const limit = parameters.get('speed_limit')?.nonNegative() ?? 0;
    const fleet = frame && (parameters.get('graph_idx')?.text() ?? '0');
    const lane = { id, from: ids[from], to: ids[to], maxSpeed: limit > 0 ? limit : undefined, fleet };
    const isTwoWay = parameters.isSet('bidirectional') || parameters.isSet('is_bidirectional');
    return isTwoWay ? [lane, { ...lane, from: lane.to, to: lane.from }] : [lane];
  });
  return {
    name,
    nodes: vertices.map(({ place: [x, y] }, index) => ({ id: ids[index], x, y })),
    lanes,
    stations: vertices.flatMap((vertex, index) => stationAt(vertex, ids[index]) ?? []),
    walls: edgesUnder('walls').flatMap(([from, to]) => wallBetween(vertices[from].place, vertices[to].place)),
    notices: omissions.sentences(),
  };
}

function drawnVertex(field: Field, frame: ToMetres): Vertex {
  const row = rowOf(field, 3, '[x, y, z, name, { parameters }]');
  const name = row.at(3)?.value === '' ? undefined : row.at(3)?.optional?.text();
  return { place: frame(placeOf(row)), name, parameters: new Parameters(row.at(4)) };
}

function graphVertex(field: Field): Vertex {
  const row = rowOf(field, 2, '[x, y, { parameters }]');
  const parameters = new Parameters(row.at(2));
  return { place: placeOf(row), name: parameters.get('name')?.text(), parameters };
}

/** A vertex goes by its name or, if that is missing or taken, by its number, as in Open-RMF itself. */
function idsOf(vertices: readonly Vertex[]): string[] {
  const owners = new Map(vertices.map(({ name }, index) => [name, index] as const).reverse());
  return vertices.map(({ name }, index) => {
    if (name !== undefined && owners.get(name) === index) return name;
    return owners.has(String(index)) ? `#${index}` : String(index);
  });
}

/** A place where loads are handled is no parking place, whatever else it is marked as. */
function stationAt({ name, parameters }: Vertex, id: string): SiteStation | undefined {
  const station = { name: id, node: id };
  if (parameters.isSet('is_charger')) return { ...station, role: 'charger' };
  if (parameters.has('pickup_dispenser', 'dropoff_ingestor', 'workcell_name')) return station;
  if (parameters.isSet('is_parking_spot')) return { ...station, role: 'parking' };
  return name === undefined || parameters.isSet('is_passthrough_point') ? undefined : station;
}

function wallBetween([ax, ay]: Point, [bx, by]: Point): Obstacle[] {
  const length = norm(bx - ax, by - ay);
  if (length < 1e-3) return [];
  const [dx, dy] = [ay - by, bx - ax].map((part) => (part * WALL_THICKNESS) / (2 * length));
  const corners: Point[] = [
    [ax - dx, ay - dy],
    [bx - dx, by - dy],
    [bx + dx, by + dy],
    [ax + dx, ay + dy],
  ];
  return [{ polygon: corners }];
}
