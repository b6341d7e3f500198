import type { Random } from '@fleetweave/core';
import { NONE } from '../../graph/roadmap.js';
import { chordOf, type BodyAgent } from '../../graph/body-roadmap.js';
import type { Crowd } from './crowd.js';

/** The penalties of a move, in outer radii. */
const COSTS = { rightAngle: 0.5, pushing: 0.7, unparking: 2.5, chance: 0.02 };

/** Ranks a robot's moves: it prefers those on a short path to its goal that go straight on and disturb nobody. */
export class MoveRanker {
  /** The edge that each robot took last, in whichever step that was. The caller keeps it up to date. */
  readonly lastEdge: Int32Array;

  constructor(
    private readonly agents: readonly BodyAgent[],
    private readonly crowd: Crowd,
    private readonly random: Random,
  ) {
    this.lastEdge = new Int32Array(agents.length).fill(NONE);
  }

  isHome(robot: number): boolean {
    return this.agents[robot].distances.from(this.crowd.at[robot]) === 0;
  }

  /** The edges that lead nearer to the goal, best first. */
  waysOn(robot: number): number[] {
    const { crowd } = this;
    const { roadmap, distances } = this.agents[robot];
    const { first, targets, lengths, body } = roadmap;
    const here = crowd.at[robot];
    const left = distances.from(here);
    const edges: number[] = [];
    const ranks: number[] = [];
    for (let edge = first[here]; edge < first[here + 1]; edge++) {
      const beyond = distances.from(targets[edge]);
      if (beyond >= left) continue;
      const blocker = crowd.findBlocker(robot, edge);
      const crowding = blocker === NONE ? 0 : this.isHome(blocker) ? COSTS.unparking : COSTS.pushing;
      const fuss = crowding + COSTS.rightAngle * this.turning(robot, edge) + COSTS.chance * this.random();
      const rank = lengths[edge] + beyond + fuss * body.outerRadius;
      let at = edges.length;
      for (; at > 0 && ranks[at - 1] > rank; at--) {
        edges[at] = edges[at - 1];
        ranks[at] = ranks[at - 1];
      }
      edges[at] = edge;
      ranks[at] = rank;
    }
    return edges;
  }

  /** 0 for going straight on, 1 for a right angle. */
  private turning(robot: number, edge: number): number {
    const { roadmap } = this.agents[robot];
    const { x, y, sources, targets } = roadmap;
    const last = this.lastEdge[robot];
    const here = sources[edge];
    if (last === NONE || targets[last] !== here) return 0;
    const before = sources[last];
    const after = targets[edge];
    const chords = chordOf(roadmap, last) * chordOf(roadmap, edge);
    const dot = (x[here] - x[before]) * (x[after] - x[here]) + (y[here] - y[before]) * (y[after] - y[here]);
    return chords === 0 ? 0 : Math.sqrt(Math.max(0, 1 - dot / chords));
  }
}
