import { HttpError } from './http-error.js';
import type { HttpRoute } from './route.js';
import { listOf, named } from './schemas.js';

export const SITE_ROUTES: readonly HttpRoute[] = [
  {
    name: 'getStatus',
    method: 'GET',
    path: '/api/status',
    summary: 'Say what holds for the site as a whole',
    statuses: { 200: 'The status.' },
    result: named('Status'),
    answer: ({ controller }) => [200, controller.status()],
  },
  command('pause', 'Stop all robots, which keep their orders'),
  command('resume', "End the whole fleet's pause"),
  {
    name: 'listClosures',
    method: 'GET',
    path: '/api/closures',
    summary: 'List the closed areas and lanes',
    statuses: { 200: 'The closures.' },
    result: listOf(named('Closure')),
    answer: ({ controller }) => [200, controller.status().closures],
  },
  {
    name: 'addClosure',
    method: 'POST',
    path: '/api/closures',
    summary: 'Close an area or a lane',
    body: named('NewClosure'),
    statuses: {
      201: 'It is closed, in the place of any closure with that id. Orders that lead into it are cancelled.',
    },
    result: named('Closure'),
    answer: ({ controller, body }) => [201, controller.close(body)],
  },
  {
    name: 'removeClosure',
    method: 'DELETE',
    path: '/api/closures/{id}',
    summary: 'Open an area or a lane again',
    statuses: { 204: 'It is open.', 404: 'There is no such closure.' },
    answer({ controller, id }) {
      controller.open(id);
      return [204];
    },
  },
  {
    name: 'listNotices',
    method: 'GET',
    path: '/api/notices',
    summary: 'List what an operator should know',
    statuses: { 200: 'The last hundred, oldest first.' },
    result: listOf(named('Notice')),
    answer: ({ controller }) => [200, controller.notices()],
  },
  {
    name: 'streamEvents',
    method: 'GET',
    path: '/api/events',
    summary: 'Follow the site',
    statuses: {
      200: 'Server-sent events: the site as it is, and then each change. The data of each is one Event, as JSON.',
      503: 'There are too many readers.',
    },
    result: named('Event'),
    mediaType: 'text/event-stream',
    answer: ({ events }) => events.attach.bind(events),
  },
  {
    name: 'getHealth',
    method: 'GET',
    path: '/api/health',
    summary: 'Say whether the site can direct its vehicles',
    isOpen: true,
    statuses: { 200: 'It can.', 503: 'It has no connection to its broker.' },
    result: named('Health'),
    answer: ({ controller }) =>
      controller.status().isConnected
        ? [200, { status: 'ok' }]
        : [503, { status: 'no-broker', reason: 'There is no connection to the broker.' }],
  },
  {
    name: 'getDescription',
    method: 'GET',
    path: '/api/openapi.json',
    summary: 'Describe this API',
    statuses: { 200: 'OpenAPI 3.1.' },
    result: { type: 'object' },
    answer: ({ description }) => [200, description],
  },
  {
    name: 'getDashboard',
    method: 'GET',
    path: '/',
    summary: 'Show the dashboard',
    statuses: { 200: 'One page that needs no other file.', 404: 'The site was started without one.' },
    result: { type: 'string' },
    mediaType: 'text/html',
    answer({ page }) {
      if (page === undefined) throw new HttpError(404, 'This site has no dashboard. See /api/openapi.json.');
      return (response) => response.setHeader('content-type', 'text/html; charset=utf-8').end(page);
    },
  },
];

function command(verb: 'pause' | 'resume', summary: string): HttpRoute {
  return {
    name: `${verb}Fleet`,
    method: 'POST',
    path: `/api/${verb}`,
    summary,
    statuses: { 200: 'The status as it is now.' },
    result: named('Status'),
    answer({ controller }) {
      controller[verb]();
      return [200, controller.status()];
    },
  };
}
