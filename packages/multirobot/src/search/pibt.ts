import type { Random } from '@fleetweave/core';
import { CorridorSwap } from './corridor-swap.js';
import { edgeBetween, nodeCount, NONE } from '../graph/roadmap.js';
import type { Configuration, Stepper } from './stepper.js';
import type { GraphAgent } from '../graph/distances.js';

export interface PibtOptions {
  /** Whether robots may rotate in a ring, each entering the node that the next is leaving. Default true. */
  readonly rings?: boolean;
}

/** A longer chain of pushes counts as a wall, which keeps the call stack safe. */
const LONGEST_PUSH = 1000;
const TOWARDS = 1;
const AWAY = -1;
/** On edges of one length, hindrance and then chance only break ties. */
const TIE_BREAKING = { hindrance: 1e-3, chance: 0.9e-3, standing: 0 };
/** Uneven lengths leave no ties, and without chance a jam repeats for ever. These weights are in shortest edges. */
const JOSTLING = { hindrance: 0.5, chance: 0.9, standing: 1 };

/**
 * PIBT, priority inheritance with backtracking (Okumura et al., 2022): each robot in turn takes its best free
 * move, and one that stands in its way must move first. Ties go to the move that hinders its neighbours least
 * (Okumura and Nagai, 2025). Robots collide only by sharing a node or swapping along an edge, so their roadmaps
 * must number the same places alike.
 */
export class Pibt implements Stepper {
  private readonly occupant: Int32Array;
  private readonly claimant: Int32Array;
  private readonly swap: CorridorSwap;
  private readonly allowsRings: boolean;
  /** The ranked moves of each robot in the chain of pushes, `stride` to a robot. */
  private readonly moves: Int32Array;
  private readonly ranks: Float64Array;
  private readonly stride: number;
  private present: Configuration = new Int32Array();
  private next: Configuration = new Int32Array();
  private compatible = 0;

  constructor(
    private readonly agents: readonly GraphAgent[],
    private readonly random: Random,
    { rings = true }: PibtOptions = {},
  ) {
    let nodes = 0;
    let mostEdges = 0;
    for (const roadmap of new Set(agents.map((agent) => agent.roadmap))) {
      const { first } = roadmap;
      nodes = Math.max(nodes, nodeCount(roadmap));
      for (let end = 1; end < first.length; end++)
        mostEdges = Math.max(mostEdges, first[end] - first[end - 1]);
    }
    this.occupant = new Int32Array(nodes).fill(NONE);
    this.claimant = new Int32Array(nodes).fill(NONE);
    this.swap = new CorridorSwap(agents, this.occupant);
    this.allowsRings = rings;
    this.stride = mostEdges + 1;
    this.moves = new Int32Array(this.stride * (Math.min(agents.length, LONGEST_PUSH) + 1));
    this.ranks = new Float64Array(this.stride);
  }

  step(present: Configuration, order: Int32Array, forced: number, next: Configuration): boolean {
    const { occupant, claimant } = this;
    this.present = present;
    this.next = next;
    for (let robot = 0; robot < present.length; robot++) occupant[present[robot]] = robot;

    let isValid = this.claimForcedMoves(order, forced);
    for (let turn = forced; isValid && turn < order.length; turn++) {
      if (next[order[turn]] === NONE) isValid = this.move(order[turn], 0);
    }

    for (let robot = 0; robot < present.length; robot++) {
      occupant[present[robot]] = NONE;
      if (next[robot] !== NONE) claimant[next[robot]] = NONE;
    }
    return isValid;
  }

  compatibleMoves(): number {
    return this.compatible;
  }

  private claimForcedMoves(order: Int32Array, forced: number): boolean {
    for (this.compatible = 0; this.compatible < forced; this.compatible++) {
      const robot = order[this.compatible];
      if (!this.mayEnter(robot, this.next[robot])) return false;
      this.claimant[this.next[robot]] = robot;
    }
    return true;
  }

  /** Decides a robot's move. It fails, and stands, if it has been pushed and cannot make way. */
  private move(robot: number, depth: number): boolean {
    const { occupant, claimant, present, next, moves } = this;
    const here = present[robot];
    if (claimant[here] === NONE && this.agents[robot].distances.from(here) === 0) {
      this.claim(robot, here);
      return true;
    }
    const base = depth * this.stride;
    const count = depth < LONGEST_PUSH ? this.rankMoves(robot, base, TOWARDS) : 0;
    const partner = count > 1 ? this.swap.partner(robot, moves[base], present, next) : NONE;
    if (partner !== NONE) this.rankMoves(robot, base, AWAY);
    for (let choice = 0; choice < count; choice++) {
      const to = moves[base + choice];
      if (!this.mayEnter(robot, to)) continue;
      this.claim(robot, to);
      const pushed = occupant[to];
      if (pushed !== NONE && next[pushed] === NONE && !this.move(pushed, depth + 1)) continue;
      if (choice === 0 && partner !== NONE) this.draw(partner, here);
      return true;
    }
    this.claim(robot, here);
    return false;
  }

  private draw(robot: number, to: number): void {
    if (this.next[robot] !== NONE || !this.mayEnter(robot, to)) return;
    if (edgeBetween(this.agents[robot].roadmap, this.present[robot], to) !== NONE) this.claim(robot, to);
  }

  private claim(robot: number, node: number): void {
    this.claimant[node] = robot;
    this.next[robot] = node;
  }

  private mayEnter(robot: number, node: number): boolean {
    const { occupant, claimant } = this;
    if (claimant[node] !== NONE) return false;
    // Walk back along the robots that follow this one. If the one at `node` is among them, they form a loop.
    const leaving = occupant[node];
    if (leaving === NONE) return true;
    let follower = claimant[this.present[robot]];
    if (this.allowsRings) return follower !== leaving;
    while (follower !== NONE && follower !== leaving) follower = claimant[this.present[follower]];
    return follower === NONE;
  }

  /** Writes a robot's moves, standing included, from `base` on and best first. Returns how many there are. */
  private rankMoves(robot: number, base: number, sense: typeof TOWARDS | typeof AWAY): number {
    const { roadmap, distances } = this.agents[robot];
    const { first, targets, lengths } = roadmap;
    const here = this.present[robot];
    const end = first[here + 1];
    const weights = lengths ? JOSTLING : TIE_BREAKING;
    let isCrowded = false;
    let unit = lengths ? Infinity : 1;
    for (let edge = first[here]; edge < end; edge++) {
      if (this.occupant[targets[edge]] !== NONE) isCrowded = true;
      if (lengths && lengths[edge] < unit) unit = lengths[edge];
    }

    let count = 0;
    for (let edge = first[here]; edge < end; edge++) {
      const to = targets[edge];
      const distance = distances.from(to);
      if (distance === Infinity) continue;
      const hindrance = isCrowded ? this.hindrance(first[here], end, targets, to) : 0;
      const extra = weights.hindrance * hindrance + weights.chance * this.random();
      this.insertMove(base, count++, to, sense * ((lengths ? lengths[edge] : 1) + distance) + unit * extra);
    }
    const left = distances.from(here);
    this.insertMove(base, count++, here, left === 0 ? 0 : sense * (left + unit * (1 + weights.standing)));
    return count;
  }

  /** How many of the robots at the ends of some edges would find `node` on their way. */
  private hindrance(firstEdge: number, endEdge: number, targets: Int32Array, node: number): number {
    let hindered = 0;
    for (let edge = firstEdge; edge < endEdge; edge++) {
      const beside = targets[edge];
      const neighbour = this.occupant[beside];
      if (neighbour === NONE || beside === node) continue;
      const { distances } = this.agents[neighbour];
      const left = distances.from(beside);
      if (left > 0 && distances.from(node) < left) hindered++;
    }
    return hindered;
  }

  private insertMove(base: number, count: number, node: number, rank: number): void {
    const { moves, ranks } = this;
    let at = count;
    for (; at > 0 && ranks[at - 1] > rank; at--) {
      ranks[at] = ranks[at - 1];
      moves[base + at] = moves[base + at - 1];
    }
    ranks[at] = rank;
    moves[base + at] = node;
  }
}
