import type { Scenario } from '@fleetweave/core';
import { loadScenario } from '../files/load-scenario.js';
import { folderWith } from './folder.js';

export interface Loaded extends Scenario {
  /** Each lane as "id: from > to". */
  readonly ways: string[];
  readonly notices: string[];
}

/** Loads a scenario of the given keys that takes its lanes from a file of this text. */
export async function loadSite(
  site: string,
  keys: Readonly<Record<string, unknown>> & { readonly lanes?: object } = {},
): Promise<Loaded> {
  const fleet = { defaults: { radius: 0.2 }, robots: [{ id: 'r', start: 'a' }] };
  const spec = { ...fleet, ...keys, lanes: { file: 'site', ...keys.lanes } };
  const at = folderWith({ site, 'scenario.json': JSON.stringify(spec) });
  const notices: string[] = [];
  const scenario = await loadScenario(at('scenario.json'), { onNotice: (notice) => notices.push(notice) });
  const { nodes = [], lanes = [] } = scenario.lanes ?? {};
  const ways = lanes.map(({ id, from, to }) => `${id}: ${nodes[from].id} > ${nodes[to].id}`);
  return { ...scenario, ways, notices };
}

/** An Open-RMF nav graph of named points, and of lanes written as "ab" for a to b. */
export function navGraph(
  points: Readonly<Record<string, readonly [number, number, object?]>>,
  lanes: string,
): string {
  const names = Object.keys(points);
  const level = {
    vertices: Object.entries(points).map(([name, [x, y, parameters]]) => [x, y, { name, ...parameters }]),
    lanes: lanes.split(' ').map((ends) => [names.indexOf(ends[0]), names.indexOf(ends[1]), {}]),
  };
  return JSON.stringify({ levels: { L1: level } });
}
