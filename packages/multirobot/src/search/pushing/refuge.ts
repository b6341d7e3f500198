import type { Random } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import type { Distances } from '../../graph/distances.js';
import { NONE } from '../../graph/roadmap.js';
import type { Intent } from './intent.js';
import type { Crowd } from './crowd.js';

/** What the other robots are doing in the middle of a step. */
export interface Others {
  /** Whether a robot will not move again in this step. */
  isFixed(robot: number): boolean;
  /** Whether a robot waits for this flight, and will not move before it is over. */
  isWaiting(robot: number): boolean;
}

export interface Flight {
  readonly robot: number;
  readonly from: number;
  readonly distances: Distances;
  /** The intent that the fleeing robot must get off. */
  readonly intent: Intent;
  /** The node where the robot of that intent stands in the way, or `NONE` if it will make room. */
  readonly barrier: number;
  /** Without `others`, the question is only whether there is room: all robots count as willing to move. */
  readonly others?: Others;
}

/** A metre nearer to its goal makes up for this much of a metre's flight. */
const GOAL_PULL = 0.5;
/** What it costs to push one robot, in outer radii. Several at once cost far more: each needs its own gap. */
const PUSH_COST = 1.5;
const JITTER = 0.05;
const MOST_NODES = 4000;

/**
 * Finds the nearest vacant node off another robot's intent. One search serves for stepping aside, for backing
 * into a bay, and for seeing that a corridor has no way out, whatever the bodies are.
 */
export class RefugeFinder {
  private readonly cost: Float64Array;
  private readonly travelled: Float64Array;
  private readonly arrival: Int32Array;
  /** `search` once a node has been reached in this search, and its negative once it has been left. */
  private readonly mark: Int32Array;
  private readonly open = new FlatQueue<number>();
  private search = 0;

  constructor(
    private readonly crowd: Crowd,
    private readonly random: Random,
  ) {
    const nodes = crowd.roadmaps.reduce((most, { x }) => Math.max(most, x.length), 0);
    this.cost = new Float64Array(nodes);
    this.travelled = new Float64Array(nodes);
    this.arrival = new Int32Array(nodes);
    this.mark = new Int32Array(nodes);
  }

  /** The edges up to the first node off the intent, on the way to a vacant one. */
  find(flight: Flight): number[] | undefined {
    const { crowd, open, mark, travelled } = this;
    const { robot, from, intent } = flight;
    const own = crowd.roadmaps[robot];
    const other = crowd.roadmaps[intent.robot];
    const there = crowd.at[intent.robot];
    const lead = norm(own.x[from] - other.x[there], own.y[from] - other.y[there]);
    const margin = lead + own.body.outerRadius + other.body.outerRadius;
    const isClear = (node: number): boolean => !intent.passes(robot, node, travelled[node] + margin);

    mark[from] = ++this.search;
    this.cost[from] = travelled[from] = 0;
    open.clear();
    for (let node: number | undefined = from, left = MOST_NODES; node !== undefined; node = open.pop()) {
      if (mark[node] !== this.search) continue;
      mark[node] = -this.search;
      if (isClear(node) && crowd.isVacant(robot, node)) {
        const edges: number[] = [];
        for (let at = node; at !== from; at = own.sources[this.arrival[at]]) edges.push(this.arrival[at]);
        edges.reverse();
        return edges.slice(0, edges.findIndex((edge) => isClear(own.targets[edge])) + 1);
      }
      if (left-- === 0) break;
      this.expand(flight, node);
    }
    return undefined;
  }

  private expand({ robot, from, distances, intent, barrier, others }: Flight, node: number): void {
    const { crowd, cost, mark, search } = this;
    const { first, targets, lengths, body } = crowd.roadmaps[robot];

    // Further on, a robot that is merely fixed for now will have had its turn.
    const isStuck = (other: number): boolean =>
      other !== intent.robot && (node === from ? others?.isFixed(other) : others?.isWaiting(other)) === true;
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      const to = targets[edge];
      if (mark[to] === -search || (mark[to] === search && cost[to] <= cost[node] + lengths[edge])) continue;
      if (barrier !== NONE && crowd.blocks(robot, edge, intent.robot, barrier)) continue;
      const left = distances.from(to);
      // A robot driven past the pusher's goal, away from its own, would only have to push back later.
      const isLosingGround = intent.goal !== NONE && left > distances.from(node);
      if (isLosingGround && crowd.blocks(robot, edge, intent.robot, intent.goal)) continue;
      const blockers = crowd.countBlockers(robot, edge, intent.robot);

      if (left === Infinity || (blockers > 0 && crowd.findBlocker(robot, edge, isStuck) !== NONE)) continue;
      const toll = PUSH_COST * blockers ** 2 + JITTER * this.random();
      const through = cost[node] + lengths[edge] + toll * body.outerRadius;
      if (mark[to] === search && cost[to] <= through) continue;
      mark[to] = search;
      cost[to] = through;
      this.travelled[to] = this.travelled[node] + lengths[edge];
      this.arrival[to] = edge;
      this.open.push(to, through + GOAL_PULL * left);
    }
  }
}
