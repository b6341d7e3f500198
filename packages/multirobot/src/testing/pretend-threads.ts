import type { Thread, ThreadPort, Threads } from '../model/threads.js';

declare function structuredClone<Value>(value: Value): Value;

export interface PretendThreads extends Threads {
  readonly tally: { started: number; closed: number; replies: number };
}

/** Threads that run on this one. As between real ones, messages are copied and arrive later. */
export function pretendThreads(count: number, serve: (port: ThreadPort) => void): PretendThreads {
  const tally = { started: 0, closed: 0, replies: 0 };
  const start = (): Thread => {
    tally.started++;
    let toThread: ((message: unknown) => void) | undefined;
    let toCaller: ((message: unknown) => void) | undefined;
    let fail: ((error: unknown) => void) | undefined;
    serve({
      listen: (onMessage) => (toThread = onMessage),
      post: (message) => {
        tally.replies++;
        void Promise.resolve(structuredClone(message)).then(toCaller);
      },
    });
    return {
      listen: (onMessage, onError) => ([toCaller, fail] = [onMessage, onError]),
      post: (message) => void Promise.resolve(structuredClone(message)).then(toThread).catch(fail),
      close: () => tally.closed++,
    };
  };
  return { count, start, tally };
}
