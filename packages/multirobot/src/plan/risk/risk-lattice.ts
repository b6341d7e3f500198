import {
  chanceOfAny,
  hazardsOf,
  norm,
  threatsTo,
  type Hazards,
  type Threat,
} from '@fleetweave/core/internal';
import type { Floor, FloorMap, Goal, Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import { Landmarks, UNREACHABLE } from '../../graph/lattice/landmarks.js';
import { Lattice } from '../../graph/lattice/lattice.js';

/** In metres of expected cost. A node with less at stake stays where it is. */
const NEGLIGIBLE = 0.005;
/** How far a node may move to be safer, in spacings, and how many times that range is halved to find where. */
const EASING = { range: 0.7, halvings: 6 };
const EXPANSIONS_PER_SLICE = 250;

/** A place, and what threatens a robot that stands there. */
export interface Post extends Goal {
  readonly threats: readonly Threat[];
}

export interface Disc {
  /** What must stay off the map as drawn, and the part of it that can collide. */
  readonly radius: number;
  readonly hardRadius: number;
}

/**
 * A* on expected cost over a lattice, for all the robots of one size. Adding up the probabilities along a
 * way would count one obstacle again at every step, so a step pays only for how far each obstacle's
 * probability rises. Passing an obstacle then costs its peak, once. Risks are found on first use, by the
 * nearest-point method.
 */
export class RiskLattice {
  private readonly posts: (Post | undefined)[];
  /** For each link, as `8 * node + direction`; 0 until it is known. */
  private readonly stepCosts: Float32Array;
  private landmarks?: Landmarks;

  private constructor(
    private readonly lattice: Lattice,
    private readonly floor: Floor,
    private readonly hazards: Hazards,
    private readonly disc: Disc,
    private readonly collisionCost: number,
  ) {
    this.posts = new Array<Post | undefined>(lattice.links.length);
    this.stepCosts = new Float32Array(8 * lattice.links.length);
  }

  static *build(map: FloorMap, floor: Floor, disc: Disc, collisionCost: number): Search<RiskLattice> {
    const lattice = yield* Lattice.build(map, floor, disc.radius);
    return new RiskLattice(lattice, floor, hazardsOf(map), disc, collisionCost);
  }

  /** The places along the path of least expected cost, both ends included. */
  *safestPath(from: Goal, to: Goal): Search<Goal[] | undefined> {
    const [start, goal] = [this.postAt(from.x, from.y), this.postAt(to.x, to.y)];
    const directCost = this.costOf(start, goal);
    const distance = norm(to.x - from.x, to.y - from.y);
    if (directCost <= distance + NEGLIGIBLE) return [start, goal];

    const entries = this.gates(start, (post) => this.costOf(start, post));
    const exits = this.gates(goal, (post) => this.costOf(post, goal));
    const nodes =
      entries.size > 0 && exits.size > 0 ? yield* this.search(entries, exits, goal, directCost) : undefined;
    if (nodes) return [start, ...nodes.map((node) => this.postOf(node)), goal];
    return directCost < Infinity ? [start, goal] : undefined;
  }

  private *search(
    entries: Map<number, number>,
    exits: Map<number, number>,
    goal: Post,
    limit: number,
  ): Search<number[] | undefined> {
    const { lattice } = this;
    const [[entry], [exit]] = [entries.keys(), exits.keys()];
    this.landmarks ??= yield* Landmarks.choose(lattice, entry, 1);
    const left = this.landmarks.towards(exit, entry);
    const visits = new Map<number, { cost: number; parent?: number; isClosed: boolean }>();
    const open = new FlatQueue<number>();
    // The goal's own risk is paid on any path. Left out of the heuristic, it would flood the search.
    const stakeLeft = (node: number): number =>
      this.collisionCost * riseFrom(this.postOf(node), goal.threats);
    const toll = Math.min(...[...exits].map(([node, cost]) => cost - stakeLeft(node)));
    const reach = (node: number, cost: number, parent?: number): void => {
      const known = visits.get(node);
      if (known?.isClosed || cost >= (known?.cost ?? Infinity)) return;
      visits.set(node, { cost, parent, isClosed: false });
      open.push(node, cost + left.from(node) + stakeLeft(node) + toll);
    };
    for (const [node, cost] of entries) reach(node, cost);

    let last: number | undefined;
    for (let expanded = 1; (open.peekValue() ?? Infinity) < Math.min(limit, UNREACHABLE / 2);) {
      const node = open.pop() ?? entry;
      const visit = visits.get(node);
      if (!visit || visit.isClosed) continue;
      visit.isClosed = true;
      const whole = visit.cost + (exits.get(node) ?? Infinity);
      if (whole < limit) [last, limit] = [node, whole];
      for (let direction = 0; direction < 8; direction++) {
        const next = node + lattice.nodeSteps[direction];
        if ((lattice.links[node] & (1 << direction)) === 0 || visits.get(next)?.isClosed) continue;
        this.stepCosts[8 * node + direction] ||= this.costOf(this.postOf(node), this.postOf(next));
        reach(next, visit.cost + this.stepCosts[8 * node + direction], node);
      }
      if (expanded++ % EXPANSIONS_PER_SLICE === 0) yield { stage: 'weighing risk' };
    }
    const nodes: number[] = [];
    for (let node = last; node !== undefined; node = visits.get(node)?.parent) nodes.push(node);
    return nodes.length > 0 ? nodes.reverse() : undefined;
  }

  /** The nodes within a straight drive of a place, each with its cost. */
  private gates({ x, y }: Post, costAt: (post: Post) => number): Map<number, number> {
    const gatesWithin = (range: number): [number, number][] =>
      this.lattice
        .nodesNear(x, y, range * this.lattice.frame.spacing)
        .map((node): [number, number] => [node, costAt(this.postOf(node))])
        .filter(([, cost]) => cost < Infinity);
    const near = gatesWithin(1);
    return new Map((near.length > 0 ? near : gatesWithin(3)).sort((a, b) => a[1] - b[1]));
  }

  private costOf(from: Post, to: Post): number {
    if (!this.floor.isCapsuleFree(from.x, from.y, to.x, to.y, this.disc.radius)) return Infinity;
    const rise = riseFrom(from, this.threatsOver([from.x, from.y, to.x, to.y]));
    return norm(to.x - from.x, to.y - from.y) + this.collisionCost * rise;
  }

  private postOf(node: number): Post {
    return (this.posts[node] ??= this.eased(this.postAt(this.lattice.x[node], this.lattice.y[node])));
  }

  /** Backs away from the worst threat while that helps, which finds the middle of a door whatever the spacing. */
  private eased(post: Post): Post {
    const stakeAt = ({ threats }: Post): number => this.collisionCost * chanceOfAny(threats);
    const worstAt = ({ threats }: Post): Threat =>
      threats.reduce((a, b) => (b.probability > a.probability ? b : a));
    if (stakeAt(post) < NEGLIGIBLE) return post;
    const { normalX, normalY } = worstAt(post);
    let best = post;
    let [near, far] = [0, EASING.range * this.lattice.frame.spacing];
    for (let halving = 0, shift = far; halving <= EASING.halvings; halving++, shift = (near + far) / 2) {
      const [x, y] = [post.x - shift * normalX, post.y - shift * normalY];
      const moved = this.floor.isCapsuleFree(post.x, post.y, x, y, this.disc.radius)
        ? this.postAt(x, y)
        : undefined;
      if (moved && stakeAt(moved) < Math.max(NEGLIGIBLE, stakeAt(best))) best = moved;
      const worst = moved && stakeAt(moved) >= NEGLIGIBLE ? worstAt(moved) : undefined;
      if (!worst || worst.normalX * normalX + worst.normalY * normalY < 0) far = shift;
      else if (shift === far) break;
      else near = shift;
    }
    return best;
  }

  private postAt(x: number, y: number): Post {
    return { x, y, threats: this.threatsOver([x, y]) };
  }

  private threatsOver(points: number[]): Threat[] {
    return threatsTo(this.hazards, { parts: [points], inflation: this.disc.hardRadius });
  }
}

/** By how much, in all, some threats are more likely than the same obstacles are at a post. */
function riseFrom(post: Post, threats: readonly Threat[]): number {
  let rise = 0;
  for (const { hazard, probability } of threats) {
    rise += Math.max(
      0,
      probability - (post.threats.find((each) => each.hazard === hazard)?.probability ?? 0),
    );
  }
  return rise;
}
