import type { InputError, Scenario } from '@fleetweave/core';
import {
  leagueNotices,
  leagueScenario,
  readLocations,
  type Locations,
} from '../scenarios/league-scenario.js';
import { readScenRows, scenarioOfRows } from '../scenarios/moving-ai-scenario.js';
import type { DataDocument } from '../text/document.js';
import { errorAt } from '../text/source.js';
import type { TextFile } from '../text/text-file.js';
import { named, neededLink, readText, resolveOrBeside } from './links.js';
import { readMap } from './load-map.js';
import type { LoadOptions } from './load-scenario.js';

/** A MovingAI `.scen`, on the map that its first row names. */
export async function loadScen(input: TextFile, options: LoadOptions): Promise<Scenario> {
  const { file } = input;
  const rows = readScenRows(input, options.robots);
  const [{ mapName, line }] = rows;
  const path = resolveOrBeside(file, mapName);
  const complain = (reason: string): InputError =>
    errorAt(
      file,
      line,
      `Cannot read the map ${path}: ${reason}. Put it beside this file, or name it with \`map\`.`,
    );
  const link = options.map === undefined ? { path, complain } : named(options.map);
  return scenarioOfRows(rows, await readMap(link, options), file);
}

/** A League of Robot Runners instance, with its map and its lists of agents and tasks. */
export async function loadLeague(document: DataDocument, options: LoadOptions): Promise<Scenario> {
  const mapLink = options.map === undefined ? neededLink(document, 'mapFile') : named(options.map);
  const map = await readMap(mapLink, options);
  const locations = async (kind: 'agent' | 'task'): Promise<Locations> =>
    readLocations(await readText(neededLink(document, `${kind}File`), options), map, kind);
  const [agents, tasks] = [await locations('agent'), await locations('task')];
  for (const notice of leagueNotices(document, tasks)) options.onNotice?.(notice);
  return leagueScenario(document, map, agents, tasks, options.robots);
}
