/** A way to start other threads. It is handed in, so this package needs no Node API. */
export interface Threads {
  /** How many threads may work at once, the calling one included. */
  readonly count: number;
  /** Starts a thread whose module calls `serveThread`. */
  start(): Thread;
}

/** Another thread, as the one that started it sees it. */
export interface Thread {
  post(message: unknown): void;
  listen(onMessage: (message: unknown) => void, onError: (error: unknown) => void): void;
  close(): void;
}

/** A thread's line to the thread that started it. */
export interface ThreadPort {
  post(message: unknown): void;
  listen(onMessage: (message: unknown) => void): void;
}
