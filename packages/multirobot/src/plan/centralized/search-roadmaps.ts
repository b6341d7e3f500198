import type { Random, Search } from '@fleetweave/core';
import { describePlace } from '@fleetweave/core/internal';
import { listed } from '../../model/describe-robots.js';
import type { Itinerary } from '../../model/route.js';
import type { Instance, Setback } from '../../model/strategy.js';
import { JointAttempt, patienceFor, type Straggler } from '../../search/joint/attempt.js';
import { FleetRoadmaps } from './fleet-roadmaps.js';
import { itinerariesOf } from './itineraries.js';

const MOST_NAMED = 4;

/**
 * Plans a fleet jointly on roadmaps of its floor. Whenever the search is exhausted or makes no headway it
 * yields a `Setback` and tries new roadmaps, denser where robots are stuck, so it ends only with a plan.
 * The itineraries move one robot at a time, and are safe under any timing that keeps their order.
 */
export function* searchRoadmaps(instance: Instance, random: Random): Search<Itinerary[]> {
  const roadmaps = new FleetRoadmaps(instance, random);
  let stragglers: Straggler[] = [];
  // A hard instance is solved only by a search of all its states, and the smallest roadmap has fewest.
  let smallest: JointAttempt[] = [];
  for (let round = 0; ; round++) {
    const patience = patienceFor(instance.robots.length, round);
    const fresh = new JointAttempt(yield* roadmaps.lay(round, stragglers), random);
    const attempts = [...smallest, fresh];
    for (const attempt of attempts.toReversed()) {
      const moves = yield* attempt.pursue(patience);
      if (moves) return yield* itinerariesOf(instance.robots, attempt.roadmaps, moves);
    }
    smallest = attempts
      .filter(({ isSpent }) => !isSpent)
      .sort((a, b) => a.nodeCount - b.nodeCount)
      .slice(0, 1);
    stragglers = fresh.stragglers();
    yield setbackOf(instance, stragglers);
  }
}

function setbackOf({ robots }: Instance, stragglers: readonly Straggler[]): Setback {
  const who = listed(
    stragglers,
    MOST_NAMED,
    ({ robot, place }) => `"${robots[robot].id}" at ${describePlace(place)}`,
  );
  const reason = stragglers[0].isCutOff
    ? `No route to the goal was found for ${who}, even with the others away.`
    : `No way past the other robots was found for ${who}.`;
  return { stage: 'densifying the roadmaps', reason };
}
