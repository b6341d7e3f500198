import { runSearch } from '@fleetweave/core';
import type { ThreadPort } from '../../model/threads.js';
import type { Replica, Reply, Request, WorkKind } from './work.js';

export type AnyWork = WorkKind<unknown, unknown, unknown, unknown>;

/** Keeps a replica for a `Crew` on another thread, and tries the tasks that it sends. */
export function serveWork(port: ThreadPort, kinds: readonly AnyWork[]): void {
  let replica: Replica<unknown, unknown, unknown> | undefined;
  const answer = (request: Request): Reply | undefined => {
    if (request.type === 'setup') {
      replica = kinds.find(({ name }) => name === request.kind)?.replicate(request.setup);
    }
    const own = replica;
    if (!own) throw new Error('This thread was not set up for any kind of work that it knows.');
    if (request.type === 'setup') return { type: 'ready' };
    if (request.type === 'tasks') {
      return { type: 'results', results: request.tasks.map((task) => runSearch(own.attempt(task))) };
    }
    own.apply(request.update);
    return undefined;
  };
  port.listen((message) => {
    const reply = answer(message as Request);
    if (reply) port.post(reply);
  });
}
