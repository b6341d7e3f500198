import type { Search } from '@fleetweave/core';
import type { Distances } from '../../graph/distances.js';
import { NONE } from '../../graph/roadmap.js';
import { capsule, overlap, type Footprint } from '../../model/footprint.js';
import { haltLoss } from '../../model/turning.js';
import { Sipp, startLabel, type Label, type SafeIntervals } from '../../search/sipp.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import type { Stop } from '../adg/leg.js';
import type { Reservation, Schedule } from '../adg/schedule.js';
import type { Entry } from './entries.js';
import type { Network } from './network.js';
import type { RestCosts } from './rest-costs.js';
import type { TimedPath, Visit } from './timed-path.js';
import { lossBetween } from './turning-loss.js';

/** Above 1 the search is quicker, and its path may be that much slower. A long trip needs more of it. */
const HEURISTIC_WEIGHT = { least: 1.25, most: 1.7, forEachSecond: 0.004 };
/**
 * Edges are reckoned to take this many times as long as at top speed. A robot that promises more than it can keep is
 * put ahead of others all along its path, and they wait for it.
 */
const SLACK = 1.12;
/** The path on from a stop is seldom driven, so its seconds count for less. */
const WEIGHT_AFTER_STOP = 0.4;
const EXPANSIONS = { atLeast: 4000, forEachSecond: 120 };
/** The stages of a path. */
const [TO_STOP, TO_REST] = [0, 1];

export interface PathQuery {
  /** The seconds that the robot keeps from others. */
  readonly headway: number;
  readonly schedule: Schedule;
  readonly entries: readonly Entry[];
  /** What the robot holds until it sets out, and when it can. */
  readonly standing: Footprint;
  readonly ready: number;
  readonly stop: Stop | undefined;
  /** Only a path that makes the stop before this is of use. */
  readonly before: number;
  /** It ends at its stop, and not at a place to rest beyond that. */
  readonly staysAtStop: boolean;
  readonly mayRestAt: (node: number) => boolean;
}

/** The safe intervals that the dependency graph leaves. Entries are numbered as edges after the roadmap's. */
class GraphIntervals implements SafeIntervals {
  private near: readonly Reservation[] = [];

  constructor(
    private readonly graph: DependencyGraph,
    private readonly network: Network,
    private readonly query: PathQuery,
  ) {}

  /** The next questions are about this floor, from a time on. */
  focus(footprint: Footprint, since: number): void {
    this.near = this.graph.near(footprint, this.query.schedule, since - this.query.headway);
  }

  departure(edge: number, earliest: number, duration: number): number {
    const { network, near, query } = this;
    const { headway, entries } = query;
    const entry = edge - network.seconds.length;
    const swept = entry < 0 ? network.footprintOf(edge) : entries[entry].footprint;
    let departure = earliest;
    for (let at = 0; at < near.length; at++) {
      const { heldFrom, leave, footprint } = near[at];
      if (leave + headway <= departure || heldFrom - headway >= departure + duration) continue;
      if (!overlap(swept, footprint)) continue;
      departure = leave + headway;
      at = -1;
    }
    return departure;
  }

  safeUntil(node: number, arrival: number): number {
    const standing = this.network.footprintAt(node);
    let first = Infinity;
    for (const { heldFrom, footprint } of this.near) {
      if (heldFrom >= arrival && heldFrom < first && overlap(standing, footprint)) first = heldFrom;
    }
    return first - this.query.headway;
  }
}

/**
 * A path to a stop, and on to a place where the robot could stay without being in anyone's way. Because the path
 * out is reserved with the path in, others can queue for the same station and never wall it in (after the "dummy
 * paths" of Liu et al., "Task and path planning for multi-agent pickup and delivery", 2019).
 */
export class PathSearch extends Sipp {
  private readonly toStop: Distances | undefined;
  private readonly traffic: GraphIntervals;
  private stopFreeFrom = 0;
  private leastRest = 0;
  private heuristicWeight = 1;

  constructor(
    private readonly graph: DependencyGraph,
    private readonly network: Network,
    private readonly restCosts: RestCosts,
    private readonly query: PathQuery,
  ) {
    const traffic = new GraphIntervals(graph, network, query);
    super(network.roadmap, traffic);
    this.traffic = traffic;
    this.toStop = query.stop && network.secondsTo(query.stop.place);
  }

  /** Undefined proves nothing: the search gives up after an amount of work that suits the distance. */
  *find(): Search<TimedPath | undefined> {
    const { graph, network, query, toStop } = this;
    const { schedule, entries, ready, standing, stop, headway } = query;
    const trip = Math.min(...entries.map(({ node, seconds }) => seconds + (toStop?.from(node) ?? 0)));
    const { least, most, forEachSecond } = HEURISTIC_WEIGHT;
    this.heuristicWeight = Math.min(most, least + forEachSecond * trip);
    if (stop) {
      const nodes = network.nodesAt(stop.place);
      this.stopFreeFrom = Math.min(
        ...nodes.map((node) => this.firstOpening(node, ready + SLACK * trip, stop)),
      );
      this.leastRest = Math.min(...nodes.map((node) => this.restCosts.toBest.from(node)));
    }
    if (trip === Infinity || this.stopFreeFrom >= query.before) return undefined;

    const due = graph.across(standing, schedule).filter(({ heldFrom }) => heldFrom >= ready);
    const leaveBy = Math.min(...due.map(({ heldFrom }) => heldFrom - headway));
    const start = startLabel(NONE, ready, leaveBy, stop ? TO_STOP : TO_REST);
    for (const [at, { node, footprint, seconds }] of entries.entries()) {
      this.traffic.focus(footprint, ready);
      this.cross(start, network.seconds.length + at, node, SLACK * seconds);
    }
    const labels = yield* this.search(EXPANSIONS.atLeast + EXPANSIONS.forEachSecond * trip);
    return labels && this.pathOf(labels.slice(1));
  }

  protected stateOf(node: number, _: number, stage: number): number {
    return 2 * node + stage;
  }

  protected durationOf(from: Label, edge: number): number {
    const { network } = this;
    const isCutOff = from.stage === TO_STOP && this.toStop?.from(network.roadmap.targets[edge]) === Infinity;
    if (isCutOff || !network.isOpen(edge)) return Infinity;
    const before = from.edge < network.seconds.length ? from.edge : NONE;
    return SLACK * network.seconds[edge] + lossBetween(network, before, edge);
  }

  protected costOf(from: Label, _: number, arrival: number): number {
    return from.cost + (from.stage === TO_REST ? WEIGHT_AFTER_STOP : 1) * (arrival - from.arrival);
  }

  protected priorityOf({ node, stage, arrival, cost }: Label): number {
    if (stage === TO_REST || !this.toStop) {
      const rest = this.query.staysAtStop ? 0 : this.restCosts.toBest.from(node) - this.leastRest;
      return cost + WEIGHT_AFTER_STOP * rest;
    }
    const left = this.toStop.from(node);
    if (arrival + left > this.query.before) return Infinity;
    // While the station is busy all paths are equally quick. Favouring the near ones avoids trying them all.
    return Math.max(cost + this.heuristicWeight * left, this.stopFreeFrom + left / 2);
  }

  /** Considers making the stop at a label, or ending there. */
  protected settle(label: Label): boolean {
    const { network } = this;
    const { stop, staysAtStop, mayRestAt } = this.query;
    const { node, stage, safeUntil, cost } = label;
    if (stage === TO_REST) {
      if (safeUntil === Infinity && mayRestAt(node)) {
        const rest = staysAtStop ? 0 : WEIGHT_AFTER_STOP * (this.restCosts.at[node] - this.leastRest);
        this.finish(label, cost + rest);
      }
      if (staysAtStop) return false;
    } else if (stop && this.toStop?.from(node) === 0) {
      const arrival = label.arrival + stop.dwell + haltLoss(network.robot) / 2;
      const made = { ...label, parent: label, edge: NONE, stage: TO_REST, departure: label.arrival, arrival };
      if (arrival <= safeUntil) this.offer(made);
    }
    const here = { x: network.roadmap.x[node], y: network.roadmap.y[node] };
    this.traffic.focus(capsule(here, here, network.reach[node]), label.arrival);
    return true;
  }

  /** The first time from which a node is free for as long as the stop takes. */
  private firstOpening(node: number, earliest: number, { dwell }: Stop): number {
    const { headway, staysAtStop, schedule } = this.query;
    const needed = staysAtStop ? Infinity : dwell;
    let opening = earliest;
    for (const { heldFrom, leave } of this.graph
      .across(this.network.footprintAt(node), schedule)
      .sort(byStart)) {
      if (opening + needed <= heldFrom - headway) break;
      opening = Math.max(opening, leave + headway);
    }
    return opening;
  }

  private pathOf(labels: readonly Label[]): TimedPath {
    const visits = labels.flatMap(({ node, edge, arrival }, at): Visit[] => {
      if (edge === NONE) return [];
      const isStop = labels.at(at + 1)?.edge === NONE;
      const leave = labels.at(at + (isStop ? 2 : 1))?.departure ?? labels[labels.length - 1].arrival;
      const stop = isStop ? this.query.stop : undefined;
      return [{ node, edge: at === 0 ? NONE : edge, arrive: arrival, leave, stop }];
    });
    const [{ edge, departure }] = labels;
    return { entry: this.query.entries[edge - this.network.seconds.length], leave: departure, visits };
  }
}

function byStart({ heldFrom: a }: Reservation, { heldFrom: b }: Reservation): number {
  return a === b ? 0 : a - b;
}
