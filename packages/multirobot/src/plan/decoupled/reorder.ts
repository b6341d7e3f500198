import type { Random, Search } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { candidateOf } from '../../schedule/reservations/candidate.js';
import { timeByOrder } from '../../schedule/time-by-order.js';
import { sumOfCosts, type TimedRoute } from '../../schedule/timed-route.js';
import type { Effort, Yield } from '../../model/strategy.js';
import type { CoordinationSpace } from './coordination-space.js';
import { untangle } from './order-search.js';

const REPAIR_STEPS = 30;
const MOST_FRUITLESS_TRIES = 150;
/** First come, first served leaves a few long queues, which the first reversals clear. */
const TRIES_BEFORE_FIRST_PLAN = 24;
/** After a gain, the chance that a reversal which was no help before is tried again. */
const SECOND_CHANCE = 0.2;

/**
 * Yields a plan and then better ones on the same routes: it lets a robot that waits go first instead,
 * fixes the circular waits that this causes, and keeps the change if the fleet gains.
 */
export function* reorder(
  space: CoordinationSpace,
  first: readonly TimedRoute[],
  soloCosts: readonly number[],
  effort: Effort,
  random: Random,
): Generator<Yield, void, void> {
  const open = [...space.meetings.keys()].filter((meeting) => space.isOpen(meeting));
  const anyOpen = (): number => open[randomIndex(random, open.length)];
  const triedInVain = new Set<number>();
  let best = first;
  let costly = costlyMeetings(space, best);
  for (let tries = 0, fruitless = 0; open.length > 0; tries++) {
    const costliest = costly.findLast((meeting) => !triedInVain.has(meeting));
    const isSpent = costliest === undefined || fruitless === MOST_FRUITLESS_TRIES;
    if (isSpent && effort === 'balanced') break;
    if (isSpent ? tries <= TRIES_BEFORE_FIRST_PLAN : tries === TRIES_BEFORE_FIRST_PLAN)
      yield candidateOf(best, soloCosts);

    // Once no single reversal helps, only several at once can.
    const better = yield* tryReversing(
      space,
      costliest === undefined ? [anyOpen(), anyOpen(), anyOpen()] : [costliest],
      sumOfCosts(best),
    );
    if (better) {
      best = better;
      costly = costlyMeetings(space, best);
      fruitless = 0;
      for (const meeting of triedInVain) if (random() < SECOND_CHANCE) triedInVain.delete(meeting);
      if (tries >= TRIES_BEFORE_FIRST_PLAN) yield candidateOf(best, soloCosts);
    } else {
      fruitless++;
      if (costliest !== undefined) triedInVain.add(costliest);
    }
    yield { stage: 'improving the order' };
  }
  yield candidateOf(best, soloCosts);
}

function* tryReversing(
  space: CoordinationSpace,
  meetings: readonly number[],
  toBeat: number,
): Search<TimedRoute[] | undefined> {
  const before = space.sides.slice();
  for (const meeting of meetings) space.choose(meeting, 1 - before[meeting]);
  const impasse = yield* untangle(space, REPAIR_STEPS, meetings[0]);
  const timed = impasse ? undefined : yield* timeByOrder(space.tracks, space.order);
  if (timed && sumOfCosts(timed) < toBeat - 1e-3) return timed;
  before.forEach((side, meeting) => {
    if (space.sides[meeting] !== side) space.choose(meeting, side);
  });
  return undefined;
}

/** The meetings at which a robot loses time and could go first, the costliest last. */
function costlyMeetings(space: CoordinationSpace, routes: readonly TimedRoute[]): number[] {
  const { firstRule, cell, leader } = space.order;
  const losses = new Map<number, number>();
  routes.forEach(({ delays }, robot) => {
    let rule = firstRule[robot];
    for (const delay of delays) {
      while (rule < firstRule[robot + 1] && (cell[rule] !== delay.station || leader[rule] !== delay.leader))
        rule++;
      if (rule === firstRule[robot + 1]) break;
      const meeting = space.meetingOfRule(rule);
      if (space.isOpen(meeting)) losses.set(meeting, (losses.get(meeting) ?? 0) + delay.lost);
    }
  });
  return [...losses].sort((a, b) => a[1] - b[1]).map(([meeting]) => meeting);
}
