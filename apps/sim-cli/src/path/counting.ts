import type { Checker, State } from '@fleetweave/core';
import type { SlidingChecker } from '@fleetweave/core/internal';

/** A question about a state or about a whole motion is one check. */
export function counting(checker: Checker): Checker & { readonly checks: number } {
  const counter = { ...checker, checks: 0 };
  const counted =
    <Args extends State[], Answer>(ask: (...args: Args) => Answer) =>
    (...args: Args): Answer => {
      counter.checks++;
      return ask(...args);
    };
  counter.isFree = counted(checker.isFree.bind(checker));
  counter.isMotionFree = counted(checker.isMotionFree.bind(checker));
  counter.clearance = checker.clearance && counted(checker.clearance.bind(checker));
  // Counting changes no answer, so the copy may slide wherever the original does.
  if (!('slider' in checker)) return counter;
  return Object.assign(counter, { slider: () => (checker as SlidingChecker).slider(() => counter.checks++) });
}
