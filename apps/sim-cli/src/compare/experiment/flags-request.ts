import { typed } from '@fleetweave/formats/internal';
import { flagField } from '../../flag-field.js';
import { combineMethods } from './method.js';
import { loadRequest, SHIFT_SETTINGS, type Request } from './request.js';

/** The flags that say what the experiment is, as against where it is run. */
export interface ExperimentFlags extends Omit<Request, 'title' | 'scenarios' | 'methods'> {
  readonly experiment?: string;
  readonly paper?: string;
  readonly parts?: readonly string[];
  readonly only?: readonly string[];
  readonly map?: string;
  readonly strategies?: readonly string[];
  readonly planners?: readonly string[];
  readonly samplers?: readonly string[];
}

const METHOD_LISTS = ['strategies', 'planners', 'samplers'] as const;
const SETTINGS = [
  'robots',
  'seeds',
  'seed',
  'timeLimit',
  'effort',
  'moves',
  'shift',
  ...SHIFT_SETTINGS,
] as const;
const REPEATED = ['experiment', 'paper', 'parts', 'only', 'map', ...METHOD_LISTS, ...SETTINGS] as const;

/** The experiment file, if there is one, with whatever the command line says in place of its parts. */
export async function requestOf(files: readonly string[], flags: ExperimentFlags): Promise<Request> {
  const filed = flags.experiment === undefined ? {} : await loadRequest(flags.experiment);
  const lists = METHOD_LISTS.flatMap((key) => {
    const entries = flags[key]?.map((word) => flagField(`--${key}`, word));
    return entries ? [[key, entries] as const] : [];
  });
  const scenarios = files.length > 0 ? files.map((file) => ({ file })) : filed.scenarios;
  if (!scenarios) flagField('--map', flags.map).optional?.refuse('needs a scenario to go with it. Name one.');
  return {
    ...filed,
    ...Object.fromEntries(SETTINGS.flatMap((key) => (flags[key] === undefined ? [] : [[key, flags[key]]]))),
    methods: lists.length > 0 ? combineMethods(Object.fromEntries(lists)) : filed.methods,
    scenarios: scenarios?.map((scenario) => ({
      ...scenario,
      ...(flags.map !== undefined && { map: flags.map }),
      ...(flags.robots && { robots: flags.robots }),
    })),
  };
}

/** A command that repeats the experiment. A queue's address, which may hold a password, is no part of it. */
export function commandOf(files: readonly string[], flags: ExperimentFlags): string {
  const words = REPEATED.flatMap((key) => {
    const value = flags[key];
    if (value === undefined) return [];
    const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const items = [value].flat().map((each) => typed(String(each)));
    return value === true ? [flag] : [flag, items.join(',')];
  });
  return ['fleetweave', 'compare', ...files.map(typed), ...words].join(' ');
}
