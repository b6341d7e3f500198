import type { Search } from '@fleetweave/core';
import { findCircularWait } from '../../schedule/deadlock.js';
import type { CoordinationSpace } from './coordination-space.js';

/** Meetings that together cannot be ordered. Without `isProved`, the search merely gave up on them. */
export interface Impasse {
  readonly meetings: readonly number[];
  readonly isProved: boolean;
}

/** The present sides of `choices` cannot all stand, as the circular waits at `evidence` showed. */
interface Lesson {
  readonly choices: Set<number>;
  readonly evidence: Set<number>;
}

/**
 * Changes who goes first until nobody waits in a circle, leaving `kept` as it is. Each circle rules out
 * one combination of sides; of those the closest call is reversed, and the reason remembered. Given
 * enough steps it tries every order. Ginsberg, "Dynamic backtracking", 1993.
 */
export function* untangle(
  space: CoordinationSpace,
  maxSteps: number,
  kept?: number,
): Search<Impasse | undefined> {
  const reasons = new Map<number, Lesson>();

  for (let step = 0; ; step++) {
    const circle = findCircularWait(space.order)?.map((rule) => space.meetingOfRule(rule));
    if (!circle) return undefined;
    if (step === maxSteps) return { meetings: circle, isProved: false };

    const choices = new Set(circle.filter((meeting) => space.isOpen(meeting) && meeting !== kept));
    const evidence = new Set(circle);
    while (true) {
      if (choices.size === 0) return { meetings: [...evidence], isProved: true };
      const weakest = space.closestCall([...choices]);
      choices.delete(weakest);
      const againstOtherSide = reasons.get(weakest);
      if (!againstOtherSide) {
        for (const [meeting, reason] of reasons) if (reason.choices.has(weakest)) reasons.delete(meeting);
        reasons.set(weakest, { choices, evidence });
        space.choose(weakest, 1 - space.sides[weakest]);
        break;
      }
      for (const meeting of againstOtherSide.choices) choices.add(meeting);
      for (const meeting of againstOtherSide.evidence) evidence.add(meeting);
    }
    yield { stage: 'ordering passages' };
  }
}
