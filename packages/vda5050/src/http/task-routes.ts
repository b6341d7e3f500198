import { Field } from '@fleetweave/core/internal';
import type { TaskFilter } from '../controller.js';
import type { HttpRoute } from './route.js';
import { listOf, named, TASK_STATES } from './schemas.js';

const UNKNOWN = 'There is no such task.';

export const TASK_ROUTES: readonly HttpRoute[] = [
  {
    name: 'addTask',
    method: 'POST',
    path: '/api/tasks',
    summary: 'Add a task',
    body: named('NewTask'),
    statuses: { 201: 'It is on disk.', 200: 'A task with this id was stored already, and is left as it is.' },
    result: named('Task'),
    answer({ controller, body }) {
      const { task, isNew } = controller.addTask(body);
      return [isNew ? 201 : 200, task];
    },
  },
  {
    name: 'listTasks',
    method: 'GET',
    path: '/api/tasks',
    summary: 'List the tasks',
    query: {
      state: { ...listOf({ enum: TASK_STATES }), description: 'Only those in these states.' },
      limit: { type: 'integer', minimum: 1, description: 'Only the newest so many.' },
    },
    statuses: { 200: 'Oldest first.' },
    result: listOf(named('Task')),
    answer: ({ controller, query }) => [200, controller.tasks(filterOf(query))],
  },
  {
    name: 'getTask',
    method: 'GET',
    path: '/api/tasks/{id}',
    summary: 'Give one task',
    statuses: { 200: 'The task.', 404: UNKNOWN },
    result: named('Task'),
    answer: ({ controller, id }) => [200, controller.task(id)],
  },
  {
    name: 'cancelTask',
    method: 'POST',
    path: '/api/tasks/{id}/cancel',
    summary: 'Cancel a task',
    statuses: {
      200: 'It is cancelled. A load that has been picked up is taken back.',
      404: UNKNOWN,
      409: 'It is too late: its drop-off has been released.',
    },
    result: named('Task'),
    answer: ({ controller, id }) => [200, controller.cancelTask(id)],
  },
];

function filterOf(query: URLSearchParams): TaskFilter {
  const fields = new Field(Object.fromEntries(query)).allowKeys(['state', 'limit']);
  const states = query
    .getAll('state')
    .flatMap((list) => list.split(','))
    .map((state) => new Field(state, fields, 'state').oneOf(TASK_STATES));
  const limit = fields.get('limit').optional;
  if (limit && !/^[1-9]\d{0,8}$/.test(limit.text('a whole number above 0')))
    limit.mustBe('a whole number above 0');
  return {
    states: states.length > 0 ? [...new Set(states)] : undefined,
    limit: limit && Number(limit.value),
  };
}
