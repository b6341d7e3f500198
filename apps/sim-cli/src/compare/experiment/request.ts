import { existsSync } from 'node:fs';
import type { Field } from '@fleetweave/core/internal';
import { loadDocument } from '@fleetweave/formats/internal';
import type { Effort } from '@fleetweave/multirobot';
import { note } from '../../terminal/notes.js';
import { BUILT_IN, FLOORS } from './built-in-floors.js';
import { combineMethods, type Method } from './method.js';

export interface ScenarioRequest {
  /** A path, or `builtin:` and the name of a floor. */
  readonly file: string;
  readonly name?: string;
  readonly map?: string;
  readonly robots?: readonly number[];
}

/** An experiment as a user asks for it, by flags or in a file. What is left out has a default. */
export interface Request {
  readonly title?: string;
  readonly scenarios?: readonly ScenarioRequest[];
  readonly methods?: readonly Method[];
  readonly robots?: readonly number[];
  readonly seeds?: number;
  /** The first of the seeds. */
  readonly seed?: number;
  readonly timeLimit?: number;
  readonly effort?: Effort;
  readonly moves?: 'any' | 'grid';
  /** Run shifts, even where robots have goals. Each of the settings below says so too. */
  readonly shift?: boolean;
  readonly duration?: number;
  readonly delay?: number;
  readonly tasks?: number;
  readonly taskRate?: number;
  readonly stepBudget?: number;
}

export const SHIFT_SETTINGS = ['duration', 'delay', 'tasks', 'taskRate', 'stepBudget'] as const;

const KEYS = [
  ...['version', 'title', 'scenarios', 'strategies', 'planners', 'samplers'],
  ...['robots', 'seeds', 'seed', 'timeLimit', 'effort', 'moves', 'shift'],
  ...SHIFT_SETTINGS,
];

type PathOf = (field: Field) => string;

export function loadRequest(path: string): Promise<Request> {
  return loadDocument(path, readRequest, { onNotice: note });
}

export function isExperiment(path: string): Promise<boolean> {
  return loadDocument(path, (root) => root.get('scenarios').isGiven).catch(() => false);
}

function readRequest(root: Field, pathOf: PathOf): Request {
  root
    .get('map')
    .optional?.refuse(
      'does not belong at the top of an experiment. If this is a scenario, drop --experiment.',
    );
  root.allowKeys(KEYS);
  const given = (key: string): Field | undefined => root.get(key).optional;
  const list = (key: string): Field[] | undefined =>
    given(key) && entriesOf(root.get(key), 'a list of names');
  const lists = { strategies: list('strategies'), planners: list('planners'), samplers: list('samplers') };
  return {
    title: given('title')?.text('a line of text'),
    scenarios: entriesOf(root.get('scenarios'), 'a list of files').map((entry) =>
      readScenario(entry, pathOf),
    ),
    methods: Object.values(lists).some(Boolean) ? combineMethods(lists) : undefined,
    robots: readSizes(root.get('robots')),
    seeds: given('seeds')?.number('a whole number above 0: how many seeds', isCount),
    seed: given('seed')?.number('a whole number', Number.isSafeInteger),
    timeLimit: given('timeLimit')?.positive(),
    effort: given('effort')?.oneOf(['first', 'balanced', 'full']),
    moves: given('moves')?.oneOf(['any', 'grid']),
    shift: given('shift') && (root.get('shift').boolean() || root.get('shift').mustBe('true, or left out')),
    duration: given('duration')?.positive(),
    delay: given('delay')?.number('a chance from 0 to below 1', (chance) => chance >= 0 && chance < 1),
    tasks: given('tasks')?.number('a whole number above 0: how many random tasks', isCount),
    taskRate: given('taskRate')?.positive(),
    stepBudget: given('stepBudget')?.positive(),
  };
}

function readScenario(entry: Field, pathOf: PathOf): ScenarioRequest {
  if (!entry.isMapping) return { file: readSource(entry, pathOf) };
  entry.allowKeys(['file', 'name', 'map', 'robots']);
  const map = entry.get('map').optional;
  return {
    file: readSource(entry.get('file'), pathOf),
    name: entry.get('name').optional?.text(),
    map: map && readPath(map, pathOf),
    robots: readSizes(entry.get('robots')),
  };
}

function readSource(field: Field, pathOf: PathOf): string {
  if (!field.text('the path of a scenario').startsWith(BUILT_IN)) return readPath(field, pathOf);
  return field.oneOf(Object.keys(FLOORS).map((name) => BUILT_IN + name));
}

function readPath(field: Field, pathOf: PathOf): string {
  const path = pathOf(field);
  return existsSync(path)
    ? path
    : field.refuse(`names ${path}, which is not there. Give its path relative to this file.`);
}

function readSizes(field: Field): number[] | undefined {
  if (!field.isGiven) return undefined;
  const expected = 'a list of fleet sizes, such as [2, 4, 8]';
  if (typeof field.value === 'string' && !/^\d+$/.test(field.value)) field.mustBe(expected);
  return entriesOf(field, expected).map((size) => size.number('a whole number above 0', isCount));
}

/** A list that is not empty. One entry may stand for a list of one. */
function entriesOf(field: Field, expected: string): Field[] {
  const entries = ['string', 'number'].includes(typeof field.value) ? [field] : field.items(expected);
  return entries.length > 0 ? entries : field.refuse('is empty. List at least one.');
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value > 0;
}
