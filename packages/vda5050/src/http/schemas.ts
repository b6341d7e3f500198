import type { Closure, LiveRobot, LiveStatus, LiveTask, Notice, Task } from '@fleetweave/core';

/** A JSON Schema, as OpenAPI 3.1 has them. */
export type Schema = Readonly<Record<string, unknown>>;

export const TASK_STATES: readonly LiveTask['state'][] = ['queued', 'active', 'done', 'failed', 'cancelled'];

const ROBOT_STATES: Record<LiveRobot['state'], string> = {
  idle: 'It has nothing to do.',
  driving: 'It is on its released stretch.',
  working: 'It picks, drops or charges.',
  waiting: 'Its released stretch cannot grow yet.',
  paused: 'It, or the whole fleet, has been paused.',
  held: 'It has been paused for being near an obstacle.',
  manual: 'A person drives it, so it is an obstacle.',
  blocked: 'It is out of service, so it is an obstacle.',
  offline: 'It is silent, and keeps all that it was given.',
  removed: 'It has been taken off the floor.',
};

const text = (description?: string): Schema => ({ type: 'string', description });
const number = (description?: string): Schema => ({ type: 'number', description });
const flag = (description?: string): Schema => ({ type: 'boolean', description });
const time: Schema = { type: 'string', format: 'date-time' };
const point: Schema = { type: 'array', items: number(), minItems: 2, maxItems: 2, description: '[x, y]' };
const polygon: Schema = { ...listOf(point), minItems: 3 };
const circle = objectOf({ center: point, radius: number() });

const taskFields: Record<keyof Task, Schema> = {
  id: text('Chosen by the sender, so that a request may safely be repeated.'),
  pickup: text('A station.'),
  dropoff: text('A station.'),
  release: { ...number('Seconds from its arrival until it may begin.'), minimum: 0, default: 0 },
  dwell: { ...number('Seconds that the robot stands at each end.'), minimum: 0, default: 0 },
  priority: { ...number('Higher goes first. Each step counts as five minutes of waiting.'), default: 0 },
};

/** The compiler holds each object's keys to the type that it describes. */
export const SCHEMAS = {
  NewTask: { ...objectOf<Task>(taskFields, ['release', 'dwell', 'priority']), additionalProperties: false },
  Task: objectOf<LiveTask>(
    {
      ...taskFields,
      state: { enum: TASK_STATES },
      robot: text(),
      reason: text('Why it cannot go on for now, or has failed.'),
      createdAt: time,
      pickedAt: time,
      deliveredAt: time,
    },
    ['robot', 'reason', 'pickedAt', 'deliveredAt'],
  ),
  Robot: objectOf<LiveRobot>(
    {
      id: text(),
      x: number(),
      y: number(),
      theta: number(),
      state: {
        oneOf: Object.entries(ROBOT_STATES).map(([state, description]) => ({ const: state, description })),
      },
      reason: text('Why it is out of service.'),
      battery: number('The share of a full charge.'),
      task: text(),
      isLoaded: flag(),
      base: { ...listOf(point), description: 'What it has yet to drive of its released stretch.' },
      waitsFor: text('The robot that must leave before that stretch can grow.'),
      errors: { ...listOf(text()), description: 'What the vehicle itself reports.' },
    },
    ['reason', 'battery', 'task', 'waitsFor'],
  ),
  NewClosure: {
    type: 'object',
    properties: {
      id: text('A name for the area or, with no polygon and no circle, the id of a lane.'),
      polygon,
      circle,
    },
    required: ['id'],
  },
  Closure: objectOf<Closure>(
    {
      id: text(),
      area: {
        description: 'Left out for a lane.',
        oneOf: [objectOf({ polygon }), objectOf({ circle })],
      },
    },
    ['area'],
  ),
  Status: objectOf<LiveStatus>({
    isConnected: flag('Whether the controller has its broker.'),
    isPaused: flag('Whether the whole fleet has been paused.'),
    closures: listOf(named('Closure')),
  }),
  Notice: objectOf<Notice>(
    { at: time, level: { enum: ['info', 'warning', 'error'] }, robot: text(), message: text() },
    ['robot'],
  ),
  Event: {
    oneOf: [
      objectOf({ type: { const: 'robots' }, robots: listOf(named('Robot')) }),
      objectOf({ type: { const: 'task' }, task: named('Task') }),
      objectOf({ type: { const: 'status' }, status: named('Status') }),
      objectOf({ type: { const: 'notice' }, notice: named('Notice') }),
    ],
  },
  Health: objectOf({ status: { const: 'ok' } }),
  Problem: objectOf({ reason: text('What is wrong, and how to fix it.') }),
};

export function named(name: string): Schema {
  return { $ref: `#/components/schemas/${name}` };
}

export function listOf(items: Schema): Schema {
  return { type: 'array', items };
}

function objectOf<Shape>(
  properties: Record<keyof Shape, Schema>,
  optional: readonly (keyof Shape)[] = [],
): Schema {
  const required = Object.keys(properties).filter((key) => !optional.includes(key as keyof Shape));
  return { type: 'object', properties, required };
}
