import { InputError } from './input-error.js';

/** What a search is doing, for a progress line. */
export interface Progress {
  readonly stage: string;
  readonly done?: number;
  readonly total?: number;
}

/** Resumable work. It yields every few milliseconds, so whoever drives it can pause or drop it. */
export type Search<Result> = Generator<Progress, Result, void>;

/** Asked once for each step of a search. */
export interface Budget {
  expired(): boolean;
}

/** Drives a search to its end without pausing. */
export function runSearch<Result>(search: Search<Result>): Result {
  while (true) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

/** Ends so many seconds after this call, by the clock. */
export function timeBudget(seconds: number): Budget {
  if (isNaN(seconds)) throw new InputError(`The time limit is ${seconds}. Give a number of seconds.`);
  const deadline = performance.now() + 1000 * seconds;
  return { expired: () => performance.now() >= deadline };
}

/**
 * Unlike time, a count of steps gives the same result on every machine. As a share of an `outer` budget, it
 * spends that one too, and ends with it at the latest.
 */
export function stepBudget(steps: number, outer?: Budget): Budget {
  if (isNaN(steps)) throw new InputError(`The budget is ${steps} steps. Give a number.`);
  let left = steps;
  return { expired: () => left-- <= 0 || (outer?.expired() ?? false) };
}
