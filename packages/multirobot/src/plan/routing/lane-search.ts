import type { Robot, Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import type { Distances } from '../../graph/distances.js';
import type { Avoidance } from './router.js';
import type { EdgeTimes } from '../../graph/lanes/edge-times.js';
import type { LaneAgent } from '../../graph/lanes/lane-agents.js';
import { ALWAYS, SafeIntervals, type Footprints, type Interval } from './safe-intervals.js';

const EXPANSIONS_BETWEEN_YIELDS = 50;

export interface LaneQuery {
  readonly robot: Robot;
  readonly agent: LaneAgent;
  readonly times: EdgeTimes;
  readonly footprints: Footprints;
  /** A lower bound, in seconds. */
  readonly timeLeft: Distances;
  readonly avoidance?: Avoidance;
}

/** The best way yet along one edge into one safe interval of the node at its end. */
interface Label {
  readonly parent?: Label;
  readonly edge?: number;
  readonly node: number;
  readonly arrival: number;
  readonly safeUntil: number;
  /** Costs that are not time. */
  readonly penalty: number;
  isOvertaken?: boolean;
}

/**
 * The edges of the quickest way along the lanes, by A* over the safe intervals that traffic leaves on
 * nodes and lanes (Phillips and Likhachev, "SIPP", 2011). Its times are estimates: it picks the way, with
 * any wait in a bay, and the true velocity profile is found afterwards.
 */
export function* searchLanes(query: LaneQuery): Search<number[] | undefined> {
  const { robot, agent, times, timeLeft, avoidance } = query;
  const {
    heuristicWeight = 1,
    costBound = Infinity,
    maxExpansions = Infinity,
    leaveStartFrom = 0,
  } = avoidance ?? {};
  const { first, targets, lengths } = times.timed;
  const safe = avoidance && new SafeIntervals(robot, query.footprints, avoidance);
  const safeAt = (node: number): readonly Interval[] => safe?.at(node) ?? ALWAYS;
  const safeOn = (edge: number): readonly Interval[] => safe?.along(edge, lengths[edge]) ?? ALWAYS;
  const goalFreeFrom = Math.min(
    ...agent.goals.map((goal) => safeAt(goal).find(([, until]) => until === Infinity)?.[0] ?? Infinity),
  );
  if (goalFreeFrom === Infinity) return undefined;

  const best = new Map<number, Label>();
  const open = new FlatQueue<Label>();
  const offer = (label: Label, key: number): void => {
    const { node, arrival, penalty } = label;
    const known = best.get(key);
    const left = timeLeft.from(node);
    if (arrival + left >= costBound || (known && known.arrival + known.penalty <= arrival + penalty)) return;
    if (known) known.isOvertaken = true;
    best.set(key, label);
    // While the goal is busy all ways are equally quick. Favouring the near ones avoids trying them all.
    open.push(label, penalty + Math.max(arrival + heuristicWeight * left, goalFreeFrom + left / 2));
  };
  for (const node of agent.starts) {
    const [from, until] = safeAt(node).at(0) ?? [0, 0];
    offer({ node, arrival: leaveStartFrom, safeUntil: from === 0 ? until : 0, penalty: 0 }, -1 - node);
  }

  for (let label = open.pop(), expanded = 1; label && expanded <= maxExpansions; label = open.pop()) {
    if (label.isOvertaken) continue;
    if (label.safeUntil === Infinity && timeLeft.from(label.node) === 0) return edgesTo(label);
    for (let edge = first[label.node]; edge < first[label.node + 1]; edge++) {
      const [node, duration] = [targets[edge], lengths[edge]];
      const ready = label.arrival + times.lossBefore(edge, label.edge, robot.start.theta);
      if (ready + duration + timeLeft.from(node) >= costBound) continue;
      // However soon the start is needed, leaving at once is worth a try.
      const leaveBy = label.parent ? label.safeUntil : Math.max(ready, label.safeUntil);
      for (const [interval, [from, safeUntil]] of safeAt(node).entries()) {
        const earliest = Math.max(ready, from - duration);
        if (earliest > leaveBy) break;
        const departure = Math.max(
          earliest,
          safeOn(edge).find(([, until]) => until >= earliest)?.[0] ?? Infinity,
        );
        const arrival = departure + duration;
        if (departure > leaveBy || arrival > safeUntil || arrival === Infinity) continue;
        const penalty = label.penalty + times.reluctance[edge] + (safe?.delayToClaimant(node, arrival) ?? 0);
        offer({ parent: label, edge, node, arrival, safeUntil, penalty }, interval * targets.length + edge);
      }
    }
    if (++expanded % EXPANSIONS_BETWEEN_YIELDS === 0) yield { stage: 'routing' };
  }
  return undefined;
}

function edgesTo(last: Label): number[] {
  const edges: number[] = [];
  for (let label: Label | undefined = last; label?.edge !== undefined; label = label.parent)
    edges.push(label.edge);
  return edges.reverse();
}
