import { indexFloor, type FloorMap, type ScenarioSpec } from '@fleetweave/core';
import { boundsOf, type Field } from '@fleetweave/core/internal';
import type { Notify } from '../text/source.js';
import type { ChosenSite } from './choose-site.js';
import { Omissions, type SiteStation } from './site.js';

/** In metres, round the walls and lanes of a site that has no other map. */
const SURROUNDINGS = 3;

/** The floor that a site's own walls make. */
export function floorWithin({ graph, walls }: ChosenSite): FloorMap {
  const points = [
    ...graph.nodes.flatMap(({ x, y }) => [x, y]),
    ...graph.lanes.flatMap(({ via = [] }) => via.flat()),
    ...walls.flatMap((wall) => ('polygon' in wall ? wall.polygon.flat() : [])),
  ];
  return { kind: 'shapes', bounds: boundsOf(points, SURROUNDINGS), obstacles: walls };
}

/** A site's stations, but for those that a map puts in a wall. */
export function stationsOnFloor(
  site: ChosenSite,
  map: FloorMap | undefined,
  notify: Notify,
): readonly SiteStation[] {
  if (!map) return site.stations;
  const floor = indexFloor(map);
  const free = new Set(
    site.graph.nodes.filter(({ x, y }) => floor.clearance(x, y, 1) >= 0).map(({ id }) => id),
  );
  const omissions = new Omissions();
  for (const { name, node } of site.stations) {
    if (!free.has(node)) omissions.add('Stations in a wall or off the map are left out', name);
  }
  omissions.sentences().forEach(notify);
  return site.stations.filter(({ node }) => free.has(node));
}

/** The keys that a site gives a scenario. The scenario's own stations join them, and its own roles replace them. */
export function siteKeys(
  site: ChosenSite,
  root: Field,
  otherMap: FloorMap | undefined,
  notify: Notify,
): Partial<Record<keyof ScenarioSpec, unknown>> {
  const map = otherMap ?? (site.walls.length > 0 ? floorWithin(site) : undefined);
  const stations = stationsOnFloor(site, map, notify);
  const own = root.get('stations');
  const named = (role: SiteStation['role']): string[] =>
    stations.filter((station) => station.role === role).map(({ name }) => name);
  return {
    map,
    lanes: site.graph,
    stations: Object.fromEntries<unknown>([
      ...stations.map(({ name, node, theta }) => [name, theta === undefined ? node : [node, theta]] as const),
      ...(own.optional?.keys() ?? []).map((name) => [name, own.get(name).value] as const),
    ]),
    parking: root.get('parking').value ?? named('parking'),
    chargers: root.get('chargers').value ?? named('charger'),
  };
}
