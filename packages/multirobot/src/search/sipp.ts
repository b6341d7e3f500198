import type { Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import { NONE, type Roadmap } from '../graph/roadmap.js';

const EXPANSIONS_BETWEEN_YIELDS = 32;
/** Takes a time just past the end of a safe interval, in seconds. */
const INSTANT = 1e-6;

/** The best path yet into one safe interval of one state. */
export class Label {
  isDominated = false;

  constructor(
    readonly parent: Label | undefined,
    readonly node: number,
    /** `NONE` where the path begins, or makes a stop. */
    readonly edge: number,
    /** How many of its stops the path has made. */
    readonly stage: number,
    /** When it left the parent, got here, and must be gone. */
    readonly departure: number,
    readonly arrival: number,
    readonly safeUntil: number,
    readonly cost: number,
  ) {}
}

/** When others leave the nodes and edges of a roadmap free. */
export interface SafeIntervals {
  /** The first time from `earliest` at which a robot can set out along an edge, and reach its end `duration` later. */
  departure(edge: number, earliest: number, duration: number): number;
  /** The end of the safe interval of a node that holds `arrival`. */
  safeUntil(node: number, arrival: number): number;
}

/**
 * A* over the safe intervals of a roadmap (Phillips and Likhachev, "SIPP: safe interval path planning for dynamic
 * environments", 2011). A subclass says what edges cost and where a path may end.
 */
export abstract class Sipp {
  private readonly open = new FlatQueue<Label>();
  private readonly best: { label: Label | undefined; priority: number };
  private readonly labels = new Map<number, Label[]>();

  /** Only a path of lower priority than `bound` is of use. */
  constructor(
    private readonly roadmap: Roadmap,
    private readonly intervals: SafeIntervals,
    bound = Infinity,
  ) {
    this.best = { label: undefined, priority: bound };
  }

  /** No path of this priority or more is of use. */
  protected get bound(): number {
    return this.best.priority;
  }

  /** Labels of one state compete for each safe interval. Where the heading matters, the edge is part of it. */
  protected abstract stateOf(node: number, edge: number, stage: number): number;

  /** The seconds from leaving `from` to the end of an edge; `Infinity` if it is not to be taken. */
  protected abstract durationOf(from: Label, edge: number): number;

  /** The cost of the whole path, once it has followed an edge from `from`. */
  protected abstract costOf(from: Label, edge: number, departure: number, arrival: number): number;

  /** The cost plus the heuristic; `Infinity` prunes the label. */
  protected abstract priorityOf(label: Label): number;

  /** Called before a label is expanded, and may `finish` there or `offer` another stage. False if it leads no further. */
  protected abstract settle(label: Label): boolean;

  /** The best path that has finished, with its priority. It is the best of all unless `maxExpansions` cut the search short. */
  protected *search(maxExpansions: number): Search<{ labels: Label[]; priority: number } | undefined> {
    const { open, best } = this;
    const { first, targets } = this.roadmap;
    for (let expanded = 0; expanded < maxExpansions && (open.peekValue() ?? Infinity) < best.priority;) {
      const label = open.pop();
      if (!label) break;
      if (label.isDominated || !this.settle(label)) continue;
      for (let edge = first[label.node]; edge < first[label.node + 1]; edge++) {
        this.cross(label, edge, targets[edge], this.durationOf(label, edge));
      }
      if (++expanded % EXPANSIONS_BETWEEN_YIELDS === 0) yield { stage: 'routing' };
    }
    return best.label && { labels: pathTo(best.label), priority: best.priority };
  }

  /** Follows an edge into each safe interval that opens while the robot can still wait. */
  protected cross(from: Label, edge: number, node: number, duration: number): void {
    if (duration === Infinity) return;
    const { intervals } = this;
    const { stage } = from;
    const known = this.labels.get(this.stateOf(node, edge, stage));
    if (known && isCovered(known, from, duration)) return;
    for (let earliest = from.arrival; earliest <= from.safeUntil && earliest < Infinity;) {
      const departure = intervals.departure(edge, earliest, duration);
      if (departure > from.safeUntil || departure === Infinity) return;
      const arrival = departure + duration;
      const safeUntil = intervals.safeUntil(node, arrival);
      const cost = this.costOf(from, edge, departure, arrival);
      this.offer(new Label(from, node, edge, stage, departure, arrival, safeUntil, cost));
      earliest = Math.max(departure, safeUntil - duration) + INSTANT;
    }
  }

  protected offer(label: Label): void {
    const state = this.stateOf(label.node, label.edge, label.stage);
    const known = this.labels.get(state);
    let at = 0;
    if (known) {
      while (at < known.length && known[at].safeUntil !== label.safeUntil) at++;
      if (at < known.length && known[at].cost <= label.cost + INSTANT) return;
    }
    const priority = this.priorityOf(label);
    if (priority >= this.best.priority) return;
    if (!known) this.labels.set(state, [label]);
    else {
      if (at < known.length) known[at].isDominated = true;
      known[at] = label;
    }
    this.open.push(label, priority);
  }

  /** The path may end at a label, if nothing of lower priority comes up. */
  protected finish(label: Label, priority: number): void {
    if (priority < this.best.priority) {
      this.best.label = label;
      this.best.priority = priority;
    }
  }
}

export function startLabel(node: number, arrival: number, safeUntil: number): Label {
  return new Label(undefined, node, NONE, 0, arrival, arrival, safeUntil, arrival);
}

/** The label of the next stage, once the robot has stood at a label until `end`. */
export function afterStop(label: Label, end: number): Label {
  return new Label(label, label.node, NONE, label.stage + 1, label.arrival, end, label.safeUntil, label.cost);
}

/** Whether one of some labels is as good as any that could follow `from` by an edge, which saves asking about that edge. */
function isCovered(labels: readonly Label[], from: Label, duration: number): boolean {
  for (const { arrival, cost, safeUntil } of labels) {
    if (
      arrival <= from.arrival + duration &&
      cost <= from.cost + duration &&
      safeUntil >= from.safeUntil + duration
    )
      return true;
  }
  return false;
}

function pathTo(last: Label): Label[] {
  const path: Label[] = [];
  for (let label: Label | undefined = last; label; label = label.parent) path.push(label);
  return path.reverse();
}
