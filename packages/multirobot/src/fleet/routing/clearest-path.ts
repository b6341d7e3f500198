import type { Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import type { Reservation, Schedule } from '../adg/schedule.js';
import type { Footprint } from '../../model/footprint.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import type { Stop } from '../adg/leg.js';
import { NONE } from '../../graph/roadmap.js';
import { entriesFrom, type Entry } from './entries.js';
import type { Network } from './network.js';
import type { Visit, TimedPath } from './timed-path.js';

/** The seconds that a robot would go round, for each edge, rather than have another moved, or wait until it may be. */
const TOLL = { movable: 8, fixed: 200 };
const NODES_IN_A_STEP = 32;

export interface ClearestPath extends TimedPath {
  /** The end of the schedule, from which it leads. */
  readonly anchor: Reservation;
  readonly footprints: readonly Footprint[];
  /** The robots that rest on it, in the order in which it meets them. */
  readonly blockers: readonly Schedule[];
}

interface PathStep {
  readonly node: number;
  readonly edge: number;
  readonly entry: Entry;
  readonly parent: PathStep | undefined;
  readonly cost: number;
}

/**
 * A way to a stop once all the traffic has passed, which disturbs as few resting robots as it can. If it
 * disturbs none, it can always be booked: at worst the robot waits for everyone. Its times mean nothing.
 */
export function* clearestPath(
  graph: DependencyGraph,
  network: Network,
  anchor: Reservation,
  stop: Stop,
  isMovable: (other: Schedule) => boolean,
): Search<ClearestPath | undefined> {
  const { schedule } = anchor;
  const { first, targets } = network.roadmap;
  const left = network.secondsTo(stop.place);
  const footprintOf = ({ edge, entry }: Omit<PathStep, 'cost'>): Footprint =>
    edge === NONE ? entry.footprint : network.footprintOf(edge);
  const open = new FlatQueue<PathStep>();
  const settled = new Set<number>();
  const reach = (step: Omit<PathStep, 'cost'>, untolled: number): void => {
    if (settled.has(step.node) || left.from(step.node) === Infinity) return;
    const cost = graph
      .restingOn(footprintOf(step), schedule)
      .reduce((sum, other) => sum + (isMovable(other) ? TOLL.movable : TOLL.fixed), untolled);
    open.push({ ...step, cost }, cost + 1.2 * left.from(step.node));
  };

  for (const entry of entriesFrom(network, anchor.leg))
    reach({ node: entry.node, edge: NONE, entry, parent: undefined }, entry.seconds);
  for (let label = open.pop(); label; label = open.pop()) {
    const { node, entry, cost } = label;
    if (settled.has(node)) continue;
    if (settled.add(node).size % NODES_IN_A_STEP === 0) yield { stage: 'searching' };
    if (left.from(node) === 0) {
      const chain: PathStep[] = [];
      for (let at: PathStep | undefined = label; at; at = at.parent) chain.unshift(at);
      const visits = chain.map((at): Visit => ({
        node: at.node,
        edge: at.edge,
        arrive: Infinity,
        leave: Infinity,
        stop: at === label ? stop : undefined,
      }));
      const footprints = chain.map(footprintOf);
      const blockers = [...new Set(footprints.flatMap((footprint) => graph.restingOn(footprint, schedule)))];
      return { anchor, entry, leave: Infinity, visits, footprints, blockers };
    }
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      if (network.isOpen(edge))
        reach({ node: targets[edge], edge, entry, parent: label }, cost + network.seconds[edge]);
    }
  }
  return undefined;
}
