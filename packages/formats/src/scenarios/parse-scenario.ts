import { defineScenario, InputError } from '@fleetweave/core';
import type { FloorMap, Scenario, ScenarioSpec } from '@fleetweave/core';
import { checkVersion, defineMap, defineSigma, Field } from '@fleetweave/core/internal';
import { isRosMap } from '../maps/ros-map.js';
import type { ChosenSite } from '../sites/choose-site.js';
import { siteKeys } from '../sites/site-spec.js';
import { parseData, type DataDocument } from '../text/document.js';
import { errorAt, typed, within, type Notify } from '../text/source.js';
import { openText, type Content, type ParseOptions } from '../text/text-file.js';
import { firstRobots } from './benchmark-robots.js';
import { isLeagueInstance } from './league-scenario.js';
import { isLmrpScenario, lmrpScenario } from './lmrp-scenario.js';
import { readScenRows, scenarioOfRows } from './moving-ai-scenario.js';

/** How much of a scenario's text to read, and on which map. */
export interface ParseScenarioOptions extends ParseOptions {
  /** Keep only the first so many robots. */
  readonly robots?: number;
  /** Needed where the text names its map by a path, and otherwise used in place of its own. */
  readonly map?: FloorMap;
}

/** What a scenario may keep in other files. */
interface Attachments {
  readonly map?: FloorMap;
  readonly tasks?: DataDocument;
  readonly site?: ChosenSite;
}

/**
 * Reads Fleetweave's or libMultiRobotPlanning's YAML or JSON or, if `options.file` ends in `.scen`, a MovingAI
 * scenario. It opens no file.
 */
export function parseScenario(content: Content, options: ParseScenarioOptions = {}): Scenario {
  const { file = 'scenario', robots, map, onNotice } = options;
  const input = openText(content, file, onNotice);
  if (/\.scen$/i.test(file)) {
    if (map?.kind === 'grid') return scenarioOfRows(readScenRows(input, robots), map, file);
    throw errorAt(file, undefined, 'A .scen needs its grid. Pass that as the option "map".');
  }
  const document = parseData(input);
  checkIsScenario(document);
  within(document, () => {
    document.root.get('keepout').optional?.refuse('names a file. Use loadScenario.');
  });
  return scenarioOf(document, robots, { map });
}

/** Makes sure that a file is meant as a scenario, and that this release can read it. */
export function checkIsScenario(document: DataDocument): void {
  within(document, () => {
    const { root, file } = document;
    if (isLeagueInstance(root)) return;
    checkVersion(root);
    if (root.get('kind').value === 'arm') {
      throw new InputError('This is an arm, not a fleet. Give it to "fleetweave path".');
    }
    if (root.get('map').isGiven) return;
    if (isRosMap(root)) throw mapIsNoScenario(file);
    if (root.get('status').isGiven || root.get('kind').isGiven) {
      throw new InputError('This is a plan, not a scenario. Name the scenario first.');
    }
  });
}

export function mapIsNoScenario(file: string): InputError {
  return new InputError(
    `This is a map, not a scenario. Put robots on it with: fleetweave init ${typed(file)}`,
  );
}

export function scenarioOf(
  document: DataDocument,
  robots: number | undefined,
  { map, tasks, site }: Attachments,
  notify: Notify = () => undefined,
): Scenario {
  const { root } = document;
  if (isLmrpScenario(root)) return lmrpScenario(document, robots, map);

  const spec = entriesOf(root);
  delete spec.keepout;
  try {
    if (Array.isArray(spec.robots)) {
      const kept = firstRobots(spec.robots, robots);
      const dropped = new Set(kept.length < spec.robots.length ? robotIdsIn(root).slice(kept.length) : []);
      if (dropped.size > 0 && Array.isArray(spec.events))
        spec.events = withoutEventsOf(dropped, root.get('events'));
      if (dropped.size > 0 && !site && spec.lanes) spec.lanes = withoutBarsOn(dropped, root.get('lanes'));
      spec.robots = kept;
    }
    if (map) spec.map = { ...map, ...sigmaOfLinked(root.get('map')) };
    if (site) {
      const ownMap = new Field(spec).get('map').optional;
      Object.assign(spec, siteKeys(site, root, ownMap && defineMap(ownMap), notify));
    }
    if (tasks) spec.tasks = tasks.root.value;
    // The cast promises nothing: defineScenario checks every value.
    return defineScenario(spec as unknown as ScenarioSpec, { onNotice: document.warn });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { field, message } = error;
    if (tasks && field[0] === 'tasks')
      throw errorAt(tasks.file, tasks.lineOf(field.slice(1)), message, field);
    throw errorAt(document.file, document.lineOf(field), message, field);
  }
}

function sigmaOfLinked(map: Field): { readonly sigma?: number } {
  const hasFile = map.isMapping && map.get('file').isGiven;
  return hasFile ? defineSigma(map.allowKeys(['file', 'sigma'])) : {};
}

export function robotIdsIn(root: Field): string[] {
  return root
    .get('robots')
    .items('a list of robots', 'robots')
    .map((robot) => robot.get('id').text());
}

function withoutEventsOf(ids: ReadonlySet<string>, events: Field): unknown[] {
  const isTheirs = (event: Field): boolean =>
    ['breakDown', 'repair', 'join', 'leave'].some((type) => ids.has(event.get(type).optional?.text() ?? ''));
  return events.items().flatMap((event) => (isTheirs(event) ? [] : [event.value]));
}

function withoutBarsOn(ids: ReadonlySet<string>, lanes: Field): unknown {
  if (!lanes.get('edges').isGiven) return lanes.value;
  const edges = lanes
    .get('edges')
    .items()
    .map((edge) => {
      const barred = edge
        .get('barred')
        .optional?.items()
        .map((id) => id.text());
      return { ...entriesOf(edge), barred: barred?.filter((id) => !ids.has(id)) };
    });
  return { ...entriesOf(lanes), edges };
}

function entriesOf(field: Field): Record<string, unknown> {
  return Object.fromEntries(field.keys().map((key) => [key, field.get(key).value]));
}
