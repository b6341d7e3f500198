import { InputError, seededRandom, type FloorMap } from '@fleetweave/core';
import { Field } from '@fleetweave/core/internal';
import { draftOnFloor } from '../drafts/draft-on-floor.js';
import { draftOnLanes } from '../drafts/draft-on-lanes.js';
import { WAREHOUSE_ROBOT, type Draft, type FleetWish } from '../drafts/draft.js';
import { masked } from '../maps/keep-out.js';
import { CHOICES, chooseSite, type ChosenSite, type SiteChoice } from '../sites/choose-site.js';
import { SITE_FORMATS } from '../sites/site-file.js';
import { floorWithin, stationsOnFloor } from '../sites/site-spec.js';
import type { SiteFile } from '../sites/site.js';
import { within } from '../text/source.js';
import { extensionOf, named, type ReadOptions } from './links.js';
import { loadMap, readMapOrSite, readMask } from './load-map.js';

export interface DraftOptions extends ReadOptions, Readonly<SiteChoice> {
  /** 8 by default, or fewer on a small site. */
  readonly robots?: number;
  /** 0.35 m by default. */
  readonly radius?: number;
  readonly seed?: number;
  /** The paths of a map to lay under a site's lanes, and of a keep-out mask. */
  readonly map?: string;
  readonly keepout?: string;
}

/** A scenario, with its files named by the paths that were given. */
export interface ScenarioDraft extends Draft {
  readonly version: 1;
  readonly map?: string;
  readonly keepout?: string;
  readonly lanes?: SiteChoice & { readonly file: string };
}

/** The robot of the MovingAI benchmarks, which can also be planned with grid moves. */
const GRID_ROBOT = { drive: 'holonomic', maxSpeed: 1 };

/** Puts robots, goals and random tasks on a map or a site file, so that it can be planned and simulated. */
export async function draftScenario(path: string, options: DraftOptions = {}): Promise<ScenarioDraft> {
  const { map, keepout } = options;
  const found = await readMapOrSite(
    named(path),
    options,
    `a ROS map's YAML file, a MovingAI .map, ${SITE_FORMATS}`,
  );
  if ('levels' in found) {
    const { site, draft } = await draftOnSite(found, path, options);
    return { version: 1, map, keepout, lanes: { file: path, ...site.choice }, ...draft };
  }
  const stray = [...CHOICES, 'map' as const].find((key) => options[key] !== undefined);
  if (stray)
    throw new InputError(`${path} is a map, and a ${stray} goes only with a site of lanes. Drop it.`);
  const wish = fleetWish(options);
  const defaults = { radius: wish.radius, ...(extensionOf(path) === '.map' ? GRID_ROBOT : WAREHOUSE_ROBOT) };
  return { version: 1, map: path, keepout, defaults, ...draftOnFloor(await withMask(found, options), wish) };
}

export async function draftOnSite(
  file: SiteFile,
  path: string,
  options: DraftOptions,
): Promise<{ site: ChosenSite; map?: FloorMap; draft: Draft }> {
  const { onNotice: notify = () => undefined } = options;
  const source = { file: path };
  const site = within(source, () => chooseSite(file, new Field(options), [], notify));
  const map = options.map === undefined ? undefined : await loadMap(options.map, options);
  const floor = await withMask(map ?? floorWithin(site), options);
  const stations = stationsOnFloor(site, floor, notify);
  return {
    site,
    map,
    draft: within(source, () => draftOnLanes(site.graph, stations, floor, fleetWish(options))),
  };
}

async function withMask(map: FloorMap, options: DraftOptions): Promise<FloorMap> {
  return options.keepout === undefined ? map : masked(map, await readMask(named(options.keepout), options));
}

function fleetWish({ robots, radius = 0.35, seed = 1 }: DraftOptions): FleetWish {
  return { count: robots, radius, random: seededRandom(seed) };
}
