import type { ServerResponse } from 'node:http';
import type { Controller } from '../controller.js';
import type { EventStream } from './event-stream.js';
import type { Schema } from './schemas.js';

/** What a server serves. */
export interface Served {
  readonly controller: Controller;
  readonly events: EventStream;
  /** The dashboard. */
  readonly page?: string;
  /** The OpenAPI description. */
  readonly description: object;
}

/** A request that has passed the guards. */
export interface Call extends Served {
  /** What stands in the path in the place of `{id}`. */
  readonly id: string;
  readonly query: URLSearchParams;
  /** The parsed JSON, if the route takes any. */
  readonly body: unknown;
}

/** A status and its JSON, or a writer of something else. */
export type Reply = readonly [status: number, json?: unknown] | ((response: ServerResponse) => void);

/** One operation: what it does, and what the OpenAPI description says of it. */
export interface HttpRoute {
  /** What generated clients call it. */
  readonly name: string;
  readonly method: 'GET' | 'POST' | 'DELETE';
  readonly path: string;
  readonly summary: string;
  /** It needs no token. */
  readonly isOpen?: true;
  readonly query?: Readonly<Record<string, Schema>>;
  readonly body?: Schema;
  /** What each status means. Those of the guards go without saying. */
  readonly statuses: Readonly<Record<number, string>>;
  /** The body of a success, which is JSON unless `mediaType` says otherwise. */
  readonly result?: Schema;
  readonly mediaType?: string;
  answer(call: Call): Reply;
}

/** The still encoded `{id}` in a path that fits a route, which is empty if the route has none. */
export function match(route: HttpRoute, path: string): string | undefined {
  const [wanted, given] = [route.path.split('/'), path.split('/')];
  const fits =
    wanted.length === given.length &&
    wanted.every((step, at) => (step === '{id}' ? given[at] !== '' : step === given[at]));
  return fits ? (given[wanted.indexOf('{id}')] ?? '') : undefined;
}
