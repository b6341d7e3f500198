import { TreePool } from '@fleetweave/planners';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { note } from '../terminal/notes.js';
import type { BodyProblem } from './problems/body-problem.js';

/** What `path-thread.ts` is started with. */
export interface TreeThreadData {
  readonly body: BodyProblem;
  readonly port: MessagePort;
}

/** Starts threads that help `srt` with one problem. */
export function startTreeThreads(
  body: BodyProblem,
  count: number,
): { pool: TreePool; close(): Promise<unknown> } {
  const threads = Array.from({ length: count }, () => {
    const { port1: ours, port2: port } = new MessageChannel();
    const workerData: TreeThreadData = { body, port };
    // Every chunk of the bundle lies in one folder, and so beside this entry.
    const worker = new Worker(new URL('./path-thread.js', import.meta.url), {
      workerData,
      transferList: [port],
    });
    worker.on('error', (error: Error) => {
      note(`The search goes on without a thread that failed: ${error.message}`);
    });
    return {
      worker,
      post: ours.postMessage.bind(ours),
      poll: (): unknown => receiveMessageOnPort(ours)?.message,
    };
  });
  return {
    pool: new TreePool(threads),
    close: () => Promise.all(threads.map(({ worker }) => worker.terminate())),
  };
}
