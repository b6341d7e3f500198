import type { Failure, Work } from '../../model/strategy.js';

export interface Contender<Result> {
  /** The search. It returns undefined when it gives up. */
  readonly work: Work<Result | undefined>;
  /** How many steps the search takes in each lap. */
  readonly stride: number;
}

/**
 * Runs a portfolio: interleaves searches and gives the first result. It counts steps and not time, so the same
 * one always wins.
 */
export function* race<Result>(contenders: readonly Contender<Result>[]): Work<Result | undefined> {
  const running = new Set(contenders);
  while (running.size > 0) {
    for (const contender of running) {
      for (let steps = 0; steps < contender.stride && running.has(contender); steps++) {
        const step = contender.work.next();
        if (!step.done) yield step.value;
        else if (step.value !== undefined) return step.value;
        else running.delete(contender);
      }
    }
  }
  return undefined;
}

/** Makes a failure count as giving up, for a contender that may fail where another would not. */
export function* unlessFailed<Result extends object>(work: Work<Result | Failure>): Work<Result | undefined> {
  const result = yield* work;
  return 'status' in result ? undefined : result;
}
