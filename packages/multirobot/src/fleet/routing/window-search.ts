import { runSearch, type Pose } from '@fleetweave/core';
import type { Distances } from '../../graph/distances.js';
import { NONE } from '../../graph/roadmap.js';
import type { Footprint } from '../../model/footprint.js';
import { haltLoss } from '../../model/turning.js';
import { Sipp, afterStop, startLabel, type Label } from '../../search/sipp.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import type { Stop } from '../adg/leg.js';
import { courseAtEndOf, courseAtStartOf } from './corners.js';
import { GraphIntervals, type IntervalTerms } from './graph-intervals.js';
import type { Network } from './network.js';
import type { TimedPath, Visit } from './timed-path.js';

/** The factor on the cost that is left. It makes up for the turns and waits that a guide knows nothing of. */
export const HEURISTIC_WEIGHT = 1.25;
/**
 * Edges are reckoned to take this many times as long as at top speed. A robot that promises more than it can keep is
 * put ahead of others, and they wait for it.
 */
const SLACK = 1.05;
/** A stop that is this near, in seconds, is reserved with the window that comes before it. */
const NEARLY_THERE = 3;
/** The path on from a stop is seldom driven as it is, so its seconds count for less. */
const WEIGHT_AFTER_STOP = 0.4;
/** What it costs a wish to end early, in seconds. The tails in its way would not move of their own accord. */
const STALLING = 30;
/** A second of standing at the end of a path counts for a little less than one of driving, or robots would fidget. */
const STANDING = 0.9;
/** The stages of a path. */
const [OUTWARD, AFTER_STOP] = [0, 1];

/** Where a path should lead. */
export interface Aim {
  /** The cost that is left from each node, and what each edge costs beyond its time. */
  readonly left: Distances;
  readonly tolls?: Float32Array;
  /** It is made where no cost is left. */
  readonly stop?: Stop;
  /** A path that ends sooner, with cost left, counts as waiting until then. One that gets this far may end. */
  readonly horizon: number;
  /** What it costs to end at a node, besides the cost that is left. */
  endCost(node: number, hasStopped: boolean): number;
}

export interface WindowQuery {
  readonly terms: IntervalTerms;
  readonly aim: Aim;
  /** What the robot holds until it sets out, and when it can. */
  readonly standing: Footprint;
  readonly ready: number;
  /** Its heading then, and its course, which is `NaN` if it is at rest. */
  readonly pose: Pose;
  readonly course: number;
  readonly maxExpansions: number;
  /** Only a path of lower value is of use. */
  readonly bound: number;
}

/**
 * One robot's best path to the end of its window or to its stop, whichever comes first (after the windowed search of
 * Li et al., "Lifelong multi-agent path finding in large-scale warehouses", 2021). The path ends at a tail: a node
 * that nobody is due to pass later.
 */
export class WindowSearch extends Sipp {
  private readonly traffic: GraphIntervals;
  private readonly edgeCount: number;
  /** For each entry, the course on which it ends. */
  private readonly entryCourses: number[] = [];

  constructor(
    graph: DependencyGraph,
    private readonly network: Network,
    private readonly query: WindowQuery,
  ) {
    const traffic = new GraphIntervals(graph, network, query.terms);
    super(network.roadmap, traffic, query.bound);
    this.traffic = traffic;
    this.edgeCount = network.seconds.length;
  }

  /** If the search is cut short, the path is the best so far. */
  find(): TimedPath | undefined {
    const { network, traffic, query } = this;
    const { ready, standing, pose } = query;
    const { entries, headway } = query.terms;
    const { x, y } = network.roadmap;
    traffic.focus(standing, ready);
    const start = startLabel(NONE, ready, traffic.firstComer(standing, ready) - headway);
    for (const [at, { node, motions, footprint, seconds }] of entries.entries()) {
      const course = motions ? courseAtStartOf(motions) : Math.atan2(y[node] - pose.y, x[node] - pose.x);
      this.entryCourses.push(motions ? courseAtEndOf(motions) : course);
      traffic.focus(footprint, ready);
      const loss = seconds > 0 && !motions ? this.lossFromStart(node, course) : 0;
      this.cross(start, this.edgeCount + at, node, SLACK * seconds + loss);
    }
    const found = runSearch(this.search(query.maxExpansions));
    return found && this.pathOf(found.labels.slice(1), found.priority);
  }

  protected stateOf(node: number, _: number, stage: number): number {
    return 2 * node + stage;
  }

  protected durationOf(from: Label, edge: number): number {
    const { network, edgeCount } = this;
    const { corners } = network;
    if (!network.isOpen(edge)) return Infinity;
    // Once a path is in hand, most edges are ruled out before anything is asked about the traffic.
    const left =
      from.stage === OUTWARD
        ? network.seconds[edge] + HEURISTIC_WEIGHT * this.query.aim.left.from(network.roadmap.targets[edge])
        : 0;
    if (from.cost + left >= this.bound) return Infinity;
    const course = corners.entries[edge];
    let loss: number;
    if (from.edge === NONE) loss = haltLoss(network.robot);
    else if (from.edge < edgeCount) loss = corners.lossAt(from.node, corners.exits[from.edge], course);
    else if (this.query.terms.entries[from.edge - edgeCount].seconds === 0)
      loss = this.lossFromStart(from.node, course);
    else loss = corners.lossAt(from.node, this.entryCourses[from.edge - edgeCount], course);
    return SLACK * network.seconds[edge] + loss;
  }

  protected costOf(from: Label, edge: number, departure: number, arrival: number): number {
    const { network, traffic, query } = this;
    const isOnRoadmap = edge < this.edgeCount;
    const toll = isOnRoadmap && query.aim.tolls ? query.aim.tolls[edge] : 0;
    const tails = query.terms.tailToll ? traffic.tollOn(edge, from.edge, arrival) : 0;
    // A robot that must wait has to get up speed again.
    const braking = Math.min(departure - from.arrival, haltLoss(network.robot) / 2);
    const weight = from.stage === AFTER_STOP ? WEIGHT_AFTER_STOP : 1;
    return from.cost + weight * (arrival - from.arrival + braking + toll) + tails;
  }

  protected priorityOf({ node, stage, cost }: Label): number {
    return stage === AFTER_STOP ? cost : cost + HEURISTIC_WEIGHT * this.query.aim.left.from(node);
  }

  /** Considers making the stop at a label, or ending there. */
  protected settle(label: Label): boolean {
    const { network } = this;
    const { aim } = this.query;
    const { node, stage, arrival, safeUntil } = label;
    const left = stage === AFTER_STOP ? 0 : aim.left.from(node);
    if (stage === OUTWARD && aim.stop && left === 0) {
      // A robot never drives through its own station.
      const end = arrival + aim.stop.dwell + haltLoss(network.robot) / 2;
      if (end <= safeUntil) this.offer(afterStop(label, end));
      return false;
    }
    const endCost = safeUntil === Infinity ? aim.endCost(node, stage === AFTER_STOP) : Infinity;
    if (endCost < Infinity) {
      const wait =
        left > 0 && arrival < aim.horizon
          ? STANDING * (aim.horizon - arrival) + (this.query.terms.tailToll ? STALLING : 0)
          : 0;
      this.finish(label, this.priorityOf(label) + wait + endCost);
      if (endCost === 0 && wait === 0 && (left === 0 || left > NEARLY_THERE)) return false;
    }
    if (stage === AFTER_STOP && (aim.stop?.action === 'park' || aim.stop?.action === 'charge')) return false;
    this.traffic.focus(network.surroundingsOf(node), arrival);
    return true;
  }

  private lossFromStart(node: number, course: number): number {
    const { corners } = this.network;
    const { course: before, pose } = this.query;
    return Number.isNaN(before)
      ? corners.lossFromRest(pose.theta, course)
      : corners.lossAt(node, before, course);
  }

  private pathOf(labels: readonly Label[], value: number): TimedPath {
    const visits: Visit[] = [];
    for (const [at, { node, edge, arrival }] of labels.entries()) {
      if (edge === NONE) continue;
      const isStop = labels.at(at + 1)?.edge === NONE;
      const leave = labels.at(at + (isStop ? 2 : 1))?.departure ?? labels[labels.length - 1].arrival;
      const stop = isStop ? this.query.aim.stop : undefined;
      visits.push({ node, edge: at === 0 ? NONE : edge, arrive: arrival, leave, stop });
    }
    const [{ edge, departure }] = labels;
    return { entry: this.query.terms.entries[edge - this.edgeCount], leave: departure, visits, value };
  }
}
