import type { Scenario } from '@fleetweave/core';
import { jsonToText, textToJson } from '../packing/bytes.js';
import { packMap, unpackMap, type PackedMap } from '../packing/packed-map.js';
import type { Likeness } from '../player/figure.js';

/** What stays the same while a site runs. All else comes as events. */
export interface DashboardSite extends Pick<Scenario, 'map' | 'lanes' | 'stations'> {
  readonly title: string;
  readonly robots: readonly Likeness[];
}

/** A site as a page carries it. */
export interface PackedSite {
  readonly version: 1;
  /** JSON, deflated, in base64. */
  readonly site: string;
}

export function packSite({ title, map, lanes, stations, robots }: DashboardSite): PackedSite {
  const likenesses = robots.map(({ id, shape, margin, start }) => ({ id, shape, margin, start }));
  return { version: 1, site: jsonToText({ title, map: packMap(map), lanes, stations, robots: likenesses }) };
}

export function unpackSite({ site }: PackedSite): DashboardSite {
  const { map, ...rest } = textToJson(site) as Omit<DashboardSite, 'map'> & { readonly map: PackedMap };
  return { ...rest, map: unpackMap(map) };
}
