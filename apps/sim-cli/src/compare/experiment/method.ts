import { Field } from '@fleetweave/core/internal';
import { METHODS } from '../../methods.js';

/** One contender: a strategy with its options or, with no strategy, a planner for a single body. */
export interface Method {
  readonly name: string;
  readonly strategy?: string;
  readonly planner?: string;
  readonly sampler?: string;
  readonly reroute?: false;
}

/** The lists of a command line or an experiment file. Each entry is words joined by `+`, or `{ name, method }`. */
export type MethodLists = Readonly<Partial<Record<'strategies' | 'planners' | 'samplers', readonly Field[]>>>;

const OPTIONS = ['planner', 'sampler', 'reroute'] as const;
type Option = (typeof OPTIONS)[number];

const NO_REROUTE = 'no-reroute';
const DEFAULT_PLANNER = 'rrt-connect';

/** Each strategy with each planner and sampler that it can take. With no strategies, each planner with each sampler. */
export function combineMethods({ strategies, planners, samplers }: MethodLists): Method[] {
  if (!strategies && !planners && !samplers)
    return namesOf('strategy').map((name) => ({ name, strategy: name }));
  const leaders = strategies ?? planners ?? [new Field(DEFAULT_PLANNER)];
  const read = leaders.map((entry) => ({
    entry,
    method: readMethod(entry, strategies ? 'strategy' : 'planner'),
  }));
  const options = { planner: strategies && planners, sampler: samplers };
  for (const option of ['planner', 'sampler'] as const) {
    if (read.some(({ method }) => isOpenTo(method, option))) continue;
    options[option]?.[0].refuse(`would do nothing: none of the methods has a ${option} left to choose.`);
  }

  const methods = new Map<string, Method>();
  for (const { entry, method: leader } of read) {
    const variants = vary(leader, 'planner', options.planner).flatMap((method) =>
      vary(method, 'sampler', options.sampler),
    );
    for (const method of variants) {
      if (methods.has(method.name)) entry.refuse(`gives "${method.name}" a second time. Drop or rename one.`);
      methods.set(method.name, method);
    }
  }
  return [...methods.values()];
}

function readMethod(entry: Field, leader: 'strategy' | 'planner'): Method {
  const isNamed = typeof entry.value === 'object' && entry.isGiven;
  const field = isNamed ? entry.allowKeys(['name', 'method']).get('method') : entry;
  const words = field
    .text(`a ${leader}, with any options after "+"`)
    .split('+')
    .map((word) => word.trim());
  const [first, ...rest] = words.map((word) => inPlaceOf(field, word));
  let method: Method = {
    name: (isNamed ? entry.get('name').optional?.text() : undefined) ?? words.join('+'),
    [leader]: first.oneOf(namesOf(leader)),
  };
  for (const word of rest) {
    const value = word.oneOf(OPTIONS.flatMap(namesOf));
    const option = OPTIONS.find((each) => namesOf(each).includes(value)) ?? 'reroute';
    if (!isOpenTo(method, option)) {
      field.refuse(`has "${words.join('+')}", in which ${words[0]} has no use for "${value}". Drop that.`);
    }
    method = { ...method, [option]: option === 'reroute' ? false : value };
  }
  return method;
}

function vary(method: Method, option: 'planner' | 'sampler', choices?: readonly Field[]): Method[] {
  if (!choices || !isOpenTo(method, option)) return [method];
  return choices
    .map((choice) => choice.oneOf(namesOf(option)))
    .map((value) => ({ ...method, name: `${method.name}+${value}`, [option]: value }));
}

function isOpenTo(method: Method, option: Option): boolean {
  const strategy = METHODS.strategies.find(({ name }) => name === method.strategy);
  const takes: readonly string[] = strategy?.takes ?? ['sampler'];
  return takes.includes(option) && method[option] === undefined;
}

function namesOf(kind: Option | 'strategy'): string[] {
  if (kind === 'reroute') return [NO_REROUTE];
  const lists = { strategy: METHODS.strategies, planner: METHODS.planners, sampler: METHODS.samplers };
  return lists[kind].map(({ name }) => name);
}

/** A part of a field's value, which is blamed on that field. */
function inPlaceOf(field: Field, part: string): Field {
  return field.path.reduce<Field>((parent, key) => new Field(part, parent, key), new Field(part));
}
