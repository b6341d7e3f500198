import type { Search } from '@fleetweave/core';
import { circularWaits } from '../../schedule/deadlock.js';
import { NEITHER, type CoordinationSpace } from './coordination-space.js';
import type { Impasse } from './order-search.js';

/**
 * Breaks each circular wait in favour of the robot of higher rank. No meeting is reversed twice, so it ends
 * soon where a search through all orders would not. It can fail only where starts and goals force robots to
 * go before each other in a ring, and then gives all the circles that it could not break.
 */
export function* orderByRank(space: CoordinationSpace): Search<Impasse[]> {
  const { meetings, sides } = space;
  const rank = ranksOf(space);
  const isAgainstRank = (meeting: number): boolean =>
    rank[meetings[meeting].robots[sides[meeting]]] > rank[meetings[meeting].robots[1 - sides[meeting]]];
  const impasses: Impasse[] = [];
  const setAside = new Map<number, number>();

  const breakCircle = (circle: number[]): void => {
    const upsets = circle.filter(isAgainstRank);
    const open = upsets.filter((meeting) => space.isOpen(meeting));
    if (open.length > 0) {
      const weakest = space.closestCall(open);
      space.choose(weakest, 1 - sides[weakest]);
    } else {
      impasses.push({ meetings: circle, isProved: false });
      setAside.set(upsets[0], sides[upsets[0]]);
      space.choose(upsets[0], NEITHER);
    }
  };
  for (let broken = 1; broken > 0;) {
    broken = 0;
    for (const rules of circularWaits(space.order)) {
      breakCircle(rules.map((rule) => space.meetingOfRule(rule)));
      if (broken++ % 64 === 0) yield { stage: 'ordering passages' };
    }
  }
  for (const [meeting, side] of setAside) space.choose(meeting, side);
  return impasses;
}

/**
 * Ranks the robots, from 0 for the highest. Next is always the one that must follow the fewest of those left,
 * and then the nearest to done.
 */
function ranksOf({ tracks, meetings }: CoordinationSpace): Int32Array {
  const followers = tracks.map((): number[] => []);
  const leadersLeft = new Int32Array(tracks.length);
  for (const { robots, canLead } of meetings) {
    if (canLead[0] === canLead[1]) continue;
    const [leader, follower] = canLead[0] ? robots : robots.toReversed();
    followers[leader].push(follower);
    leadersLeft[follower]++;
  }
  const rank = new Int32Array(tracks.length);
  const unranked = new Set([...tracks.keys()].sort((a, b) => tracks[a].cellCount - tracks[b].cellCount));
  while (unranked.size > 0) {
    const next = [...unranked].reduce((a, b) => (leadersLeft[b] < leadersLeft[a] ? b : a));
    rank[next] = tracks.length - unranked.size;
    unranked.delete(next);
    for (const follower of followers[next]) leadersLeft[follower]--;
  }
  return rank;
}
