import type { Random } from '@fleetweave/core';
import type { Board } from '../board.js';
import type { Distances } from '../../graph/distances.js';
import { Pibt } from '../../search/pibt.js';
import { NONE, type Roadmap } from '../../graph/roadmap.js';
import type { Lookahead } from './lookahead.js';
import type { LifelongAgent } from './agent.js';

const CONTENT_ANYWHERE: Distances = { from: () => 0 };

/** Fills in the last second of the lookahead by PIBT, so that the fleet moves however little time is left. */
export class Extender {
  private readonly movers: { roadmap: Roadmap; readonly start: number; distances: Distances }[];
  private readonly pibt: Pibt;
  private readonly order: Int32Array;
  private readonly ranks: Float64Array;
  private readonly before: Int32Array;
  private readonly last: Int32Array;

  constructor(
    { roadmap }: Board,
    private readonly lookahead: Lookahead,
    private readonly agents: readonly LifelongAgent[],
    random: Random,
  ) {
    this.movers = agents.map((_, robot) => ({
      roadmap,
      start: lookahead.cellOf(robot, 0),
      distances: CONTENT_ANYWHERE,
    }));
    this.pibt = new Pibt(this.movers, random);
    this.order = Int32Array.from(agents.keys());
    this.ranks = new Float64Array(agents.length);
    this.before = new Int32Array(agents.length);
    this.last = new Int32Array(agents.length);
  }

  /** Agents that must stand have the highest priority, then the urgent, and among equals the nearest to its goal. */
  extend(): void {
    const { lookahead, movers, ranks, before, last } = this;
    let standing = 0;
    for (const [robot, { guide, dwell, urgency }] of this.agents.entries()) {
      const cell = (before[robot] = lookahead.cellOf(robot, lookahead.depth - 1));
      const isOnItsWay = guide !== undefined && !lookahead.passes(robot, guide.goal);
      if (guide) movers[robot].roadmap = guide.guidance.roadmap;
      movers[robot].distances = isOnItsWay ? guide : CONTENT_ANYWHERE;
      const mustStand = dwell >= lookahead.depth;
      if (mustStand) standing++;
      last[robot] = mustStand ? cell : NONE;
      ranks[robot] = mustStand ? Number.MAX_VALUE : isOnItsWay ? urgency + 1 / (1 + guide.from(cell)) : 0;
    }
    this.order.sort((a, b) => ranks[b] - ranks[a]);
    if (this.pibt.step(before, this.order, standing, last)) lookahead.endOn(last);
  }
}
