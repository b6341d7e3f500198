import type { Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import { NOBODY, type PassageOrder } from './passage-order.js';
import { SpeedProfile } from './speed-profile.js';
import { finishProfile, type TimedRoute } from './timed-route.js';
import type { Track } from './track.js';

/**
 * The quickest velocity profiles that honour an order of passage, or undefined if robots wait for each
 * other in a circle.
 *
 * Each robot runs ahead to its first rule whose leader has not yet promised a time. A leader promises at
 * once when nothing ahead can make it brake there. When all are held up, the promise due soonest is made
 * anyway, at a speed from which that leader can still stop short of its own next rule.
 */
export function* timeByOrder(
  tracks: readonly Track[],
  order: PassageOrder,
): Search<TimedRoute[] | undefined> {
  const profiles = tracks.map((track) => new SpeedProfile(track));
  const nextRule = order.firstRule.slice(0, tracks.length);
  const followers = tracks.map((): number[] => []);
  const ready = tracks.map((_, robot) => robot);
  const duePromises = new FlatQueue<number>();
  const isDue = new Uint8Array(order.cell.length);
  const hasArrived = (robot: number): boolean => nextRule[robot] === order.firstRule[robot + 1];

  /** Gets the leader's promise for a rule if that costs it nothing, and otherwise queues the rule when it can. */
  const tryPromise = (rule: number): boolean => {
    const leader = order.leader[rule];
    const profile = profiles[leader];
    const station = order.leaderCell[rule] + 1;
    if (station <= profile.promised) return station < profile.track.cellCount;
    if (hasArrived(leader) ? station > profile.reached : station >= profile.reached) return false;
    if (hasArrived(leader) || !profile.mayStillBrakeAt(station)) {
      promise(rule);
      return true;
    }
    if (!isDue[rule]) duePromises.push(rule, profile.time[station]);
    isDue[rule] = 1;
    return false;
  };
  const promise = (rule: number): void => {
    profiles[order.leader[rule]].promise(order.leaderCell[rule] + 1);
  };
  const wakeFollowers = (leader: number): void => {
    followers[leader] = followers[leader].filter((follower) => {
      const isFree = tryPromise(nextRule[follower]);
      if (isFree) ready.push(follower);
      return !isFree;
    });
  };
  const runAhead = (robot: number): void => {
    const profile = profiles[robot];
    for (; !hasArrived(robot); nextRule[robot]++) {
      const rule = nextRule[robot];
      const leader = order.leader[rule];
      if (leader === NOBODY) continue;
      profile.extendTo(order.cell[rule]);
      if (order.cell[rule] === 0 || !tryPromise(rule)) {
        if (order.cell[rule] > 0) followers[leader].push(robot);
        return;
      }
      profile.delayUntil(profiles[leader].time[order.leaderCell[rule] + 1], leader);
    }
    profile.extendTo(profile.track.cellCount - 1);
  };

  for (let steps = 1; ; steps++) {
    const robot = ready.pop();
    if (robot !== undefined) {
      runAhead(robot);
      wakeFollowers(robot);
    } else {
      const rule = duePromises.pop();
      if (rule === undefined) break;
      promise(rule);
      wakeFollowers(order.leader[rule]);
    }
    if (steps % 256 === 0) yield { stage: 'timing' };
  }
  return tracks.every((_, robot) => hasArrived(robot)) ? profiles.map(finishProfile) : undefined;
}
