import type { Robot, Search } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import { NONE } from '../../graph/roadmap.js';
import { VISIT_STRIDE, type NodeVisits } from '../../schedule/reservations/node-visits.js';
import { NO_DIRECTION } from '../../schedule/reservations/passings.js';
import type { LatticeFlow } from './flow.js';
import { Labels } from './labels.js';
import type { DistanceBound } from '../../graph/lattice/landmarks.js';
import type { Lattice } from '../../graph/lattice/lattice.js';
import type { Waypoint } from '../../model/route.js';
import { haltLoss, roundedTurnLoss, spinTime } from '../../model/turning.js';

/** Oncoming traffic this near in time, in seconds, makes a node dearer: estimated times may be that far out. */
const ONCOMING_WINDOW = 2;
/** In traffic a turn costs this many times its loss again: a robot that weaves is in more robots' way. */
const RELUCTANCE_TO_SWERVE = 2;
const SLICE = 1000;

/** For each robot, the seconds that it costs to displace it, after which it must be planned again. */
export interface Tolls {
  /** From its goal. The delay to its arrival is charged on top. */
  readonly parked: Float64Array;
  /** While it is on its way. */
  readonly moving: Float64Array;
}

/** The tolls that a search may pay. Without those for moving robots, it keeps clear of them. */
export type SearchTolls = Pick<Tolls, 'parked'> & Partial<Tolls>;

export interface LatticePath {
  readonly waypoints: readonly Waypoint[];
  readonly displaced: readonly number[];
}

export interface LatticeQuery {
  readonly robot: Robot;
  /** A node's links, where not all of the lattice's are open to this robot. */
  readonly linksAt?: (node: number) => number;
  /** The nodes that the robot can drive straight to from its start, and those from which it can to its goal. */
  readonly entries: readonly number[];
  readonly exits: readonly number[];
  readonly goal: { readonly x: number; readonly y: number };
  /** A lower bound on the distance to the goal. */
  readonly distanceLeft: DistanceBound;
  /** Above 1 the search is quicker, and its route may be that much slower. */
  readonly heuristicWeight: number;
  readonly maxExpansions: number;
  readonly costBound: number;
  readonly traffic?: {
    readonly visits: NodeVisits;
    /** Where robots that are yet to be planned hope to park. Passing there later costs what it delays them. */
    readonly claims: NodeVisits;
    readonly leaveStartFrom: number;
    readonly leaveStartBy: number;
    readonly goalFreeFrom: number;
    /** Seconds kept free before and after each visit. */
    readonly headway: number;
    readonly claimWeight: number;
    readonly tolls?: SearchTolls;
    readonly flow?: LatticeFlow;
  };
}

/**
 * A* over the safe intervals of a lattice's nodes (Phillips and Likhachev, 2011); with no traffic, plain A*.
 * Its times are estimates, at top speed with a loss for each turn. It picks the way, and the true
 * velocity profile is found afterwards. It is the hot loop of large plans, so unlike `Sipp` it has no edges
 * or label objects, only typed arrays.
 */
export class LatticeSipp {
  private readonly labels: Labels;
  private readonly open = new FlatQueue<number>();
  /** The step being weighed. As arguments, these numbers would each be boxed on the heap. */
  private readonly step = { ready: 0.5, leaveBy: 0.5, duration: 0.5, penalty: 0.5 };
  private readonly entry = { arrival: 0.5, safeUntil: 0.5, penalty: 0.5, displaced: NONE };

  constructor(private readonly lattice: Lattice) {
    this.labels = new Labels(lattice.links.length);
  }

  *find(query: LatticeQuery): Search<LatticePath | undefined> {
    this.labels.clear();
    this.open.clear();
    this.leaveStart(query);
    const turnLosses = turnLossesOf(query.robot);
    for (let expanded = 0; expanded < query.maxExpansions && this.open.length > 0; expanded += SLICE) {
      const last = this.expandSome(query, turnLosses);
      if (last !== NONE)
        return { waypoints: this.waypointsTo(last, query), displaced: this.labels.displacedUpTo(last) };
      yield { stage: 'routing' };
    }
    return undefined;
  }

  private leaveStart(query: LatticeQuery): void {
    const { x, y } = this.lattice;
    const { robot } = query;
    const { start, maxSpeed } = robot;
    for (const node of query.entries) {
      const course = Math.atan2(y[node] - start.y, x[node] - start.x);
      const length = norm(x[node] - start.x, y[node] - start.y);
      const isHere = length < 1e-6;
      const turn = Math.abs(wrapAngle(course - start.theta));
      const duration = (isHere ? 0 : spinTime(robot, turn)) + length / maxSpeed + haltLoss(robot) / 2;
      // However soon the start is needed, leaving at once is worth a try.
      const ready = query.traffic?.leaveStartFrom ?? 0;
      const leaveBy = Math.max(ready + duration / 2, query.traffic?.leaveStartBy ?? Infinity);
      Object.assign(this.step, { ready, leaveBy, duration, penalty: 0 });
      this.stepTo(
        query,
        NONE,
        node,
        isHere ? NO_DIRECTION : this.lattice.directionOf(x[node] - start.x, y[node] - start.y),
      );
    }
  }

  /** Gives the label from which to drive to the goal, if it comes up. */
  private expandSome(query: LatticeQuery, turnLosses: readonly number[]): number {
    const { links, nodeSteps, x, y } = this.lattice;
    const { labels, step } = this;
    const pace = 1 / query.robot.maxSpeed;
    const goalFreeFrom = query.traffic?.goalFreeFrom ?? 0;
    const flow = query.traffic?.flow;
    const reluctance = query.traffic ? RELUCTANCE_TO_SWERVE : 0;
    for (let left = SLICE; left > 0; left--) {
      const label = this.open.pop();
      if (label === undefined) break;
      if (labels.isClosed[label]) continue;
      labels.isClosed[label] = 1;
      const node = labels.node[label];
      if (labels.safeUntil[label] > goalFreeFrom && query.exits.includes(node)) return label;

      const heading = labels.direction[label];
      step.ready = labels.arrival[label];
      step.leaveBy = labels.safeUntil[label];
      const ways = query.linksAt ? query.linksAt(node) : links[node];
      for (let direction = 0; direction < 8; direction++) {
        if ((ways & (1 << direction)) === 0) continue;
        const eighths = heading === NO_DIRECTION ? 0 : 4 - Math.abs(4 - Math.abs(direction - heading));
        const next = node + nodeSteps[direction];
        // Turning back is only of use after getting out of somebody's way.
        if (eighths > 2 && !query.traffic?.visits.at[next]?.length) continue;
        // Most slight turns are straightened away later, so they cost something but take no time.
        const loss = turnLosses[eighths];
        const driving = norm(x[next] - x[node], y[next] - y[node]) * pace;
        step.duration = driving + (eighths > 1 ? loss : 0);
        step.penalty = labels.penalty[label] + (eighths > 1 ? 0 : loss) + reluctance * loss;
        if (flow) step.penalty += driving * flow.toll(next, direction);
        this.stepTo(query, label, next, direction);
      }
    }
    return NONE;
  }

  /** Enters each safe interval of `node` that is open while the robot may still be crossing over. */
  private stepTo(query: LatticeQuery, parent: number, node: number, direction: number): void {
    const { entry } = this;
    const { ready, leaveBy, duration, penalty } = this.step;
    const { traffic } = query;
    const visits = traffic?.visits.at[node];
    const visitsEnd = visits ? visits.length : 0;
    const headway = traffic ? traffic.headway : 0;
    const tolls = traffic?.tolls;
    let crossing = ready + duration / 2;
    let parkedSlot = NONE;
    let slot = 0;
    while (visits && slot < visitsEnd && visits[slot + 1] + headway <= crossing) slot += VISIT_STRIDE;
    for (; crossing <= leaveBy && crossing < Infinity; slot += VISIT_STRIDE) {
      entry.arrival = crossing + duration / 2;
      entry.safeUntil = visits && slot < visitsEnd ? visits[slot] - headway : Infinity;
      if (entry.arrival < entry.safeUntil) {
        const label = this.labels.find(node, slot);
        entry.penalty = penalty;
        entry.displaced = visits && parkedSlot !== NONE ? visits[parkedSlot + 2] : NONE;
        if (this.isBetterThan(label)) {
          if (visits && tolls && parkedSlot !== NONE && !this.hasPaid(parent))
            entry.penalty += tolls.parked[entry.displaced] + entry.arrival - visits[parkedSlot];
          if (visits) entry.penalty += duration * this.oncoming(visits, slot, direction);
          if (traffic) this.chargeForTrespass(traffic.claims.at[node], traffic.claimWeight);
          if (this.isBetterThan(label))
            this.keep(query, label === NONE ? this.labels.add(node, slot) : label, parent, direction);
        }
      }
      if (!visits || slot === visitsEnd) return;
      if (tolls && visits[slot + 1] === Infinity && tolls.parked[visits[slot + 2]] < Infinity) {
        // The intervals after a robot has parked are open too, at its toll.
        parkedSlot = slot;
        crossing = Math.max(crossing, entry.safeUntil - duration / 2);
        continue;
      }
      if (tolls?.moving && crossing < visits[slot + 1] + headway) {
        entry.arrival = Math.max(entry.arrival, entry.safeUntil);
        this.stepIntoVisit(query, parent, node, direction, slot);
      }
      crossing = Math.max(crossing, visits[slot + 1] + headway);
    }
  }

  /** Enters a node during a moving robot's visit, as one more interval that follows the safe one of that slot. */
  private stepIntoVisit(
    query: LatticeQuery,
    parent: number,
    node: number,
    direction: number,
    slot: number,
  ): void {
    const { entry, labels, step } = this;
    const { traffic } = query;
    const visits = traffic?.visits.at[node];
    if (!visits || !traffic.tolls?.moving || entry.arrival - step.duration / 2 > step.leaveBy) return;
    const nextVisit = visits.at(slot + VISIT_STRIDE) ?? Infinity;
    entry.safeUntil = Math.max(entry.arrival + step.duration, nextVisit - traffic.headway);
    entry.displaced = visits[slot + 2];
    entry.penalty = step.penalty + (this.hasPaid(parent) ? 0 : traffic.tolls.moving[entry.displaced]);
    const label = labels.find(node, slot + 1);
    if (entry.penalty < Infinity && this.isBetterThan(label))
      this.keep(query, label === NONE ? labels.add(node, slot + 1) : label, parent, direction);
  }

  /** Whether the path has just paid for the robot that the entry displaces. */
  private hasPaid(parent: number): boolean {
    return parent !== NONE && this.labels.displaced[parent] === this.entry.displaced;
  }

  private isBetterThan(label: number): boolean {
    const { labels, entry } = this;
    return (
      label === NONE ||
      (!labels.isClosed[label] &&
        entry.arrival + entry.penalty < labels.arrival[label] + labels.penalty[label])
    );
  }

  /** How many of the visits just before and after a safe interval go the other way at nearly the same time. */
  private oncoming(visits: readonly number[], slot: number, direction: number): number {
    const { arrival } = this.entry;
    let count = 0;
    for (let at = Math.max(0, slot - VISIT_STRIDE); at <= slot && at < visits.length; at += VISIT_STRIDE) {
      if (arrival < visits[at] - ONCOMING_WINDOW || arrival > visits[at + 1] + ONCOMING_WINDOW) continue;
      if (visits[at + 3] !== NO_DIRECTION && Math.abs(4 - Math.abs(direction - visits[at + 3])) <= 1) count++;
    }
    return count;
  }

  /** Half the delay to the claimant, shared among the nodes across its goal. */
  private chargeForTrespass(claim: readonly number[] | undefined, weight: number): void {
    const { entry, lattice } = this;
    if (!claim || claim.length === 0 || entry.arrival < claim[0]) return;
    entry.penalty += (weight * (entry.arrival - claim[0]) * lattice.frame.spacing) / (8 * lattice.radius);
  }

  private keep(query: LatticeQuery, label: number, parent: number, direction: number): void {
    const { labels } = this;
    const { arrival, safeUntil, penalty } = this.entry;
    labels.parent[label] = parent;
    labels.direction[label] = direction;
    labels.arrival[label] = arrival;
    labels.safeUntil[label] = safeUntil;
    labels.penalty[label] = penalty;
    labels.displaced[label] = this.entry.displaced;
    const timeLeft = query.distanceLeft.from(labels.node[label]) / query.robot.maxSpeed;
    if (arrival + 0.9 * timeLeft > query.costBound) return;
    // While the goal is busy all ways are equally quick. Favouring the near ones avoids trying them all.
    const whenGoalFrees = (query.traffic ? query.traffic.goalFreeFrom : 0) + 0.5 * timeLeft;
    this.open.push(label, penalty + Math.max(arrival + query.heuristicWeight * timeLeft, whenGoalFrees));
  }

  private waypointsTo(last: number, { robot, goal, traffic }: LatticeQuery): Waypoint[] {
    const { x, y } = this.lattice;
    const { labels } = this;
    const toGoal = norm(goal.x - x[labels.node[last]], goal.y - y[labels.node[last]]) / robot.maxSpeed;
    const arrive = Math.max(labels.arrival[last], traffic?.goalFreeFrom ?? 0) + toGoal;
    const path: Waypoint[] = [{ x: goal.x, y: goal.y, arrive, leave: arrive }];
    const prepend = (x: number, y: number, arrive: number): void => {
      const next = path[path.length - 1];
      const leave = Math.max(arrive, next.arrive - norm(next.x - x, next.y - y) / robot.maxSpeed);
      path.push({ x, y, arrive, leave });
    };
    for (let label = last; label !== NONE; label = labels.parent[label]) {
      prepend(x[labels.node[label]], y[labels.node[label]], labels.arrival[label]);
    }
    prepend(robot.start.x, robot.start.y, 0);
    return path.reverse();
  }
}

/** The seconds lost to a turn of 0 to 4 eighths of a circle. */
function turnLossesOf(robot: Robot): number[] {
  // Even a robot that turns for nothing prefers going straight.
  return [0, 1, 2, 3, 4].map((eighths) => eighths && roundedTurnLoss(robot, (eighths * Math.PI) / 4) + 1e-3);
}
