import { gridLnsWork } from './grid/lns.js';
import { routeLnsWork } from './plan/lns/route-lns.js';
import { serveWork, type AnyWork } from './plan/threads/serve-work.js';
import type { ThreadPort } from './model/threads.js';

const KINDS: readonly AnyWork[] = [routeLnsWork, gridLnsWork];

/**
 * The whole job of a thread that `Threads.start` starts. In Node:
 *
 *     serveThread({
 *       post: (message) => parentPort.postMessage(message),
 *       listen: (onMessage) => parentPort.on('message', onMessage),
 *     });
 */
export function serveThread(port: ThreadPort): void {
  serveWork(port, KINDS);
}
