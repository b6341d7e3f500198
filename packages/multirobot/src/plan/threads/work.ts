import type { Search } from '@fleetweave/core';

/** One thread's copy of the state that is being improved. */
export interface Replica<Update, Task, Result> {
  apply(update: Update): void;
  /**
   * Tries a task and leaves the state as it found it. The result must depend on the state and the task
   * alone, not on what this replica has tried before: a task carries its own seed.
   */
  attempt(task: Task): Search<Result>;
}

/** Work that threads can share. Setups, updates, tasks and results are all plain data that can be cloned. */
export interface WorkKind<Setup, Update, Task, Result> {
  /** How a thread finds it in the table of `serveThread`. */
  readonly name: string;
  replicate(setup: Setup): Replica<Update, Task, Result>;
}

export type Request =
  | { readonly type: 'setup'; readonly kind: string; readonly setup: unknown }
  | { readonly type: 'update'; readonly update: unknown }
  | { readonly type: 'tasks'; readonly tasks: readonly unknown[] };

export type Reply = { readonly type: 'ready' } | { readonly type: 'results'; readonly results: unknown[] };
