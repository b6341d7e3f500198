import type { Distances } from '../../graph/distances.js';
import { NONE } from '../../graph/roadmap.js';
import { overlap } from '../../model/footprint.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import { claimsAlong, type Claim } from './claims.js';
import { entriesFrom } from './entries.js';
import type { Navigator, Option } from './navigator.js';
import type { Network } from './network.js';
import type { Visit } from './timed-path.js';
import { targetOf, type RoutedAgent } from './routed-agent.js';

/** A robot is followed for so many edges beyond a single lane, which it needs to get clear, and so many in all. */
const EDGES = { beyond: 2, most: 400 };

/** Two robots that are bound through one single lane from opposite ends, and the floor that each needs to get through. */
export interface Encounter<Agent> {
  readonly other: Agent;
  readonly own: readonly Claim[];
  /** Undefined if the other is bound nowhere. */
  readonly theirs?: readonly Claim[];
}

/**
 * Looks beyond the window, to the end of a single lane that a robot's path leads into. Two robots that met there would
 * find out too late that one must back all the way out.
 */
export function encounterOn<Agent extends RoutedAgent>(
  graph: DependencyGraph,
  navigator: Navigator,
  agents: readonly Agent[],
  agent: Agent,
  { path, anchor }: Option,
): Encounter<Agent> | undefined {
  const { network } = agent.terrain;
  const { singleLanes, roadmap } = network;
  const { visits } = path;
  if (!isNearLane(network, visits)) return undefined;
  const hasStopped = visits.some(({ stop }) => stop) || !targetOf(agent, anchor)?.stop;
  const edges = [
    ...visits.flatMap(({ edge }) => (edge === NONE ? [] : edge)),
    ...throughLane(navigator, agent, visits[visits.length - 1].node, hasStopped),
  ];
  let mouth = visits[0].node;
  const seen = new Set<Agent>();
  for (const edge of edges) {
    const [from, to] = [roadmap.sources[edge], roadmap.targets[edge]];
    if (!singleLanes[from]) mouth = from;
    if (!singleLanes[to]) continue;
    for (const { robot, last } of graph.restingOn(network.footprintAt(to), agent.schedule)) {
      const other = agents[robot];
      if (seen.has(other)) continue;
      seen.add(other);
      const own = claimsAlong(network, visits[0].node, edges);
      if (!targetOf(other, last) || navigator.costLeft(other, last) === Infinity) return { other, own };
      const start = entriesFrom(other.terrain.network, last.leg).at(0)?.node;
      if (start === undefined) continue;
      const isPastStop = !targetOf(other, last)?.stop;
      const theirs = claimsAlong(
        other.terrain.network,
        start,
        throughLane(navigator, other, start, isPastStop),
      );
      const entrance = network.footprintAt(mouth);
      const comesOut = theirs.some(({ footprint }, at) => at > 0 && overlap(footprint, entrance));
      if (comesOut && !overlap(last.footprint, entrance)) return { other, own, theirs };
    }
  }
  return undefined;
}

/** The edges that a robot is expected to take from a node until it is out of the single lane, if it is in one. */
function throughLane(navigator: Navigator, agent: RoutedAgent, start: number, hasStopped: boolean): number[] {
  const { network, restCosts } = agent.terrain;
  const { first, targets, lengths } = network.open.timed;
  const { nextStop, placeAfter } = agent;
  const tables: (() => { left: Distances; tolls?: Float32Array })[] = [];
  if (nextStop && !hasStopped) tables.push(() => navigator.guideTo(agent, nextStop.place));
  if (placeAfter)
    tables.push(() =>
      hasStopped ? navigator.guideTo(agent, placeAfter) : { left: network.secondsTo(placeAfter) },
    );
  else if (nextStop?.action === 'drop' || nextStop?.action === 'visit')
    tables.push(() => ({ left: restCosts.toBest }));

  const edges: number[] = [];
  let node = start;
  let clear = 0;
  let hasEntered = network.singleLanes[start] === 1;
  for (const table of tables) {
    if (clear >= EDGES.beyond) break;
    const { left, tolls } = table();
    while (clear < EDGES.beyond && edges.length < EDGES.most) {
      let [best, least] = [NONE, Infinity];
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const through = lengths[edge] + (tolls ? tolls[edge] : 0) + left.from(targets[edge]);
        if (through < least && left.from(targets[edge]) < left.from(node)) [best, least] = [edge, through];
      }
      if (best === NONE) break;
      edges.push(best);
      node = targets[best];
      if (Number.isNaN(network.corners.entries[best])) continue;
      const isInside = network.singleLanes[node] === 1 && (clear === 0 || !hasEntered);
      clear = isInside ? 0 : clear + 1;
      hasEntered ||= isInside;
    }
  }
  return edges;
}

/** Whether a path runs in a single lane, or ends so near one that `throughLane` might lead into it. */
function isNearLane({ singleLanes, roadmap }: Network, visits: readonly Visit[]): boolean {
  const { first, targets, theta } = roadmap;
  const leadsThere = (node: number, edges: number): boolean => {
    for (let edge = first[node]; edges > 0 && edge < first[node + 1]; edge++)
      if (singleLanes[targets[edge]] || leadsThere(targets[edge], edges - 1)) return true;
    return false;
  };
  const { node } = visits[visits.length - 1];
  // Between poses, turns on the spot are edges too.
  return (
    !Number.isNaN(theta[node]) ||
    visits.some((visit) => singleLanes[visit.node] === 1) ||
    leadsThere(node, EDGES.beyond)
  );
}
