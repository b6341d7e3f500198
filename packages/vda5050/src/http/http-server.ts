import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { InputError } from '@fleetweave/core';
import { Refusal, type Controller } from '../controller.js';
import { listen, type Endpoint, type Service } from '../net/endpoint.js';
import { parseBody, readBody } from './body.js';
import { EventStream } from './event-stream.js';
import { checkAuthorization, checkHost, checkOrigin } from './guard.js';
import { HttpError } from './http-error.js';
import { describeApi } from './openapi.js';
import { ROBOT_ROUTES } from './robot-routes.js';
import { match, type Reply, type HttpRoute, type Served } from './route.js';
import { SITE_ROUTES } from './site-routes.js';
import { TASK_ROUTES } from './task-routes.js';

export const HTTP: Service = {
  name: 'the HTTP API',
  scheme: 'http',
  hostOption: '`host`',
  portOption: '`port`',
};

const ROUTES = [...TASK_ROUTES, ...ROBOT_ROUTES, ...SITE_ROUTES];

/** Nothing may be kept, framed or borrowed by another page, and the dashboard may talk only to us. */
const HEADERS = new Map([
  ['cache-control', 'no-store'],
  [
    'content-security-policy',
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; " +
      "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  ],
  ['cross-origin-resource-policy', 'same-origin'],
  ['x-content-type-options', 'nosniff'],
  ['x-frame-options', 'DENY'],
]);
const MOST_REQUEST_MS = 30_000;

export interface HttpOptions extends Endpoint {
  /** What `/` shows. */
  readonly page?: string;
}

export interface HttpServer {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves a controller's API. `warn` hears of each request that failed by our own fault. */
export async function startHttp(
  controller: Controller,
  options: HttpOptions,
  warn: (message: string) => void,
): Promise<HttpServer> {
  const { page, token } = options;
  const served = { controller, page, events: new EventStream(controller), description: describeApi(ROUTES) };
  const server = createServer({ requestTimeout: MOST_REQUEST_MS }, (request, response) => {
    response.setHeaders(HEADERS);
    answer(request, served, token)
      .then((reply) => {
        send(response, reply);
      })
      .catch((error: unknown) => {
        const { status, message, headers } = problemOf(error);
        if (status === 500) warn(message);
        for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
        send(response, [status, { reason: message }]);
      });
  });
  return {
    url: await listen(server, options, HTTP),
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function answer(request: IncomingMessage, served: Served, token?: string): Promise<Reply> {
  const { headers, url = '/' } = request;
  const [path] = url.split('?', 1);
  const routes = ROUTES.filter((route) => match(route, path) !== undefined);
  checkOrigin(headers);
  if (token === undefined) checkHost(headers);
  else if (!routes.some(({ isOpen }) => isOpen)) checkAuthorization(headers, token);

  const route = chooseByMethod(routes, request.method);
  const body = await readBody(request);
  return route.answer({
    ...served,
    id: decoded(match(route, path) ?? ''),
    query: new URLSearchParams(url.slice(path.length)),
    body: route.body && parseBody(body),
  });
}

function chooseByMethod(routes: readonly HttpRoute[], method?: string): HttpRoute {
  if (routes.length === 0) throw new HttpError(404, 'There is no such route. See /api/openapi.json.');
  // Probes ask with HEAD, and Node leaves out the body. A stream has no end to wait for, so it is not offered so.
  const route = routes.find(
    (each) => each.method === (method === 'HEAD' && each.mediaType !== 'text/event-stream' ? 'GET' : method),
  );
  if (route) return route;
  const allow = routes.map((each) => each.method).join(', ');
  throw new HttpError(405, `This route takes only ${allow}.`, { allow });
}

function decoded(id: string): string {
  try {
    return decodeURIComponent(id);
  } catch {
    throw new InputError('The id in the path is badly encoded. Write a "%" in it as "%25".');
  }
}

function send(response: ServerResponse, reply: Reply): void {
  if (typeof reply === 'function') {
    reply(response);
    return;
  }
  const [status, json] = reply;
  response.statusCode = status;
  if (json === undefined) response.end();
  else response.setHeader('content-type', 'application/json').end(`${JSON.stringify(json)}\n`);
}

function problemOf(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof InputError) return new HttpError(400, error.message);
  if (error instanceof Refusal) return new HttpError(error.kind === 'unknown' ? 404 : 409, error.message);
  return new HttpError(
    500,
    `A request failed within Fleetweave: ${error instanceof Error ? error.message : String(error)}`,
  );
}
