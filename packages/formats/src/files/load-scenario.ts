import type { Scenario } from '@fleetweave/core';
import { Field } from '@fleetweave/core/internal';
import { masked } from '../maps/keep-out.js';
import { isLeagueInstance } from '../scenarios/league-scenario.js';
import { checkIsScenario, mapIsNoScenario, robotIdsIn, scenarioOf } from '../scenarios/parse-scenario.js';
import { CHOICES, chooseSite, type ChosenSite } from '../sites/choose-site.js';
import { parseSiteOrData, SITE_FORMATS } from '../sites/site-file.js';
import type { SiteFile } from '../sites/site.js';
import type { DataDocument } from '../text/document.js';
import { errorAt, typed, within, type Notify } from '../text/source.js';
import { extensionOf, linkUnder, named, neededLink, readText, type Link, type ReadOptions } from './links.js';
import { loadLeague, loadScen } from './load-benchmark.js';
import { draftOnSite } from './load-draft.js';
import { readMap, readMask, readTextNotImage } from './load-map.js';

/** Files that are easily named in place of a scenario. */
const OTHER_FILES: Readonly<Partial<Record<string, string>>> = {
  '.cfg': 'This is an OMPL.app problem for one body, not a scenario. Give it to "fleetweave path".',
  '.csv': 'This is a table, not a scenario. Name it under "tasks" in a scenario.',
  '.html': 'This is a page for a browser, not a scenario. Name the YAML or JSON file.',
};

/** How much of a scenario to read, and on which map. */
export interface LoadOptions extends ReadOptions {
  /** Keep only the first so many robots. A bare site file has none, and is given so many. */
  readonly robots?: number;
  /** The path of a ROS or MovingAI map to use in place of the one that the scenario names. */
  readonly map?: string;
}

/**
 * Reads a scenario in YAML or JSON, a MovingAI `.scen`, or a libMultiRobotPlanning or League of Robot Runners
 * instance, with all the files that it names. A site file by itself gets the robots that `fleetweave init` would write.
 */
export async function loadScenario(path: string, options: LoadOptions = {}): Promise<Scenario> {
  const input = await readTextNotImage(named(path), options);
  if (extensionOf(path) === '.scen') return loadScen(input, options);
  if (extensionOf(path) === '.map') throw errorAt(path, undefined, mapIsNoScenario(path).message);
  const other = OTHER_FILES[extensionOf(path)];
  if (other) throw errorAt(path, undefined, other);

  const document = parseSiteOrData(input);
  if ('levels' in document) return loadBareSite(document, path, options);
  checkIsScenario(document);
  if (isLeagueInstance(document.root)) return loadLeague(document, options);

  const notify = onceEach(options.onNotice);
  const mapLink = options.map === undefined ? linkUnder(document, 'map') : named(options.map);
  const tasksLink = linkUnder(document, 'tasks');
  const attachments = {
    map: mapLink && (await readMap(mapLink, options)),
    tasks: tasksLink && (await readTasks(tasksLink, options)),
    site: await readSite(document, options, notify),
  };
  const scenario = scenarioOf(document, options.robots, attachments, notify);
  if (!document.root.get('keepout').isGiven) return scenario;

  const mask = await readMask(neededLink(document, 'keepout'), options);
  // Only now is the map known, if it was left to the lanes.
  const map = within(document, () => masked(scenario.map, mask));
  return scenarioOf(document, options.robots, { ...attachments, map }, notify);
}

async function loadBareSite(file: SiteFile, path: string, options: LoadOptions): Promise<Scenario> {
  const notify = onceEach(options.onNotice);
  const { site, map, draft } = await draftOnSite(file, path, { ...options, onNotice: notify });
  notify(
    `This site has no robots, so some are placed on it. To choose your own: fleetweave init ${typed(path)}`,
  );
  const document = { file: path, root: new Field(draft), lineOf: () => undefined };
  return scenarioOf(document, undefined, { map, site }, notify);
}

/** The site that a scenario names, as `lanes: FILE` or as `lanes: { file: FILE, ... }`. */
async function readSite(
  document: DataDocument,
  options: LoadOptions,
  notify: Notify,
): Promise<ChosenSite | undefined> {
  const link = linkUnder(document, 'lanes');
  if (!link) return undefined;
  const file = parseSiteOrData(await readText(link, options));
  if (!('levels' in file)) throw errorAt(link.path, undefined, `This holds no lanes. Name ${SITE_FORMATS}.`);
  const lanes = document.root.get('lanes');
  return within(document, () => {
    const wish = typeof lanes.value === 'string' ? new Field({}) : lanes.allowKeys(['file', ...CHOICES]);
    return chooseSite(file, wish, robotIdsIn(document.root), notify);
  });
}

/** Few scenarios have a table of tasks, so the rest do not wait for the CSV parser to load. */
async function readTasks(link: Link, options: LoadOptions): Promise<DataDocument> {
  const { readTaskTable } = await import('../scenarios/task-table.js');
  return readTaskTable(await readText(link, options));
}

function onceEach(notify: Notify | undefined): Notify {
  const told = new Set<string>();
  return (notice) => {
    if (!told.has(notice)) notify?.(notice);
    told.add(notice);
  };
}
