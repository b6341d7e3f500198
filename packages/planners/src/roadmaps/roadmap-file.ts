import { InputError, type State } from '@fleetweave/core';
import { checkVersion, Field } from '@fleetweave/core/internal';
import type { World } from '../planner.js';
import { fingerprint } from './fingerprint.js';
import { Roadmap, type RoadmapOptions } from './roadmap.js';

/**
 * All that decides which motions are free, as plain data under names of your choice: `{ map, body }`, say.
 * A checker is code and cannot be compared, so this stands in for it.
 */
export type RoadmapSubject = Readonly<Record<string, unknown>>;

/** Plain data, for `JSON.stringify`. */
export interface RoadmapFile {
  readonly version: 1;
  readonly kind: 'roadmap';
  /** A fingerprint of each part of the subject. */
  readonly madeFor: Readonly<Record<string, string>>;
  readonly directed: boolean;
  readonly states: readonly (readonly number[])[];
  /** Two indices into `states`, then the states of the local path between them, if any. */
  readonly edges: readonly (readonly [from: number, to: number, ...via: (readonly number[])[]])[];
  /** A fingerprint of all the above. */
  readonly checksum: string;
}

/** A roadmap as plain data, which `loadRoadmap` takes back only for the same subject. */
export function saveRoadmap({ graph }: Roadmap, subject: RoadmapSubject): RoadmapFile {
  const content = {
    version: 1,
    kind: 'roadmap',
    madeFor: Object.fromEntries(Object.entries(subject).map(([name, part]) => [name, fingerprint(part)])),
    directed: graph.isDirected,
    states: graph.states.map((state) => [...state]),
    edges: graph.edges.map(({ from, to, via }) => [from, to, ...via.map((state) => [...state])] as const),
  } as const;
  return { ...content, checksum: fingerprint(content) };
}

/** Takes parsed JSON as it is, and checks no motion again. It refuses a file that is damaged, newer, or for another subject. */
export function loadRoadmap(
  file: unknown,
  world: World,
  subject: RoadmapSubject,
  options?: RoadmapOptions,
): Roadmap {
  const root = new Field(file);
  checkVersion(root);
  if (root.get('kind').value !== 'roadmap') throw new InputError('This is not a roadmap. Name a saved one.');
  checkIntact(root);
  checkSubject(root.get('madeFor'), subject);

  const roadmap = new Roadmap(world, options);
  const { graph } = roadmap;
  if (root.get('directed').boolean() !== graph.isDirected) {
    throw new InputError('The roadmap was made for another kind of motion. Learn a new one.', ['directed']);
  }
  const { size } = world.space;
  const stateOf = (field: Field): State => Float64Array.from(field.coordinates(`${size} numbers`, size));
  const nodeOf = (field: Field): number =>
    field.number('the index of a state', (node) => node in graph.states);
  for (const state of root.get('states').items()) graph.addNode(stateOf(state));
  for (const edge of root.get('edges').items()) {
    const parts = edge.items();
    if (parts.length < 2) edge.mustBe('[from, to]');
    graph.addEdge(nodeOf(parts[0]), nodeOf(parts[1]), parts.slice(2).map(stateOf));
  }
  return roadmap;
}

function checkIntact(root: Field): void {
  const keys = root.keys().filter((key) => key !== 'checksum');
  const content = Object.fromEntries(keys.map((key) => [key, root.get(key).value]));
  if (root.get('checksum').value === fingerprint(content)) return;
  throw new InputError('The roadmap is damaged: it does not match its checksum. Learn a new one.', [
    'checksum',
  ]);
}

function checkSubject(madeFor: Field, subject: RoadmapSubject): void {
  const changed = [...new Set([...Object.keys(subject), ...madeFor.keys()])].filter(
    (name) => madeFor.get(name).value !== fingerprint(subject[name]),
  );
  if (changed.length === 0) return;
  throw new InputError(
    `The roadmap was made for another ${changed.join(' and ')}, so its motions may collide. Learn a new one.`,
    ['madeFor'],
  );
}
