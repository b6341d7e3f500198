import type { Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import type { Reservation, Schedule } from '../adg/schedule.js';
import { capsule, overlap, type Footprint } from '../../model/footprint.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import type { Stop } from '../adg/leg.js';
import type { Distances } from '../../graph/distances.js';
import { NONE } from '../../graph/roadmap.js';
import type { Entry } from './entries.js';
import type { Network } from './network.js';
import type { RestCosts } from './rest-costs.js';
import { lossBetween, lossInHalting } from './turning-loss.js';
import type { Visit, TimedPath } from './timed-path.js';

/** Above 1 the search is quicker, and its way may be that much slower. A long trip needs more of it. */
const HEURISTIC_WEIGHT = { least: 1.25, most: 1.7, forEachSecond: 0.004 };
/**
 * Edges are reckoned to take this many times as long as at top speed. A robot that promises more than it can keep is
 * put ahead of others all along its way, and they wait for it.
 */
const SLACK = 1.12;
/** The way on from a stop is seldom driven, so its seconds count for less. */
const WEIGHT_AFTER_STOP = 0.4;
const EXPANSIONS = { atLeast: 4000, forEachSecond: 120, inAStep: 32 };

export interface PathQuery {
  /** The seconds that the robot keeps from others. */
  readonly headway: number;
  readonly schedule: Schedule;
  readonly entries: readonly Entry[];
  /** What the robot holds until it sets out, and when it can. */
  readonly standing: Footprint;
  readonly ready: number;
  readonly stop: Stop | undefined;
  /** Only a way that makes the stop before this is of use. */
  readonly before: number;
  /** Whether it may end at a node. Without this it stays at its stop. */
  readonly mayRestAt: ((node: number) => boolean) | undefined;
}

/** The best way yet into one safe interval of a node, before or after the stop. */
interface Label {
  readonly node: number;
  readonly edge: number;
  readonly entry: Entry;
  readonly parent: Label | undefined;
  readonly hasStopped: boolean;
  /** When it left the parent, got here, and must be gone. */
  readonly departure: number;
  readonly arrival: number;
  readonly safeUntil: number;
  readonly cost: number;
  isBeaten: boolean;
  isFinal: boolean;
}

/**
 * A* over the safe intervals that the graph leaves on a roadmap (Phillips and Likhachev, "SIPP", 2011): to a
 * stop, and on to a place where the robot could stay without being in anyone's way. Because that way out is
 * booked with the way in, others can queue for the same station and never wall it in (after the reserved
 * "dummy paths" of Liu et al., "Task and path planning for multi-agent pickup and delivery", 2019).
 */
export class PathSearch {
  private readonly open = new FlatQueue<Label>();
  private readonly labels = new Map<number, Label[]>();
  private readonly gap: number;
  private readonly toStop: Distances | undefined;
  private stopFreeFrom = 0;
  private leastRest = 0;
  private heuristicWeight = 1;

  constructor(
    private readonly graph: DependencyGraph,
    private readonly network: Network,
    private readonly restCosts: RestCosts,
    private readonly query: PathQuery,
  ) {
    this.gap = query.headway;
    this.toStop = query.stop && network.secondsTo(query.stop.place);
  }

  /** Undefined proves nothing: the search gives up after an amount of work that suits the distance. */
  *find(): Search<TimedPath | undefined> {
    const { graph, query, gap, toStop } = this;
    const { schedule, entries, ready, standing, stop } = query;
    const trip = Math.min(...entries.map(({ node, seconds }) => seconds + (toStop?.from(node) ?? 0)));
    this.heuristicWeight = Math.min(
      HEURISTIC_WEIGHT.most,
      HEURISTIC_WEIGHT.least + HEURISTIC_WEIGHT.forEachSecond * trip,
    );
    if (stop) {
      const nodes = this.network.nodesAt(stop.place);
      this.stopFreeFrom = Math.min(
        ...nodes.map((node) => this.firstOpening(node, ready + SLACK * trip, stop)),
      );
      this.leastRest = Math.min(...nodes.map((node) => this.restCosts.toBest.from(node)));
    }
    if (trip === Infinity || this.stopFreeFrom >= query.before) return undefined;

    const due = graph.across(standing, schedule).filter(({ heldFrom }) => heldFrom >= ready);
    const leaveBy = Math.min(...due.map(({ heldFrom }) => heldFrom - gap));
    for (const entry of entries) {
      const near = graph.near(entry.footprint, schedule, ready - gap);
      const from = { arrival: ready, safeUntil: leaveBy, cost: ready, hasStopped: !stop, entry };
      this.cross(from, undefined, NONE, entry.node, near, SLACK * entry.seconds);
    }

    for (let expanded = 0; expanded < EXPANSIONS.atLeast + EXPANSIONS.forEachSecond * trip;) {
      const label = this.open.pop();
      if (!label) break;
      if (label.isFinal) return wayTo(label, stop);
      if (label.isBeaten) continue;
      this.settle(label);
      if (query.mayRestAt ?? !label.hasStopped) this.expand(label);
      if (++expanded % EXPANSIONS.inAStep === 0) yield { stage: 'searching' };
    }
    return undefined;
  }

  /** Considers making the stop at a label, or ending there. */
  private settle(label: Label): void {
    const { stop, mayRestAt } = this.query;
    const { node, hasStopped, safeUntil, cost } = label;
    if (hasStopped) {
      if (safeUntil < Infinity || mayRestAt?.(node) === false) return;
      const rest = mayRestAt ? WEIGHT_AFTER_STOP * (this.restCosts.at[node] - this.leastRest) : 0;
      this.open.push({ ...label, isFinal: true }, cost + rest);
    } else if (stop && this.toStop?.from(node) === 0) {
      const arrival = label.arrival + stop.dwell + lossInHalting(this.network);
      if (arrival > safeUntil) return;
      this.keep({ ...label, parent: label, edge: NONE, hasStopped: true, departure: label.arrival, arrival });
    }
  }

  private expand(label: Label): void {
    const { network, query } = this;
    const { first, targets, x, y } = network.roadmap;
    const { node, arrival } = label;
    const here = { x: x[node], y: y[node] };
    const near = this.graph.near(
      capsule(here, here, network.reach[node]),
      query.schedule,
      arrival - this.gap,
    );
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      const to = targets[edge];
      if (!network.isOpen(edge) || (!label.hasStopped && this.toStop?.from(to) === Infinity)) continue;
      const duration = SLACK * network.seconds[edge] + lossBetween(network, label.edge, edge);
      const covers = (known: Label): boolean =>
        known.arrival <= arrival + duration && known.safeUntil >= label.safeUntil + duration;
      if (this.labels.get(keyOf(to, label.hasStopped))?.some(covers)) continue;
      this.cross(label, label, edge, to, near, duration);
    }
  }

  /** Crosses to a node in each gap that others leave while the robot can still wait. */
  private cross(
    from: Pick<Label, 'arrival' | 'safeUntil' | 'cost' | 'hasStopped' | 'entry'>,
    parent: Label | undefined,
    edge: number,
    node: number,
    near: readonly Reservation[],
    duration: number,
  ): void {
    const { gap, network } = this;
    const { hasStopped, entry } = from;
    const swept = edge === NONE ? entry.footprint : network.footprintOf(edge);
    const footprint = network.footprintAt(node);
    // Of those who come after the robot must have left, only the first at the node matters.
    const horizon = from.safeUntil + duration + gap;
    const rivals: Reservation[] = [];
    let firstBeyond = Infinity;
    for (const other of near) {
      const { heldFrom } = other;
      if (heldFrom < horizon) {
        if (overlap(swept, other.footprint)) rivals.push(other);
      } else if (heldFrom < firstBeyond && overlap(footprint, other.footprint)) firstBeyond = heldFrom;
    }
    if (rivals.length > 1) rivals.sort(byStart);
    let departure = from.arrival;
    for (let at = 0; departure <= from.safeUntil && departure < Infinity; at++) {
      const arrival = departure + duration;
      if (at === rivals.length || arrival <= rivals[at].heldFrom - gap) {
        let next = at;
        while (next < rivals.length && !overlap(footprint, rivals[next].footprint)) next++;
        const safeUntil = (next < rivals.length ? rivals[next].heldFrom : firstBeyond) - gap;
        const cost = from.cost + (hasStopped ? WEIGHT_AFTER_STOP : 1) * (arrival - from.arrival);
        this.keep({
          node,
          edge,
          entry,
          parent,
          hasStopped,
          departure,
          arrival,
          safeUntil,
          cost,
          isBeaten: false,
          isFinal: false,
        });
      }
      if (at === rivals.length) break;
      departure = Math.max(departure, rivals[at].leave + gap);
    }
  }

  private keep(label: Label): void {
    const { node, hasStopped, cost } = label;
    const known = this.labels.get(keyOf(node, hasStopped));
    const rival = known?.find(({ safeUntil }) => safeUntil === label.safeUntil);
    if (rival && rival.arrival <= label.arrival + this.gap / 8) return;
    if (rival) {
      rival.isBeaten = true;
      known?.splice(known.indexOf(rival), 1, label);
    } else if (known) known.push(label);
    else this.labels.set(keyOf(node, hasStopped), [label]);

    const { mayRestAt } = this.query;
    if (hasStopped || !this.toStop) {
      const rest = mayRestAt ? this.restCosts.toBest.from(node) - this.leastRest : 0;
      this.open.push(label, cost + WEIGHT_AFTER_STOP * rest);
    } else {
      // While the station is busy all ways are equally quick. Favouring the near ones avoids trying them all.
      const left = this.toStop.from(node);
      if (label.arrival + left > this.query.before) return;
      this.open.push(label, Math.max(cost + this.heuristicWeight * left, this.stopFreeFrom + left / 2));
    }
  }

  /** The first time from which a node is free for as long as the stop takes. */
  private firstOpening(node: number, earliest: number, { dwell }: Stop): number {
    const { gap, query } = this;
    const needed = query.mayRestAt ? dwell : Infinity;
    let opening = earliest;
    for (const { heldFrom, leave } of this.graph
      .across(this.network.footprintAt(node), query.schedule)
      .sort(byStart)) {
      if (opening + needed <= heldFrom - gap) break;
      opening = Math.max(opening, leave + gap);
    }
    return opening;
  }
}

function keyOf(node: number, hasStopped: boolean): number {
  return 2 * node + Number(hasStopped);
}

function byStart({ heldFrom: a }: Reservation, { heldFrom: b }: Reservation): number {
  return a === b ? 0 : a - b;
}

function wayTo(last: Label, stop: Stop | undefined): TimedPath {
  const visits: Visit[] = [];
  let leave = last.arrival;
  let isStop = false;
  for (let label: Label | undefined = last; label; label = label.parent) {
    const { node, edge, arrival, parent } = label;
    if (parent && parent.hasStopped !== label.hasStopped) {
      isStop = true;
      continue;
    }
    visits.push({ node, edge, arrive: arrival, leave, stop: isStop ? stop : undefined });
    [leave, isStop] = [label.departure, false];
  }
  return { entry: last.entry, leave, visits: visits.reverse() };
}
