import { defineArea } from './define-area.js';
import type { SiteEvent } from './events.js';
import type { Field } from './field.js';
import type { Scenario } from './scenario.js';
import { spellingIn } from './spellings.js';
import { checkVertexCount } from './vertex-count.js';

const TYPES = [
  'appear',
  'vanish',
  'close',
  'open',
  'breakDown',
  'repair',
  'join',
  'leave',
  'cancel',
] as const;
type EventType = (typeof TYPES)[number];

/** For each event that ends a state, the one that begins it. */
const UNDOES: Partial<Record<EventType, EventType>> = {
  vanish: 'appear',
  open: 'close',
  repair: 'breakDown',
};

/** Events in order of time. Each must name something that exists, and make sense after those before it. */
export function defineEvents(list: Field, scenario: Scenario): SiteEvent[] {
  const known = {
    robots: new Set(scenario.robots.map(({ id }) => id)),
    lanes: new Set(scenario.lanes?.lanes.map(({ id }) => id)),
    tasks: new Set(scenario.tasks?.map(({ id }) => id)),
  };
  const names = new Set(Object.values(known).flatMap((ids) => [...ids]));
  const entries = list.items('a list of events', 'events');
  checkVertexCount(list, entries, 'polygon');
  const read = entries.map((field) => ({ field, event: readEvent(field, names) }));
  const begun = new Set<string>();
  for (const { field, event } of read.sort((a, b) => a.event.at - b.event.at)) {
    const { type, id } = event;
    const name = field.get(type);
    if (type === 'close' && !event.area && !known.lanes.has(id)) {
      name.refuse(`is "${id}", which is no lane. Name a lane, or add a polygon or a circle.`);
    }
    if (type === 'cancel' && !known.tasks.has(id)) name.mustBe('the id of a task in the list');
    if (['breakDown', 'repair', 'join', 'leave'].includes(type) && !known.robots.has(id)) {
      name.oneOf([...known.robots]);
    }

    const undone = UNDOES[type];
    if (undone && !begun.delete(`${undone} ${id}`)) {
      name.refuse(
        `is "${id}", but no "${undone}" of that name is in force at ${event.at} s. Add one, or move this.`,
      );
    }
    if (!undone && begun.has(`${type} ${id}`)) name.refuse(`repeats "${id}". Remove one of the two events.`);
    if (type === 'join' && begun.has(`leave ${id}`)) {
      name.refuse(`is "${id}", which has left. A robot joins and leaves once: give the newcomer its own id.`);
    }
    if (!undone) begun.add(`${type} ${id}`);
  }
  return read.map(({ event }) => event);
}

function readEvent(field: Field, names: ReadonlySet<string>): SiteEvent {
  field.allowKeys(['at', ...TYPES, 'polygon', 'circle']);
  const types = TYPES.filter((type) => field.get(type).isGiven);
  if (types.length !== 1) field.refuse(`must say what happens. Give exactly one of: ${TYPES.join(', ')}.`);
  const [type] = types;
  const common = { at: field.get('at').nonNegative(), id: spellingIn(names, field.get(type).text()) };
  const hasArea = field.get('polygon').isGiven || field.get('circle').isGiven;
  if (type === 'appear' || (type === 'close' && hasArea)) return { ...common, type, area: defineArea(field) };
  if (hasArea) field.refuse(`has a shape, for which "${type}" has no use. Remove it.`);
  return { ...common, type };
}
